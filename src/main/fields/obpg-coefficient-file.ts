/** Reads the latitude-band coefficients of an OCSSW installation, as netCDF or as text. */
import { basename } from 'node:path';
import { FileError } from '../../shared/model/errors';
import type { Coefficients } from '../../shared/model/recipe';
import type { Container } from '../containers/container';
import { requireDataset } from '../containers/lookup';
import { splitLines } from '../containers/text-file';
import { readDoubles } from '../products/cf-time';
import { parseNumber } from '../products/series/numbers';
import {
  BANDED_RETRIEVALS,
  type LatitudeBand,
  setsOf,
  termCountOf,
} from '../retrieval/latitude-bands';

/** A line has the sensor, the month and two latitudes, then seven coefficients and a count. */
const [LEADING_COLUMNS, TEXT_COEFFICIENTS] = [4, 7];

/** No coefficient is nearly as large as the usual fills, −999 and −32767. */
const isFill = (value: number): boolean => !(Math.abs(value) < 999);

interface Table {
  bands: LatitudeBand[];
  sensor?: string;
}

function fromArrays(container: Container): LatitudeBand[] {
  const [table, edges] = ['coefficients', 'latbands'].map((name) =>
    requireDataset(container, name),
  );
  const [months, bands, terms] = table.shape;
  if (table.shape.length !== 3 || months !== 12 || `${edges.shape}` !== `${bands},2`) {
    throw new FileError(
      container.path,
      `"coefficients" is ${table.shape.join(' × ')} and "latbands" ${edges.shape.join(' × ')}; they must be 12 months × bands × terms, and bands × 2`,
    );
  }
  const [values, latitudes] = [readDoubles(table), readDoubles(edges)];
  if ([...values, ...latitudes].some(isFill))
    throw new FileError(container.path, 'some of its coefficients or latitudes are fill');
  return Array.from({ length: months * bands }, (_, at) => ({
    month: Math.floor(at / bands) + 1,
    southDeg: latitudes[2 * (at % bands)],
    northDeg: latitudes[2 * (at % bands) + 1],
    coefficients: [...values.subarray(at * terms, (at + 1) * terms)],
  }));
}

function fromText(path: string, text: string, terms: number): Table {
  const lines = splitLines(text)
    .map((line, at) => ({ cells: line.replace(/#.*/, '').trim().split(/\s+/), number: at + 1 }))
    .filter(({ cells }) => cells[0] !== '' && cells[1]?.toLowerCase() !== 'month');
  const bands = lines.map(({ cells, number }) => {
    const values = cells.slice(1).map((cell) => parseNumber(cell) ?? Number.NaN);
    // VIIRS has six terms, so its files may or may not have a seventh column.
    const fits = [terms, TEXT_COEFFICIENTS].includes(cells.length - LEADING_COLUMNS - 1);
    if (!fits || values.some(Number.isNaN)) {
      throw new FileError(
        path,
        `line ${number} is not a sensor, a month, two latitudes, ${terms} coefficients and a count, with spaces between them and decimal points`,
      );
    }
    if (values.slice(0, -1).some(isFill))
      throw new FileError(path, `line ${number} holds a fill value`);
    const [month, southDeg, northDeg, ...rest] = values;
    return { month, southDeg, northDeg, coefficients: rest.slice(0, -1) };
  });
  const sensors = new Set(lines.map(({ cells }) => cells[0].toUpperCase()));
  if (sensors.size > 1)
    throw new FileError(
      path,
      `it has lines for ${[...sensors].join(' and ')}; keep those of one sensor`,
    );
  if (bands.length === 0) throw new FileError(path, 'it holds no coefficients');
  return { bands, sensor: [...sensors][0] };
}

/** The file does not say which of a sensor's two equations it is for, so `retrieval` must. */
export function readObpgCoefficients(container: Container, retrieval: unknown): Coefficients {
  const { path, text } = container;
  if (typeof retrieval !== 'string' || !BANDED_RETRIEVALS.includes(retrieval)) {
    throw new FileError(
      path,
      `this is not the JSON that "fit" writes. If it is OBPG's, set "retrieval" to the one that it is for: ${BANDED_RETRIEVALS.join(', ')}`,
    );
  }
  const terms = termCountOf(retrieval);
  const table: Table =
    text === undefined ? { bands: fromArrays(container) } : fromText(path, text.whole(), terms);
  const bands = table.bands.map((band) => {
    const isPadded = band.coefficients.slice(terms).every((value) => value === 0);
    return isPadded ? { ...band, coefficients: band.coefficients.slice(0, terms) } : band;
  });
  const sets = setsOf(bands);
  if (Object.keys(sets).length < bands.length)
    throw new FileError(path, 'it gives one month and band of latitude twice');
  return {
    form: retrieval,
    layout: 'obpg',
    ...(table.sensor && { sensor: table.sensor }),
    sets,
    origin: `They are from ${basename(path)}.`,
  };
}
