/** Finds latitude and longitude in a file whose product we do not know. */
import { greatest, sum } from 'd3-array';
import { type Container, type Dataset, valueCount } from '../../containers/container';
import { leafName, textAttribute } from '../../containers/lookup';
import { planesOf } from '../../containers/planes';
import { findSst } from './variables';

export interface Coordinates {
  lat: Dataset;
  lon: Dataset;
}

const PATTERNS = {
  latitude: {
    exact: /^(lat|latitude|lats)$/i,
    loose: /(^|[_ ])lat(itude)?(_\d+k?m)?$/i,
    units: /^deg(rees?)?[_ ]?(north|south|N|S)$/i,
  },
  longitude: {
    exact: /^(lon|long|longitude|lons)$/i,
    loose: /(^|[_ ])lon(gitude)?(_\d+k?m)?$/i,
    units: /^deg(rees?)?[_ ]?(east|west|E|W)$/i,
  },
};

type Kind = keyof typeof PATTERNS;

/** From 0 for the surest; -1 for a variable that is none. */
function rankAs(dataset: Dataset, kind: Kind): number {
  const { exact, loose, units } = PATTERNS[kind];
  if (dataset.type === 'other' || dataset.type === 'char') return -1;
  return [
    exact.test(leafName(dataset)),
    textAttribute(dataset.attributes, 'standard_name') === kind,
    units.test(textAttribute(dataset.attributes, 'units') ?? ''),
    loose.test(leafName(dataset)),
  ].indexOf(true);
}

/** MERRA-2's longitude is in "degrees_north", so the surer reading wins. */
export function isCoordinate(dataset: Dataset, kind: Kind): boolean {
  const [own, other] = [kind, kind === 'latitude' ? 'longitude' : 'latitude'].map((one) =>
    rankAs(dataset, one as Kind),
  );
  return own >= 0 && (other < 0 || own < other);
}

const groupOf = ({ name }: Dataset): string => name.slice(0, name.lastIndexOf('/') + 1);

/** How many values lie on a pair. A profile or a spectrum at each place counts once. */
function valuesOn({ lat, lon }: Coordinates, datasets: Dataset[]): number {
  const areAxes =
    lat.shape.length === 1 &&
    (`${lat.dimensions}` !== `${lon.dimensions}` || lat.shape[0] !== lon.shape[0]);
  const places = areAxes ? [...lat.shape, ...lon.shape] : lat.shape;
  const liesOn = ({ shape }: Dataset): boolean =>
    places.length < 2
      ? `${shape}` === `${places}`
      : `,${shape},`.includes(`,${places},`) ||
        (areAxes && `,${shape},`.includes(`,${places.toReversed()},`));
  const isBeside = (one: Dataset): boolean =>
    one.name.startsWith(groupOf(lat)) ||
    !datasets.some((other) => groupOf(other) === groupOf(one) && isCoordinate(other, 'latitude'));
  return sum(datasets, (one) =>
    one !== lat && one !== lon && liesOn(one) && isBeside(one) ? valueCount(places) : 0,
  );
}

function choosePair(datasets: Dataset[]): Coordinates | undefined {
  const [lats, lons] = (['latitude', 'longitude'] as const).map((kind) =>
    datasets
      .filter((one) => isCoordinate(one, kind))
      .sort((a, b) => rankAs(a, kind) - rankAs(b, kind)),
  );
  if (lats.length === 0 || lons.length === 0) return undefined;
  const pairs = lats.flatMap((lat) => {
    const fitting = lons.filter(
      (lon) =>
        `${lon.shape}` === `${lat.shape}` || (lat.shape.length === 1 && lon.shape.length === 1),
    );
    const twin = lat.name.replace(/lat(itude)?/i, '');
    const lon =
      fitting.find(({ name }) => name.replace(/lon(gitude|g)?/i, '') === twin) ??
      fitting.find((one) => groupOf(one) === groupOf(lat));
    return lon ? { lat, lon } : [];
  });
  const surest = { lat: lats[0], lon: lons[0] };
  if (pairs.length < 2) return pairs.at(0) ?? surest;
  return greatest(pairs, (pair) => valuesOn(pair, datasets));
}

const CHOSEN = new WeakMap<Dataset[], Coordinates | undefined>();

/** Of several geolocations, the one with the most data. */
export function findCoordinates({ datasets }: Container): Coordinates | undefined {
  if (!CHOSEN.has(datasets)) CHOSEN.set(datasets, choosePair(datasets));
  // TRMM version 6 keeps both in one array.
  const pairs = datasets.find(
    ({ name, shape }) => name === 'geolocation' && shape.length === 3 && shape[2] === 2,
  );
  const [first, second] = pairs ? planesOf(pairs, 2) : [];
  return CHOSEN.get(datasets) ?? (pairs && { lat: first, lon: second });
}

/** OceanSITES and NDBC give a platform's latitude and longitude dimensions of their own. */
function isPlatform({ attributes, datasets }: Container, { lat, lon }: Coordinates): boolean {
  const axes = [lat, lon].map(({ dimensions }) => dimensions?.[0] ?? '');
  const hasMap = datasets.some(({ dimensions }) =>
    axes.every((axis) => dimensions?.includes(axis)),
  );
  const isNamed = ['platform_code', 'wmo_platform_code', 'site_code', 'station'].some(
    (name) => name in attributes,
  );
  const isMooring = datasets.some(({ name }) => /^depth$/i.test(name)) && !findSst(datasets);
  return (
    lat.shape[0] === lon.shape[0] && (!hasMap || (lat.shape[0] === 1 && (isNamed || isMooring)))
  );
}

/** What the coordinates make of the file. */
export function layoutOf(container: Container): 'swath' | 'grid' | 'points' | undefined {
  const coordinates = findCoordinates(container);
  if (!coordinates) return undefined;
  const { lat, lon } = coordinates;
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
  if (named)
    return `${lat.dimensions}` === `${lon.dimensions}` || isPlatform(container, coordinates)
      ? 'points'
      : 'grid';
  const hasMap = container.datasets.some(
    ({ shape }) => `${shape.slice(-2).toSorted()}` === `${[...lat.shape, ...lon.shape].toSorted()}`,
  );
  if (hasMap) return 'grid';
  return sameShape ? 'points' : undefined;
}

/** Why `layoutOf` found nothing. */
export function whyNoLayout(container: Container): string {
  const { lat, lon } = findCoordinates(container) ?? {};
  if (lat && lon)
    return `its latitude "${lat.name}" is ${lat.shape.join(' × ') || 1} and its longitude "${lon.name}" ${lon.shape.join(' × ') || 1}, which make no swath, grid or track`;
  const lacking = (['latitude', 'longitude'] as const).filter(
    (kind) => !container.datasets.some((one) => isCoordinate(one, kind)),
  );
  return `has no variable that is named or labelled as ${lacking.join(' or ')}`;
}
