import { FileError } from '../../shared/model/errors';
import { READ_OPTIONS, type ReadOptions } from '../../shared/model/read-options';
import type { Container, Dataset } from '../containers/container';
import { findDataset, numberAttribute, readNumbers, textAttribute } from '../containers/lookup';
import { parseNumber } from './series/numbers';

const NAMES = ['nominal_satellite_subpoint_lon', 'sub_satellite_longitude', 'satellite_longitude'];

export function findProjection({ datasets }: Container): Dataset | undefined {
  return datasets.find(
    ({ attributes }) => textAttribute(attributes, 'grid_mapping_name') === 'geostationary',
  );
}

/** Where the imager that made a file stands, if the file says so, or the user does for a file of unknown kind. */
export function geostationaryLonDeg(
  container: Container,
  isGeneric: boolean,
  { geostationary }: ReadOptions,
): number | undefined {
  const projection = findProjection(container);
  const own = [
    projection && numberAttribute(projection.attributes, 'longitude_of_projection_origin'),
    ...NAMES.flatMap((name) => {
      const dataset = findDataset(container, name);
      const isSingle = dataset?.type !== 'other' && dataset?.shape.every((size) => size === 1);
      return [
        numberAttribute(container.attributes, name),
        dataset && isSingle ? readNumbers(dataset)[0] : undefined,
      ];
    }),
  ].find((deg) => deg !== undefined && Math.abs(deg) <= 360);
  if (own !== undefined || !geostationary || !isGeneric) return own;
  const stated = parseNumber(geostationary) ?? Number.NaN;
  if (Math.abs(stated) <= 360) return stated;
  throw new FileError(
    container.path,
    `${READ_OPTIONS.geostationary.flag} ${geostationary} is not a longitude in degrees`,
  );
}
