/** The coefficients of Wentz & Meissner 2000, as the DMI optimal-estimation processor has them. */

// biome-ignore format: a column for each frequency
const TABLE = {
  gHz: [6.93, 10.65, 18.7, 23.8, 36.5],
  b0: [239.5, 239.51, 240.24, 241.69, 239.45],
  b1: [2.1392, 2.2519, 2.9888, 3.1032, 2.5441],
  b2: [-4.606e-2, -4.4686e-2, -7.2593e-2, -8.1429e-2, -5.1284e-2],
  b3: [4.5711e-4, 3.9182e-4, 8.145e-4, 9.9893e-4, 4.5202e-4],
  b4: [-1.684e-6, -1.22e-6, -3.607e-6, -4.837e-6, -1.436e-6],
  b5: [0.5, 0.54, 0.61, 0.2, 0.58],
  b6: [-0.11, -0.12, -0.16, -0.2, -0.57],
  b7: [-0.0021, -0.0034, -0.0169, -0.0521, -0.0238],
  aO1: [8.34e-3, 9.08e-3, 1.215e-2, 1.575e-2, 4.006e-2],
  aO2: [-4.8e-5, -4.7e-5, -6.1e-5, -8.7e-5, -2e-4],
  aV1: [7e-5, 1.8e-4, 1.73e-3, 5.14e-3, 1.88e-3],
  aV2: [0, 0, -5e-7, 1.9e-6, 9e-7],
  aL1: [0.0078, 0.0183, 0.0556, 0.0891, 0.2027],
  aL2: [0.0303, 0.0298, 0.0288, 0.0281, 0.0261],
};

// biome-ignore format: a column for each frequency
const VERTICAL = {
  r0: [-2.7e-4, -3.2e-4, -4.9e-4, -6.3e-4, -1.01e-3],
  r1: [-2.1e-5, -2.9e-5, -5.3e-5, -7e-5, -1.05e-4],
  r2: [-2.1e-5, -2.1e-5, -2.1e-5, -2.1e-5, -2.1e-5],
  r3: [0, 8e-8, 3.1e-7, 4.1e-7, 4.5e-7],
  m1: [0.0002, 0.0002, 0.0014, 0.00178, 0.00257],
  m2: [0.0069, 0.0069, 0.00736, 0.0073, 0.00701],
  foamFromMs: [3, 3, 3, 3, 3],
};

// biome-ignore format: a column for each frequency
const HORIZONTAL: typeof VERTICAL = {
  r0: [5.4e-4, 7.2e-4, 1.13e-3, 1.39e-3, 1.91e-3],
  r1: [3.2e-5, 4.4e-5, 7e-5, 8.5e-5, 1.12e-4],
  r2: [-2.526e-5, -2.894e-5, -3.69e-5, -4.195e-5, -5.451e-5],
  r3: [0, -2e-8, -1.2e-7, -2e-7, -3.6e-7],
  m1: [0.002, 0.002, 0.00293, 0.00308, 0.00329],
  m2: [0.006, 0.006, 0.00656, 0.0066, 0.0066],
  foamFromMs: [7, 7, 7, 7, 7],
};

function column<Name extends string>(
  table: Record<Name, number[]>,
  at: number,
): Record<Name, number> {
  const entries = Object.entries<number[]>(table).map(([name, row]) => [name, row[at]]);
  return Object.fromEntries(entries);
}

export type Roughness = Record<keyof typeof VERTICAL, number>;

export const FREQUENCIES = TABLE.gHz.map((gHz, at) => ({
  ...column(TABLE, at),
  vertical: column(VERTICAL, at),
  horizontal: column(HORIZONTAL, at),
  slopeVariancePerMs: 5.22e-3 * (gHz < 36 ? 1 - 0.00748 * (37 - gHz) ** 1.3 : 1),
}));

/** The model's channels by field name: vertical and then horizontal at each frequency. */
export const MICROWAVE_CHANNELS = ['06', '10', '18', '23', '36'].flatMap((family) => [
  `tb${family}v`,
  `tb${family}h`,
]);
