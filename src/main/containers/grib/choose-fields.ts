/** Leaves one field for each variable, time and level, all on one grid, and says what had to go. */
import { greatest, groups, least, min } from 'd3-array';
import { counted } from '../../../shared/model/format';
import type { ReadableField } from './field';
import { describeGrid, isSameGrid } from './grid';
import { listed } from './left-out';

const MOST_GRIDS = 100;

type Choice = (fields: ReadableField[], warn: (warning: string) => void) => ReadableField[];

const namesOf = (fields: ReadableField[]): string => listed(fields.map(({ name }) => name));

const oneGrid: Choice = (fields, warn) => {
  const grids: ReadableField[][] = [];
  for (const field of fields) {
    const known = grids.find(([{ grid }]) => isSameGrid(grid, field.grid));
    if (known) known.push(field);
    else if (grids.length < MOST_GRIDS) grids.push([field]);
  }
  const kept = greatest(grids, ({ length }) => length) ?? [];
  const others = fields.filter(({ grid }) => !isSameGrid(grid, kept[0].grid));
  if (others.length > 0) {
    warn(
      `Only one grid is read, that of ${describeGrid(kept[0].grid)}. Left out: ${namesOf(others)} on ${listed(others.map(({ grid }) => describeGrid(grid)))}. ` +
        `To open them too, split the file with "grib_copy IN 'OUT-[md5GridSection].grib'"`,
    );
  }
  return kept;
};

/** Fields that are of no ensemble, such as its land mask, go with any member. */
const oneMember: Choice = (fields, warn) => {
  const lowest = min(fields, ({ member }) => member);
  const plain = new Set(
    fields.filter(({ member }) => member === undefined).map(({ name }) => name),
  );
  const isKept = ({ member, name }: ReadableField): boolean =>
    member === undefined || (member === lowest && (member === 0 || !plain.has(name)));
  const others = fields.filter((field) => !isKept(field));
  if (others.length > 0) {
    const kept = fields.some((field) => isKept(field) && field.member !== undefined)
      ? `Only ensemble member ${lowest} is read`
      : 'Only the fields that are of no ensemble are read';
    warn(
      `${kept}. Left out: ${namesOf(others)} of member ${listed(others.map(({ member }) => member ?? 0))}. ` +
        'To read another, pick it with "grib_copy -w number=N IN OUT"',
    );
  }
  return fields.filter(isKept);
};

const instantsBeforeMeans: Choice = (fields, warn) => {
  const instants = new Set(fields.filter(({ isMean }) => !isMean).map(({ name }) => name));
  const means = fields.filter(({ isMean }) => isMean);
  const others = means.filter(({ name }) => instants.has(name));
  const kept = means.filter(({ name }) => !instants.has(name));
  if (others.length > 0)
    warn(
      `Left out: the means over time of ${namesOf(others)}, whose values at an instant are read.`,
    );
  if (kept.length > 0) warn(`Means over a period are dated at its middle: ${namesOf(kept)}.`);
  return fields.filter(({ isMean, name }) => !isMean || !instants.has(name));
};

const latestOfEach: Choice = (fields, warn) => {
  const places = groups(
    fields,
    ({ name, validMs, pressureHpa }) => `${name} ${validMs} ${pressureHpa}`,
  );
  const kept = places.map(
    ([, alike]) => least(alike, ({ referenceMs }) => -referenceMs) ?? alike[0],
  );
  const repeated = places.flatMap(([, alike]) => alike.slice(1));
  if (repeated.length > 0) {
    warn(
      `Left out: ${counted(repeated.length, 'field')} of ${namesOf(repeated)} with the time and level of another. ` +
        'That of the latest run is read, or else the first in the file.',
    );
  }
  return kept;
};

export function chooseFields(all: ReadableField[]): {
  fields: ReadableField[];
  warnings: string[];
} {
  const warnings: string[] = [];
  let fields = all;
  for (const choose of [oneGrid, oneMember, instantsBeforeMeans, latestOfEach])
    fields = choose(fields, (warning) => warnings.push(warning));
  return { fields, warnings };
}
