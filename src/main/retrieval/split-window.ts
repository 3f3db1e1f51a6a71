/** The non-linear split-window retrievals of Marquis et al. 2017, J. Atmos. Oceanic Technol. 34. */
import { ZERO_CELSIUS_K } from '../../shared/units';
import { AQUA, METOP_A, SUOMI_NPP } from './platforms';
import { type Equation, type Pixel, regression } from './regression';
import { FIRST_GUESS, type Retrieval } from './retrieval';

const SPLIT_WINDOW = ['bt11', 'bt12', FIRST_GUESS];

const MODIS_EQUATION: Omit<Equation, 'coefficients'> = {
  termNames: ['constant', 'T11 (°C)', '(T11 − T12) × guess (°C)', '(T11 − T12)(sec θ − 1)'],
  predictors({ bt11, bt12, firstGuessC, slant }, terms) {
    terms[0] = 1;
    terms[1] = bt11 - ZERO_CELSIUS_K;
    terms[2] = (bt11 - bt12) * firstGuessC;
    terms[3] = (bt11 - bt12) * slant;
  },
};

/** Eq. 1c. */
function moistShare({ bt11, bt12 }: Pixel): number {
  return Math.max(0, Math.min(1, (bt11 - bt12 - 0.5) / (0.9 - 0.5)));
}

export const modisNlsst: Retrieval = {
  id: 'modis-nlsst',
  name: 'MODIS NLSST',
  citation: 'Marquis et al. 2017, eq. 1',
  sensor: 'MODIS',
  tunedFor: AQUA,
  family: 'split-window',
  notes: [
    'The coefficients are those of July 2006, blended between a dry and a moist set for T11 − T12 from 0.5 to 0.9 K.',
  ],
  ...regression({
    reads: SPLIT_WINDOW,
    resultUnits: '°C',
    equations: {
      dry: {
        ...MODIS_EQUATION,
        coefficients: [1.231, 0.947, 0.168, 1.817],
        share: (pixel) => 1 - moistShare(pixel),
      },
      moist: { ...MODIS_EQUATION, coefficients: [2.545, 0.905, 0.125, 1.666], share: moistShare },
    },
  }),
};

const AVHRR = [-263.3489, 0.969, 0.0772, 1.0318];

export const avhrrNlsst: Retrieval = {
  id: 'avhrr-nlsst',
  name: 'AVHRR NLSST',
  citation: 'Marquis et al. 2017, eq. 2',
  sensor: 'AVHRR',
  tunedFor: METOP_A,
  family: 'split-window',
  notes: [],
  ...regression({
    reads: SPLIT_WINDOW,
    resultUnits: '°C',
    equations: {
      all: {
        termNames: ['constant', 'T11 (K)', '(T11 − T12) × guess (°C)', '(T11 − T12)(sec θ − 1)'],
        predictors({ bt11, bt12, firstGuessC, slant }, terms) {
          const splitK = bt11 - bt12;
          terms[0] = 1;
          terms[1] = bt11;
          terms[2] = splitK * firstGuessC;
          terms[3] = splitK * slant;
        },
        coefficients: AVHRR,
      },
    },
  }),
};

const VIIRS = [5.623045, 0.985192, 0.019775, 0.456758, 0.067732, 0.705117, -4.714369];

export const viirsNlsst: Retrieval = {
  id: 'viirs-nlsst',
  name: 'VIIRS NLSST',
  citation: 'Marquis et al. 2017, eq. 3',
  sensor: 'VIIRS',
  tunedFor: SUOMI_NPP,
  family: 'split-window',
  notes: [
    'The paper prints sec θ; we use sec θ − 1, without which the result is over 2 K too warm.',
  ],
  ...regression({
    reads: SPLIT_WINDOW,
    resultUnits: 'K',
    equations: {
      all: {
        termNames: [
          'constant',
          'T11 (K)',
          'T11 (sec θ − 1)',
          'T11 − T12',
          '(T11 − T12) × guess (°C)',
          '(T11 − T12)(sec θ − 1)',
          'sec θ − 1',
        ],
        predictors({ bt11, bt12, firstGuessC, slant }, terms) {
          const splitK = bt11 - bt12;
          terms[0] = 1;
          terms[1] = bt11;
          terms[2] = bt11 * slant;
          terms[3] = splitK;
          terms[4] = splitK * firstGuessC;
          terms[5] = splitK * slant;
          terms[6] = slant;
        },
        coefficients: VIIRS,
      },
    },
  }),
};
