/** The SST of NOAA's CLAVR-x 6.0 for ABI, from its clavrx_sst_mod.f90. */
import { byPlatform } from './by-platform';
import { type Factor, GUESS_C, kelvin } from './equation';
import { goes } from './platforms';

const [LESS_85, LESS_11, LESS_12] = ['bt85', 'bt11', 'bt12'].map(
  (minus): Factor => ({ field: 'bt104', minus }),
);

const TERMS: Record<string, Factor[]> = {
  constant: [],
  'T10.4 (K)': [kelvin('bt104')],
  'T10.4 − T12': [LESS_12],
  '(T10.4 − T8.5) sec θ': [LESS_85, 'secant'],
  '(T10.4 − T11) sec θ': [LESS_11, 'secant'],
  '(T10.4 − T8.5) × guess (°C)': [LESS_85, GUESS_C],
  '(T10.4 − T11) × guess (°C)': [LESS_11, GUESS_C],
  '(T10.4 − T12) × guess (°C)': [LESS_12, GUESS_C],
};

export const abiRegression = byPlatform(
  {
    id: 'abi-regression',
    name: "ABI regression, CLAVR-x's set",
    citation: 'NOAA CLAVR-x 6.0',
    sensor: 'ABI',
    family: 'split-window',
    advice: 'Open bands 11, 13, 14 and 15 (8.5, 10.4, 11 and 12 µm) of one scan',
    isSubskin: true,
    notes: [
      "It may not be the set of NOAA's operational SST. That for GOES-17 has met one buoy, and was 1.1 K above it.",
      'It has the form of ACSPO, whose SST is sub-skin, so we take it for that, and a matchup applies no skin offset.',
    ],
  },
  [
    [goes(16), [61.35356, 0.795478, -2.23466, 0.4403643, 1.1701886, -0.070138, -0.177908, 0.18561]],
    [
      goes(17),
      [74.574503, 0.751711, -2.81401, 0.2970021, 1.3209088, -0.014818, -0.108972, 0.153607],
    ],
  ],
  (coefficients) => ({ resultUnits: 'K', equations: { all: { terms: TERMS, coefficients } } }),
);
