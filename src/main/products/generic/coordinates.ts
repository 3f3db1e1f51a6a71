/** Finds latitude and longitude in a file whose product we do not know. */
import { least } from 'd3-array';
import type { Container, Dataset } from '../../containers/container';
import { leafName, textAttribute } from '../../containers/lookup';
import { planesOf } from '../../containers/planes';

export interface Coordinates {
  lat: Dataset;
  lon: Dataset;
}

const PATTERNS = {
  latitude: {
    exact: /^(lat|latitude|lats)$/i,
    loose: /(^|[_ ])lat(itude)?(_\d+k?m)?$/i,
    units: /^degrees?_?(north|N)$/i,
  },
  longitude: {
    exact: /^(lon|long|longitude|lons)$/i,
    loose: /(^|[_ ])lon(gitude)?(_\d+k?m)?$/i,
    units: /^degrees?_?(east|E)$/i,
  },
};

function findCoordinate(datasets: Dataset[], kind: keyof typeof PATTERNS): Dataset | undefined {
  const { exact, loose, units } = PATTERNS[kind];
  const rank = (dataset: Dataset): number =>
    [
      exact.test(leafName(dataset)),
      textAttribute(dataset.attributes, 'standard_name') === kind,
      units.test(textAttribute(dataset.attributes, 'units') ?? ''),
      loose.test(leafName(dataset)),
    ].indexOf(true);
  const candidates = datasets.filter(
    (one) => !['other', 'char'].includes(one.type) && rank(one) >= 0,
  );
  return least(candidates, rank);
}

export function findCoordinates({ datasets }: Container): Coordinates | undefined {
  const lat = findCoordinate(datasets, 'latitude');
  const lon = findCoordinate(datasets, 'longitude');
  if (lat && lon) return { lat, lon };
  // TRMM version 6 keeps both in one array.
  const pairs = datasets.find(
    ({ name, shape }) => name === 'geolocation' && shape.length === 3 && shape[2] === 2,
  );
  const [first, second] = pairs ? planesOf(pairs, 2) : [];
  return pairs && { lat: first, lon: second };
}

/** What the coordinates make of the file. */
export function layoutOf(container: Container): 'swath' | 'grid' | 'points' | undefined {
  const { lat, lon } = findCoordinates(container) ?? {};
  if (!lat || !lon) return undefined;
  const sameShape = `${lat.shape}` === `${lon.shape}`;
  if (
    /^(point|trajectory|timeSeries|profile)/i.test(
      textAttribute(container.attributes, 'featureType') ?? '',
    )
  ) {
    return sameShape ? 'points' : undefined;
  }
  if (lat.shape.length >= 2) return sameShape ? 'swath' : undefined;
  if (lat.shape.length === 0) return sameShape ? 'points' : undefined;
  // Along one dimension they are points; along two, the axes of a grid.
  const named = [lat, lon].every(
    ({ dimensions }) => dimensions && !dimensions[0].startsWith('fakeDim'),
  );
  if (named) return `${lat.dimensions}` === `${lon.dimensions}` ? 'points' : 'grid';
  const hasMap = container.datasets.some(
    ({ shape }) => `${shape.slice(-2).toSorted()}` === `${[...lat.shape, ...lon.shape].toSorted()}`,
  );
  if (hasMap) return 'grid';
  return sameShape ? 'points' : undefined;
}
