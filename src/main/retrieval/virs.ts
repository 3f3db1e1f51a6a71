/** The VIRS algorithms of Ricciardulli & Wentz 2004, J. Geophys. Res. 109, eqs. 1a–d and 2a–d. */
import { VIRS_NIGHT_ZENITH_DEG } from '../physics/sun';
import { type Equation, type Factor, GUESS_C, kelvin, SPLIT } from './equation';
import { regression } from './regression';
import type { Retrieval } from './retrieval';

const WIDE_SPLIT: Factor = { field: 'bt37', minus: 'bt12' };
const VAPOUR: Factor = { field: 'tcwv' };

/** T3, T4 and T5 are the 3.7, 11 and 12 µm temperatures in kelvin, and W is in millimetres. */
const TERMS = {
  constant: [],
  T3: [kelvin('bt37')],
  T4: [kelvin('bt11')],
  T5: [kelvin('bt12')],
  'T4 − T5': [SPLIT],
  'T3 − T5': [WIDE_SPLIT],
  '(T4 − T5) × guess (°C)': [SPLIT, GUESS_C],
  '(T3 − T5) × guess (°C)': [WIDE_SPLIT, GUESS_C],
  '(T4 − T5)(sec θ − 1)': [SPLIT, 'slant'],
  '(T3 − T5)(sec θ − 1)': [WIDE_SPLIT, 'slant'],
  'sec θ − 1': ['slant'],
  W: [VAPOUR],
  'W (sec θ − 1)': [VAPOUR, 'slant'],
} satisfies Record<string, Factor[]>;

type Term = keyof typeof TERMS;

/** `tmi` is from Table 1a or 1b, and `reynolds` from Table 2a or 2b. */
interface Published {
  terms: Term[];
  tmi: number[];
  reynolds: number[];
}

const FORMS: Record<string, { letter: string; day: Published; night: Published }> = {
  NLSST: {
    letter: 'a',
    day: {
      terms: ['constant', 'T4', '(T4 − T5) × guess (°C)', '(T4 − T5)(sec θ − 1)'],
      tmi: [-239.49, 0.88676, 0.075109, 0.51692],
      reynolds: [-237.62, 0.88093, 0.070943, 0.65296],
    },
    night: {
      terms: ['constant', 'T4', '(T3 − T5) × guess (°C)', 'sec θ − 1'],
      tmi: [-244.13, 0.90728, 0.03013, 1.632],
      reynolds: [-243.49, 0.90496, 0.03, 1.8108],
    },
  },
  MCSST: {
    letter: 'b',
    day: {
      terms: ['constant', 'T4', 'T4 − T5', '(T4 − T5)(sec θ − 1)'],
      tmi: [-280.43, 1.0248, 2.1132, 0.64058],
      reynolds: [-275.39, 1.0079, 2.0501, 0.73038],
    },
    night: {
      terms: [
        'constant',
        'T4',
        'T4 − T5',
        '(T4 − T5)(sec θ − 1)',
        'T3 − T5',
        '(T3 − T5)(sec θ − 1)',
      ],
      tmi: [-262.22, 0.97044, -1.0243, 1.8592, 1.2433, -0.57917],
      reynolds: [-260.96, 0.96566, -0.96341, 1.9386, 1.2353, -0.58603],
    },
  },
  WVSST1: {
    letter: 'c',
    day: {
      terms: ['constant', 'T4', 'T5', 'W', 'W (sec θ − 1)'],
      tmi: [-270.13, 2.6105, -1.6212, 0.035511, 0.053702],
      reynolds: [-262.41, 2.3823, -1.4191, 0.045507, 0.06169],
    },
    night: {
      terms: ['constant', 'T3', 'T4', 'T5', 'W', 'W (sec θ − 1)'],
      tmi: [-255.81, 0.98296, 0.096845, -0.13259, 0.031523, 0.058693],
      reynolds: [-255.42, 1.0088, 0.2182, -0.28131, 0.021071, 0.060715],
    },
  },
  WVSST2: {
    letter: 'd',
    day: {
      terms: ['constant', 'T4', 'T5', '(T4 − T5) × guess (°C)', 'W', 'W (sec θ − 1)'],
      tmi: [-179.33, -3.0558, 3.7421, 0.194, 0.0044071, 0.040234],
      reynolds: [-208.26, -0.95505, 1.7374, 0.11443, 0.027399, 0.053526],
    },
    night: {
      terms: ['constant', 'T3', 'T4', 'T5', '(T3 − T5) × guess (°C)', 'W', 'W (sec θ − 1)'],
      tmi: [-223.23, -0.93496, 0.47015, 1.3028, 0.060316, 0.020994, 0.054312],
      reynolds: [-245.37, 0.44411, 0.33067, 0.13714, 0.017442, 0.019364, 0.059589],
    },
  },
};

function equation(
  { terms, ...sets }: Published,
  set: 'tmi' | 'reynolds',
  atNight: boolean,
): Equation {
  return {
    terms: Object.fromEntries(terms.map((term) => [term, TERMS[term]])),
    coefficients: sets[set],
    share: { factor: { field: 'solar_zenith' }, edge: VIRS_NIGHT_ZENITH_DEG, above: atNight },
  };
}

function declare(name: string, set: 'tmi' | 'reynolds'): Retrieval {
  const { letter, day, night } = FORMS[name];
  const isReynolds = set === 'reynolds';
  return {
    id: `virs-${name.toLowerCase()}${isReynolds ? '-reynolds' : ''}`,
    name: `VIRS ${name}${isReynolds ? ' (Reynolds)' : ''}`,
    citation: `Ricciardulli & Wentz 2004, eqs. 1${letter} and 2${letter}, Table ${isReynolds ? 2 : 1}`,
    sensor: 'VIRS',
    tunedFor: { name: 'TRMM', matches: /trmm/i },
    family: 'split-window',
    notes: [
      `The night form is used from a solar zenith of ${VIRS_NIGHT_ZENITH_DEG}°, pixel by pixel; the paper applies it to 2 × 2 means.`,
      ...(day.terms.includes('(T4 − T5) × guess (°C)')
        ? ["The paper's first guess is TMI's SST; ours is the reference."]
        : []),
      ...(isReynolds && name === 'WVSST2'
        ? ['By day b is −0.95505; Table 2a prints it without the sign, which gives 865 K.']
        : []),
    ],
    ...regression({
      resultUnits: '°C',
      equations: { day: equation(day, set, false), night: equation(night, set, true) },
    }),
  };
}

export const VIRS_RETRIEVALS: Retrieval[] = (['tmi', 'reynolds'] as const).flatMap((set) =>
  Object.keys(FORMS).map((name) => declare(name, set)),
);
