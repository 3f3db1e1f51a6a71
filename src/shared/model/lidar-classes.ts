/** What the lidar saw above a place. The colours stand out from viridis, the usual SST map. */
export const LIDAR_CLASSES = {
  clear: { label: 'Clear', colour: '#19d3f5' },
  thin_cirrus: { label: 'Thin cirrus', colour: '#ffa21f' },
  other_cirrus: { label: 'Other cirrus', colour: '#d7191c' },
  cirrus_unknown_depth: { label: 'Cirrus, depth unknown', colour: '#e98bc4' },
  other_cloud: { label: 'Other cloud', colour: '#f2f2f2' },
  unknown: { label: 'Cloud unknown', colour: '#777777' },
} as const;

export type LidarClass = keyof typeof LIDAR_CLASSES;

/** All the clouds of one lidar record together. What the product does not give is NaN. */
export interface ColumnSummary {
  class: LidarClass;
  /** Thin cirrus of optical depth under 0.03. */
  subvisual: boolean;
  cirrusOverCloud: boolean;
  /** Of the highest cloud. */
  topKm: number;
  topTemperatureK: number;
  /** The sum over the clouds: 0 for a clear sky, and a lower bound where one is opaque. */
  opticalDepth: number;
}
