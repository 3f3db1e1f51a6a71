/** Names the fields that are not read, with the command that makes them readable. */
import { groups } from 'd3-array';
import { counted } from '../../../shared/model/format';
import type { Unread } from './field';

const MOST_NAMED = 8;

export function listed(names: (string | number)[]): string {
  const distinct = [...new Set(names)];
  const more = distinct.length > MOST_NAMED ? ` and ${distinct.length - MOST_NAMED} more` : '';
  return distinct.slice(0, MOST_NAMED).join(', ') + more;
}

const REPACK = 'Repack the file with ecCodes: "grib_set -r -s packingType=grid_simple IN OUT".';
const regrid = (first = ''): string =>
  `Regrid the file with CDO: "cdo remapbil,global_0.25${first} IN OUT".`;

/** Only commands that have been run on such a file; see test/containers/grib-eccodes.test.ts. */
const REMEDIES: [name: RegExp, remedy: string][] = [
  [/^grid_(jpeg|png|ccsds|ieee|second_order|simple_log)/, REPACK],
  [/^regular_gg$/, regrid()],
  [/^reduced_gg$/, regrid(' -setgridtype,regular')],
  [/^sh$/, regrid(' -sp2gp')],
  [
    /^(rotated_ll|lambert|polar_stereographic)$/,
    `${regrid()} That keeps the wind's speed, but does not turn its components to east and north.`,
  ],
];

function describe(fields: Unread[]): string {
  const [{ unread, name }] = fields;
  const count = counted(fields.length, 'field');
  if (unread === 'meaning')
    return `${count} of no kind that Swathscope uses (${listed(fields.map((field) => field.name))}).`;
  const cause =
    unread === 'grid'
      ? `on the grid ${name}; only regular latitude-longitude grids are read`
      : `packed with ${name}; only simple and complex packing are read`;
  const remedy = REMEDIES.find(([pattern]) => pattern.test(name))?.[1] ?? '';
  return `${count} ${cause}. ${remedy}`.trim();
}

/** Those that have a remedy come first. */
export function describeUnread(fields: Unread[]): string[] {
  const isUnused = ({ unread }: Unread): boolean => unread === 'meaning';
  const sorted = fields.toSorted((a, b) => Number(isUnused(a)) - Number(isUnused(b)));
  return groups(sorted, (field) => isUnused(field) || field.name).map(([, alike]) =>
    describe(alike),
  );
}
