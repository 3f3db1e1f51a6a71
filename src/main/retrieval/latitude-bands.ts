/** OBPG's own equations, which have coefficients for each month and band of latitude. */
import { FileError, InputError } from '../../shared/model/errors';
import { validRange } from '../../shared/model/fields';
import type { Coefficients } from '../../shared/model/recipe';
import { ZERO_CELSIUS_K } from '../../shared/model/units';
import { celsius, type Equation, type Factor, kelvin, type Regression, SPLIT } from './equation';
import { FIRST_GUESS } from './first-guess';
import { regression } from './regression';
import type { Retrieval } from './retrieval';

export interface LatitudeBand {
  /** January is 1. */
  month: number;
  southDeg: number;
  northDeg: number;
  coefficients: number[];
}

const BLEND_DEG = 2.5;

const GUESS: Factor = { field: FIRST_GUESS, least: ZERO_CELSIUS_K, offset: -ZERO_CELSIUS_K };
const ZENITH: Factor = { field: 'signed_zenith' };
const SPLIT_TERMS: Equation['terms'] = {
  '(T11 − T12) × guess (°C)': [SPLIT, GUESS],
  '(T11 − T12)(sec θ − 1)': [SPLIT, 'slant'],
};
const VIEW_TERMS = { 'θ, signed': [ZENITH], 'θ²': [ZENITH, ZENITH] };
const MODIS_VIEW_TERMS = { 'mirror side': [{ field: 'mirror_side' }], ...VIEW_TERMS };

/** In the order that l2gen 9.6.0 applies them. */
const FORMS: Record<string, [Regression['resultUnits'], Equation['terms']]> = {
  'modis-nlsst': [
    '°C',
    { constant: [], 'T11 (°C)': [celsius('bt11')], ...SPLIT_TERMS, ...MODIS_VIEW_TERMS },
  ],
  'modis-sst4': [
    '°C',
    {
      constant: [],
      'T3.9 (°C)': [celsius('bt39')],
      'T3.9 − T4.0': [{ field: 'bt39', minus: 'bt40' }],
      'sec θ − 1': ['slant'],
      ...MODIS_VIEW_TERMS,
    },
  ],
  'viirs-nlsst': [
    'K',
    { constant: [], 'T11 (K)': [kelvin('bt11')], ...SPLIT_TERMS, ...VIEW_TERMS },
  ],
  'viirs-triple': [
    'K',
    {
      constant: [],
      'T11 (K)': [kelvin('bt11')],
      '(T3.7 − T12) × guess (°C)': [{ field: 'bt37', minus: 'bt12' }, GUESS],
      'sec θ − 1': ['slant'],
      ...VIEW_TERMS,
    },
  ],
};

export const BANDED_RETRIEVALS = Object.keys(FORMS);

export const termCountOf = (id: string): number => Object.keys(FORMS[id][1]).length;

/** As a recipe stores them. */
export function setsOf(bands: LatitudeBand[]): Coefficients['sets'] {
  return Object.fromEntries(
    bands.map(({ month, southDeg, northDeg, coefficients }) => [
      `month ${month}, ${southDeg} to ${northDeg}`,
      coefficients,
    ]),
  );
}

function bandsOf({ form, sets }: Coefficients): LatitudeBand[] {
  if (!(form in FORMS))
    throw new InputError(
      `OBPG's coefficients are for ${BANDED_RETRIEVALS.join(', ')}, not ${form}`,
    );
  return Object.entries(sets).map(([name, coefficients]) => {
    const [month, southDeg, northDeg] =
      /^month (\d+), (\S+) to (\S+)$/.exec(name)?.slice(1).map(Number) ?? [];
    if (!(month >= 1 && month <= 12 && southDeg < northDeg))
      throw new InputError(
        `"${name}" is not a month from 1 to 12 with latitudes from south to north`,
      );
    if (coefficients.length !== termCountOf(form))
      throw new InputError(
        `"${name}" has ${coefficients.length} coefficients, and OBPG's ${form} has ${termCountOf(form)}`,
      );
    return { month, southDeg, northDeg, coefficients };
  });
}

/** From the south. They must cover the globe. */
function bandsIn(all: LatitudeBand[], month: number): LatitudeBand[] {
  const bands = all.filter((band) => band.month === month).sort((a, b) => a.southDeg - b.southDeg);
  const norths = [-90, ...bands.map(({ northDeg }) => northDeg)];
  const gap = norths.find((northDeg, at) => northDeg !== (bands[at]?.southDeg ?? 90));
  if (bands.length > 0 && gap !== undefined)
    throw new InputError(`the bands of month ${month} leave a gap or overlap at latitude ${gap}°`);
  return bands;
}

/** The southernmost band's equation, and then the step to each next one, which rises across their edge. */
function blended(id: string, bands: LatitudeBand[]): Regression {
  const [resultUnits, terms] = FORMS[id];
  const equations = bands.map(({ southDeg, coefficients }, at): [string, Equation] => [
    `from ${southDeg}°`,
    {
      terms,
      coefficients: coefficients.map(
        (value, term) => value - (bands[at - 1]?.coefficients[term] ?? 0),
      ),
      share:
        at === 0
          ? undefined
          : { factor: { field: 'lat' }, from: southDeg - BLEND_DEG, to: southDeg + BLEND_DEG },
    },
  ]);
  return { resultUnits, equations: Object.fromEntries(equations) };
}

/** A label in a coefficient file, and the sensors that it rules out. */
const RULED_OUT: [label: RegExp, sensor: RegExp][] = [
  [/aqua|modisa/i, /viirs|terra/i],
  [/terr|modist/i, /viirs|aqua/i],
  [/modis/i, /viirs/i],
  [/viir/i, /modis/i],
];

function isOtherSensor(label: string | undefined, seenBy: string): boolean {
  return RULED_OUT.some(([named, sensor]) => named.test(label ?? '') && sensor.test(seenBy));
}

export function withLatitudeBands(published: Retrieval, coefficients: Coefficients): Retrieval {
  const all = bandsOf(coefficients);
  for (const { month } of all) bandsIn(all, month);
  const own: Retrieval = {
    ...published,
    name: `${published.name}, OBPG's latitude bands`,
    citation: 'NASA OBPG, l2gen 9.6.0',
    tunedFor: undefined,
    notes: [
      `The coefficients are the recipe's own. ${coefficients.origin ?? ''}`.trim(),
      "OBPG's layout was taken from its source code, and has not met a real coefficient file. Check a pixel against an OBPG L2 file.",
      ...(published.id === 'modis-nlsst'
        ? ['At night OBPG takes its SST4 as the first guess; we take the reference.']
        : []),
    ],
  };
  return {
    ...own,
    forSwath({ path, instrument, platform, rowTimes }) {
      const seenBy = `${instrument} on ${platform}`;
      if (isOtherSensor(coefficients.sensor, seenBy))
        throw new FileError(
          path,
          `it is from ${seenBy}, and the recipe's coefficients are for ${coefficients.sensor}`,
        );
      const month = new Date(validRange(rowTimes)[0]).getUTCMonth() + 1;
      const bands = bandsIn(all, month);
      if (bands.length > 0) return { ...own, ...regression(blended(published.id, bands)) };
      throw new FileError(
        path,
        month
          ? `it is of month ${month}, for which the recipe has no coefficients`
          : "it has no date, and the recipe's coefficients go by the month",
      );
    },
  };
}
