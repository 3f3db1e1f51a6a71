/** Finds the variables of an interferometer's file, by the user's names or by the usual ones. */
import { FileError } from '../../../shared/model/errors';
import { READ_OPTIONS, type ReadOptions } from '../../../shared/model/read-options';
import type { Container, Dataset } from '../../containers/container';
import { findDataset, leafName, textAttribute } from '../../containers/lookup';
import { timeDecoderOf } from '../cf-time';
import { findCoordinates } from '../generic/coordinates';

/** Matched against a variable's name and its standard name. */
const PATTERNS = {
  wavenumber: /^(wnum|wn|wave_?numbers?|.*_wavenumber)$/i,
  radiance: /rad(iances?)?($|_)/i,
  time: /^time$/i,
  lat: /^(fov|footprint)_?lat(itude)?$/i,
  lon: /^(fov|footprint)_?lon(gitude)?$/i,
  scan_angle: /^(sensor_|scene_)?(scan|view|mirror|fov)_?angle$/i,
  altitude: /^(gps_?|aircraft_?|platform_)?alt(itude)?$/i,
  roll: /^(aircraft_?|platform_)?roll(_?angle)?$/i,
  pitch: /^(aircraft_?|platform_)?pitch(_?angle)?$/i,
  heading: /^((aircraft_?|true_?)?(heading|hdg)|platform_orientation)$/i,
};

export type Role = keyof typeof PATTERNS;
export type SpectraVariables = Partial<Record<Role, Dataset>>;

export const NAMING_HINT = `Name its variables with ${READ_OPTIONS.variables.flag} ROLE=NAME,…; the roles are ${Object.keys(PATTERNS).join(', ')}`;

export function isNamedAs(role: Role, name: string): boolean {
  return PATTERNS[role].test(name);
}

function statedNames({ path }: Container, text = ''): [Role, string][] {
  return text
    .split(',')
    .filter((pair) => pair.trim())
    .map((pair) => {
      const [role, name] = pair.split('=').map((part) => part.trim());
      if (!Object.hasOwn(PATTERNS, role) || !name)
        throw new FileError(path, `"${pair}" is not understood. ${NAMING_HINT}`);
      return [role as Role, name];
    });
}

/** Undefined unless the file has wavenumbers and a radiance along them. */
export function findSpectraVariables(
  container: Container,
  options: ReadOptions,
): SpectraVariables | undefined {
  if (container.text !== undefined) return undefined;
  const stated = statedNames(container, options.variables);
  const numeric = container.datasets.filter(({ type }) => type !== 'other' && type !== 'char');
  const find = (
    role: Role,
    suits: (dataset: Dataset) => boolean = () => true,
  ): Dataset | undefined => {
    const name = stated.find(([one]) => one === role)?.[1];
    if (name) return findDataset(container, name);
    return numeric.find(
      (one) =>
        suits(one) &&
        [leafName(one), textAttribute(one.attributes, 'standard_name') ?? ''].some((text) =>
          isNamedAs(role, text),
        ),
    );
  };
  const wavenumber = find('wavenumber', ({ shape }) => shape.length === 1);
  const radiance = find(
    'radiance',
    ({ shape }) => shape.length > 1 && shape.includes(wavenumber?.shape[0] ?? -1),
  );
  const absent = stated.find(([, name]) => !findDataset(container, name));
  // The names apply to every file of a command, so only one that has some of them can be at fault.
  if (
    absent &&
    (radiance ||
      stated.some(
        ([role, name]) => /wavenumber|radiance/.test(role) && findDataset(container, name),
      ))
  )
    throw new FileError(container.path, `it has no variable "${absent[1]}". ${NAMING_HINT}`);
  if (!wavenumber || !radiance) return undefined;
  const position = findCoordinates(container);
  return {
    ...Object.fromEntries((Object.keys(PATTERNS) as Role[]).map((role) => [role, find(role)])),
    wavenumber,
    radiance,
    time: find('time') ?? numeric.find(timeDecoderOf),
    lat: find('lat') ?? position?.lat,
    lon: find('lon') ?? position?.lon,
  };
}
