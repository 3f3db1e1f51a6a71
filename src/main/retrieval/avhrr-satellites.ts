/** Regressions that have coefficients for each satellite's AVHRR. */
import { byPlatform } from './by-platform';
import { type Factor, kelvin, SPLIT } from './equation';
import { FIRST_GUESS } from './first-guess';
import { METOP_A, METOP_B, noaa, type Platform } from './platforms';

const SPLIT_TERMS: Record<string, Factor[]> = {
  'T11 − T12': [SPLIT],
  '(T11 − T12)(sec θ − 1)': [SPLIT, 'slant'],
};

/** From CLAVR-x's clavrx_sst_module.f90. */
const MCSST: [Platform, number[]][] = [
  [METOP_A, [1.0159, 2.2285, 1.2289, -277.2571]],
  [METOP_B, [1.0148, 1.7483, 1.2989, -276.842]],
  [noaa(7), [0.9822, 2.2534, 0.926, -267.126]],
  [noaa(9), [0.9639, 3.026, 0.0539, -262.4647]],
  [noaa(11), [0.9762, 2.1872, 1.1063, -265.5705]],
  [noaa(12), [0.9972, 2.2811, 0.9336, -271.8081]],
  [noaa(14), [0.9865, 2.2326, 0.8566, -269.5311]],
  [noaa(15), [0.964243, 2.71296, 0.387491, -262.443]],
  [noaa(16), [0.9687, 2.3471, 0.8959, -264.7613]],
  [noaa(17), [0.992818, 2.49916, 0.915103, -271.206]],
  [noaa(18), [1.012, 1.817, 1.171, -276.079]],
  [noaa(19), [1.037, 1.574, 0.984, -283.552]],
];

export const avhrrMcsst = byPlatform(
  {
    id: 'avhrr-mcsst',
    name: "AVHRR MCSST, CLAVR-x's set",
    citation: 'NOAA CLAVR-x',
    sensor: 'AVHRR',
    family: 'split-window',
    notes: ['It is a by-product of a cloud processor, not an operational SST.'],
  },
  MCSST,
  (coefficients) => ({
    resultUnits: '°C',
    equations: {
      all: { terms: { 'T11 (K)': [kelvin('bt11')], ...SPLIT_TERMS, constant: [] }, coefficients },
    },
  }),
);

/** From DMI's calibration_nh_ktuned_20140814.txt, which repeats MetOp-A's set for MetOp-B. */
const ARCTIC: [Platform, Record<'day' | 'night', number[]>][] = [
  [
    METOP_A,
    {
      day: [1.03039, 0.01749, -0.29966, 0.25514, 0.00629, -8.13237, -3.73728],
      night: [1.01937, 0.03637, 1.1998, 0.0582, -4.45263, -8.87747],
    },
  ],
  [
    noaa(7),
    {
      day: [1.02262, 0.00912, -1.13547, 0.29602, 0.00969, -6.0159, -1.4482],
      night: [1.01728, 0.03037, 1.24856, 0.08426, -3.89277, -7.21553],
    },
  ],
  [
    noaa(9),
    {
      day: [1.02553, 0.01313, -0.60318, 0.28305, 0.00843, -6.73886, -2.49523],
      night: [1.01871, 0.03213, 1.40724, 0.05423, -4.24249, -7.68699],
    },
  ],
  [
    noaa(11),
    {
      day: [1.02431, 0.01142, -1.01728, 0.27839, 0.00957, -6.45182, -2.06865],
      night: [1.01866, 0.03148, 1.31134, 0.06446, -4.25333, -7.52029],
    },
  ],
  [
    noaa(12),
    {
      day: [1.02115, 0.00822, -1.44226, 0.30361, 0.0107, -5.62978, -1.2229],
      night: [1.01579, 0.02983, 1.1493, 0.11497, -3.47731, -7.0459],
    },
  ],
  [
    noaa(14),
    {
      day: [1.02333, 0.00665, -1.15131, 0.29205, 0.00888, -6.2254, -0.73695],
      night: [1.0164, 0.02915, 1.05074, 0.10687, -3.65356, -6.83634],
    },
  ],
  [
    noaa(15),
    {
      day: [1.02342, 0.01009, -1.2144, 0.27806, 0.01006, -6.23032, -1.71728],
      night: [1.01855, 0.02905, 1.20324, 0.0755, -4.4194, -6.95533],
    },
  ],
  [
    noaa(16),
    {
      day: [1.01645, 0.00014, -1.9598, 0.35027, 0.01213, -4.4509, 0.91701],
      night: [1.01531, 0.02385, 1.04917, 0.14037, -3.64534, -5.58498],
    },
  ],
  [
    noaa(17),
    {
      day: [1.02392, 0.01025, -1.07042, 0.27846, 0.00943, -6.35402, -1.73739],
      night: [1.01811, 0.03081, 1.22122, 0.07635, -4.08931, -7.31389],
    },
  ],
  [
    noaa(18),
    {
      day: [1.01987, 0.00212, -1.5313, 0.30351, 0.00996, -5.34952, 0.43173],
      night: [1.01593, 0.02683, 0.98969, 0.11903, -3.55909, -6.23845],
    },
  ],
  [
    noaa(19),
    {
      day: [1.01779, -0.00224, -1.6994, 0.32175, 0.01015, -4.80906, 1.61212],
      night: [1.015, 0.02405, 0.90622, 0.13705, -3.37403, -5.5104],
    },
  ],
];

const LAST_TERMS: Record<string, Factor[]> = { constant: [], 'sec θ − 1': ['slant'] };
const ARCTIC_DAY: Record<string, Factor[]> = {
  'T11 (K)': [kelvin('bt11')],
  'T11 (sec θ − 1)': [kelvin('bt11'), 'slant'],
  ...SPLIT_TERMS,
  '(T11 − T12) × guess (K)': [SPLIT, kelvin(FIRST_GUESS)],
  ...LAST_TERMS,
};
const ARCTIC_NIGHT: Record<string, Factor[]> = {
  'T3.7 (K)': [kelvin('bt37')],
  'T3.7 (sec θ − 1)': [kelvin('bt37'), 'slant'],
  ...SPLIT_TERMS,
  ...LAST_TERMS,
};
const SUN: Factor = { field: 'solar_zenith' };

export const avhrrArctic = byPlatform(
  {
    id: 'avhrr-arctic',
    name: "AVHRR Arctic, DMI's set",
    citation: 'Danish Meteorological Institute, 2014',
    sensor: 'AVHRR',
    family: 'split-window',
    notes: [
      'It was fitted for northern high latitudes only. Its day and night equations are blended for a solar zenith from 90° to 110°.',
    ],
  },
  ARCTIC,
  ({ day, night }) => ({
    resultUnits: 'K',
    equations: {
      day: { terms: ARCTIC_DAY, coefficients: day, share: { factor: SUN, from: 110, to: 90 } },
      night: {
        terms: ARCTIC_NIGHT,
        coefficients: night,
        share: { factor: SUN, from: 90, to: 110 },
      },
    },
  }),
);
