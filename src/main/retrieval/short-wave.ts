/** Night-time retrievals that lead with a band near 4 µm. */
import { celsius, kelvin, type Regression, SPLIT } from './equation';
import { AQUA, METOP_A, SUOMI_NPP } from './platforms';
import { regression } from './regression';
import type { Retrieval } from './retrieval';

/** Marquis et al. 2017, eq. 4. The 3.7 µm temperature is in the same units as the result. */
function tripleWindow(units: Regression['resultUnits'], coefficients: number[]): Regression {
  const shortWave = (units === '°C' ? celsius : kelvin)('bt37');
  return {
    resultUnits: units,
    equations: {
      all: {
        terms: {
          constant: [],
          [`T3.7 (${units})`]: [shortWave],
          'T3.7 (sec θ − 1)': [shortWave, 'slant'],
          'T11 − T12': [SPLIT],
          '(T11 − T12)(sec θ − 1)': [SPLIT, 'slant'],
          'sec θ − 1': ['slant'],
        },
        coefficients,
      },
    },
  };
}

export const avhrrTriple: Retrieval = {
  id: 'avhrr-triple',
  name: 'AVHRR triple window',
  citation: 'Marquis et al. 2017, eq. 4',
  sensor: 'AVHRR',
  tunedFor: METOP_A,
  family: 'triple-window',
  notes: [],
  ...regression(tripleWindow('°C', [1.15351, 1.01867, 0.02109, 0.68858, 0.33056, 1.27303])),
};

export const viirsTriple: Retrieval = {
  id: 'viirs-triple',
  name: 'VIIRS triple window',
  citation: 'Marquis et al. 2017, eq. 4',
  sensor: 'VIIRS',
  tunedFor: SUOMI_NPP,
  family: 'triple-window',
  notes: [
    'The paper says °C; we use kelvin, without which the result is over 5 K too cold at 50°.',
  ],
  ...regression(tripleWindow('K', [0.236653, 1.003204, 0.032301, 0.992169, 0.241534, -8.055822])),
};

const SST4 = [-0.002, 1.0046, 0.5065, 1.5828];

export const modisSst4: Retrieval = {
  id: 'modis-sst4',
  name: 'MODIS SST4',
  citation: 'Koner & Harris 2016, eq. 5',
  sensor: 'MODIS',
  tunedFor: AQUA,
  family: '4 µm',
  notes: ['The paper gives no units. Kelvin is our guess; Celsius would give 1.26 K less.'],
  ...regression({
    resultUnits: 'K',
    equations: {
      all: {
        terms: {
          constant: [],
          'T3.9 (K)': [kelvin('bt39')],
          'T3.9 − T4.0': [{ field: 'bt39', minus: 'bt40' }],
          'sec θ − 1': ['slant'],
        },
        coefficients: SST4,
      },
    },
  }),
};
