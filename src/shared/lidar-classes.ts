/** What the lidar saw above a place. Colours are from Okabe and Ito's colour-blind-safe set. */
export const LIDAR_CLASSES = {
  clear: { label: 'Clear', colour: '#009e73' },
  thin_cirrus: { label: 'Thin cirrus', colour: '#f0e442' },
  other_cirrus: { label: 'Other cirrus', colour: '#d55e00' },
  cirrus_unknown_depth: { label: 'Cirrus, depth unknown', colour: '#e69f00' },
  other_cloud: { label: 'Other cloud', colour: '#f2f2f2' },
  unknown: { label: 'Beam blocked or no data', colour: '#777777' },
} as const;

export type LidarClass = keyof typeof LIDAR_CLASSES;
