/** The non-linear split-window retrievals of Marquis et al. 2017, J. Atmos. Oceanic Technol. 34. */
import { celsius, type Factor, GUESS_C, kelvin, SPLIT } from './equation';
import { AQUA, METOP_A, SUOMI_NPP } from './platforms';
import { regression } from './regression';
import type { Retrieval } from './retrieval';

const GUESS_AND_SLANT_TERMS: Record<string, Factor[]> = {
  '(T11 − T12) × guess (°C)': [SPLIT, GUESS_C],
  '(T11 − T12)(sec θ − 1)': [SPLIT, 'slant'],
};

const MODIS_TERMS = {
  constant: [],
  'T11 (°C)': [celsius('bt11')],
  ...GUESS_AND_SLANT_TERMS,
};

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
    resultUnits: '°C',
    equations: {
      dry: {
        terms: MODIS_TERMS,
        coefficients: [1.231, 0.947, 0.168, 1.817],
        // Eq. 1c.
        share: { factor: SPLIT, from: 0.9, to: 0.5 },
      },
      moist: {
        terms: MODIS_TERMS,
        coefficients: [2.545, 0.905, 0.125, 1.666],
        share: { factor: SPLIT, from: 0.5, to: 0.9 },
      },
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
    resultUnits: '°C',
    equations: {
      all: {
        terms: { constant: [], 'T11 (K)': [kelvin('bt11')], ...GUESS_AND_SLANT_TERMS },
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
    resultUnits: 'K',
    equations: {
      all: {
        terms: {
          constant: [],
          'T11 (K)': [kelvin('bt11')],
          'T11 (sec θ − 1)': [kelvin('bt11'), 'slant'],
          'T11 − T12': [SPLIT],
          ...GUESS_AND_SLANT_TERMS,
          'sec θ − 1': ['slant'],
        },
        coefficients: VIIRS,
      },
    },
  }),
};
