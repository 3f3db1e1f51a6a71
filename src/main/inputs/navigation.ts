/** Gives an aircraft's spectra their view angles and footprints. */
import { basename } from 'node:path';
import { bisectRight, median, range } from 'd3-array';
import { neutralField } from '../../shared/model/field-names';
import { computedField, fieldMap } from '../../shared/model/fields';
import { formatCount } from '../../shared/model/format';
import { type Field, type Series, type Swath, timeAt } from '../../shared/model/products';
import {
  distanceKm,
  toLatLon,
  toVector,
  travel,
  type Vector,
  wrapLongitude,
} from '../../shared/model/sphere';
import { aircraftView } from '../physics/aircraft';
import { azimuthDeg, sunDirection } from '../physics/sun';
import { heightFactor } from '../products/spectra/spectra';
import { isNamedAs } from '../products/spectra/variables';

const LONGEST_GAP_MS = 30_000;
const QUANTITIES = ['lat', 'lon', 'altitude', 'roll', 'pitch', 'heading'] as const;
type Quantity = (typeof QUANTITIES)[number];

export function isNavigation({ product }: Series): boolean {
  return product.startsWith('ICARTT');
}

/** A column of a navigation file at the time of each pixel; undefined if it has none there. */
function fromNavigation(
  swath: Swath,
  series: Series,
  quantity: Quantity,
): Float32Array | undefined {
  const isPosition = quantity === 'lat' || quantity === 'lon';
  const field = isPosition
    ? series.fields.get(quantity)
    : [...series.fields.values()].find(({ name }) => isNamedAs(quantity, name));
  if (!field) return undefined;
  const [times, values] = [series.times(), field.values()];
  const factor = quantity === 'altitude' ? heightFactor(field.units) : 1;
  const sampled = new Float32Array(swath.rows * swath.cols).map((_, index) => {
    const timeMs = timeAt(swath, index);
    const after = Math.min(times.length - 1, bisectRight(times, timeMs));
    const stepMs = times[after] - times[after - 1];
    if (!(stepMs <= LONGEST_GAP_MS && timeMs <= times[after])) return Number.NaN;
    const from = values[after - 1];
    const to =
      quantity === 'lon' || quantity === 'heading'
        ? wrapLongitude(values[after], from)
        : values[after];
    return factor * (from + ((to - from) * (timeMs - times[after - 1])) / stepMs);
  });
  return sampled.every(Number.isNaN) ? undefined : sampled;
}

/** Footprints spread across a scan; the aircraft's own positions hardly do. */
function areFootprints({ rows, cols }: Swath, places: Vector[], sidewaysKm: number[]): boolean {
  const shares = range(rows).map((row) => {
    const [first, last] = [row * cols, (row + 1) * cols - 1];
    return distanceKm(places[first], places[last]) / Math.abs(sidewaysKm[last] - sidewaysKm[first]);
  });
  return (median(shares) ?? 1) > 0.5;
}

/** The course between the middles of the scans before and after. */
function courses({ rows, cols }: Swath, places: Vector[]): Float32Array {
  const middle = (row: number): Vector =>
    places[Math.max(0, Math.min(rows - 1, row)) * cols + (cols >> 1)];
  const byRow = range(rows).map((row) => azimuthDeg(middle(row - 1), middle(row + 1)));
  return Float32Array.from(places, (_, index) => byRow[Math.floor(index / cols)]);
}

/** Returns the swath with its geometry, and the navigation files that were of use. */
export function navigate(swath: Swath, files: Series[]): { swath: Swath; used: Series[] } {
  const angles = swath.fields.get('mirror_angle')?.values();
  if (!swath.spectrum || !angles) return { swath, used: [] };
  const [used, assumptions] = [new Set<Series>(), [...swath.assumptions]];
  const known = Object.fromEntries(
    QUANTITIES.map((quantity) => {
      const own = swath.fields.get(quantity)?.values();
      if (own && !own.every(Number.isNaN)) return [quantity, own];
      const found = files
        .filter(isNavigation)
        .map((series) => ({ series, values: fromNavigation(swath, series, quantity) }))
        .find(({ values }) => values);
      if (found) used.add(found.series);
      return [quantity, found?.values];
    }),
  ) as Record<Quantity, Float32Array | undefined>;
  const { lat, lon, altitude, roll, pitch } = known;
  if (!lat || !lon) return { swath, used: [] };

  const given = Array.from(lat, (latDeg, index) => toVector(latDeg, lon[index]));
  const heading = known.heading ?? courses(swath, given);
  const views = given.map((_, index) =>
    aircraftView({
      scanDeg: angles[index],
      rollDeg: roll?.[index] ?? 0,
      pitchDeg: pitch?.[index] ?? 0,
      headingDeg: heading[index],
      altitudeKm: altitude?.[index] ?? 0,
    }),
  );
  const isPlaced =
    swath.fields.has('lat') &&
    areFootprints(
      swath,
      given,
      views.map(({ groundKm, nadirDeg }) => groundKm * Math.sign(nadirDeg)),
    );
  const along = (sign: number): Vector[] =>
    given.map((place, index) =>
      travel(place, views[index].bearingDeg, sign * views[index].groundKm),
    );
  const [footprints, aircraft] = isPlaced ? [given, along(-1)] : [along(1), given];

  const lacking = (['roll', 'pitch'] as const).filter((name) => !known[name]);
  if (lacking.length) assumptions.push(`No ${lacking.join(' or ')} is given, so it is taken as 0.`);
  if (!altitude)
    assumptions.push(
      'No altitude is given: the zenith is taken as the scan angle, and the view is simulated from space.',
    );
  if (!known.heading)
    assumptions.push('No heading is given, so it is taken from the track, without drift.');
  if (!isPlaced)
    assumptions.push(
      "The positions are taken as the aircraft's. Footprints follow from the view, with positive scan angles to the right.",
    );
  if (used.size)
    assumptions.push(
      `Navigation is interpolated from ${[...used].map(({ path }) => basename(path)).join(' and ')}.`,
    );
  const lost = views.filter(
    ({ zenithDeg }, index) => Number.isNaN(zenithDeg) && !Number.isNaN(angles[index]),
  ).length;

  const field = (name: string, valueAt: (index: number) => number): Field =>
    computedField(
      { ...neutralField(name), nativeName: 'calculated' },
      () => Float32Array.from(given, (_, index) => valueAt(index)),
      () => 'no navigation, or no view of the sea',
    );
  const fields = [
    ...(['altitude', 'roll', 'pitch', 'heading'] as const).map(
      (name) => known[name] && field(name, (index) => known[name]?.[index] as number),
    ),
    ...(['lat', 'lon'] as const).flatMap((part) => [
      field(part, (index) => toLatLon(footprints[index])[part]),
      field(`aircraft_${part}`, (index) => toLatLon(aircraft[index])[part]),
    ]),
    field('scan_angle', (index) => views[index].nadirDeg),
    field('sensor_zenith', (index) => views[index].zenithDeg),
    field('sensor_azimuth', (index) => wrapLongitude(views[index].bearingDeg + 180)),
    field('solar_azimuth', (index) =>
      azimuthDeg(footprints[index], sunDirection(timeAt(swath, index))),
    ),
  ];
  const warnings = [
    ...swath.warnings,
    ...(lost ? [`${formatCount(lost)} spectra have no navigation or do not look at the sea.`] : []),
  ];
  return {
    swath: {
      ...swath,
      fields: fieldMap([...swath.fields.values(), ...fields]),
      assumptions,
      warnings,
    },
    used: [...used],
  };
}
