/** Geostationary images at a swath's footprints, as the fields `geo_NAME`. */
import { groups } from 'd3-array';
import { computedField, validRange } from '../../../shared/model/fields';
import { inSentence } from '../../../shared/model/format';
import {
  type Field,
  type FieldInfo,
  type Grid,
  type Swath,
  timeAt,
} from '../../../shared/model/products';
import { type LatLon, toLatLon, toVectors, travel, vectorAt } from '../../../shared/model/sphere';
import { HOUR_MS, RADIANS_PER_DEGREE } from '../../../shared/model/units';
import { betweenImages, geostationaryFootprint } from '../../collocation/geostationary';
import { PixelIndex } from '../../collocation/pixel-index';
import { sampleGrid } from '../../collocation/sample-grid';
import { optionalValues, type Setting } from '../../physics/scene';
import type { FieldScene } from '../field-scene';
import type { Granule } from '../granule';

export const LAYER_HEIGHT: Setting = {
  key: 'geo.height',
  label: 'Geostationary layer (km)',
  standard: 1,
};

/** One field at one time. */
interface Image {
  info: FieldInfo;
  timeMs: number;
  satelliteLonDeg: number;
  sample(lat: Float32Array, lon: Float32Array): Float32Array;
}

function gridImages(grid: Grid): Image[] {
  return [...grid.fields.values()]
    .filter(({ levels, flags }) => !levels && !flags)
    .flatMap((field) =>
      Array.from({ length: field.steps }, (_, step) => ({
        info: field,
        timeMs: grid.times[step],
        satelliteLonDeg: grid.geostationaryLonDeg as number,
        sample: (lat, lon) => sampleGrid(grid, field, step, lat, lon),
      })),
    );
}

/** An image on the imager's own pixels gives the nearest of them. */
function swathImages(swath: Swath): Image[] {
  const { fields, rows, cols } = swath;
  const [start, end] = validRange(swath.rowTimes);
  const finder = (): NonNullable<Swath['pixelAt']> => {
    if (swath.pixelAt) return swath.pixelAt;
    const [ownLat, ownLon] = ['lat', 'lon'].map((name) => (fields.get(name) as Field).values());
    const index = new PixelIndex(toVectors(ownLat, ownLon), rows, cols);
    return ({ lat, lon }) => index.pixelUnder(lat, lon)?.index;
  };
  const sample = (field: Field, lat: Float32Array, lon: Float32Array): Float32Array => {
    const pixelAt = finder();
    return lat.map((latDeg, at) => {
      const index = pixelAt({ lat: latDeg, lon: lon[at] });
      return index === undefined ? Number.NaN : field.pixel(index).value;
    });
  };
  return [...fields.values()]
    .filter(({ name, flags }) => name !== 'lat' && name !== 'lon' && !flags)
    .map((field) => ({
      info: field,
      timeMs: (start + end) / 2,
      satelliteLonDeg: swath.geostationaryLonDeg as number,
      sample: (lat, lon) => sample(field, lat, lon),
    }));
}

/** Up the pixel's line of sight to the layer, and from there along the imager's down to the ground. */
function remapped(
  { scene, vectors }: Granule,
  heightKm: number,
  satelliteLonDeg: number,
): Float32Array[] {
  const [zenith, azimuth] = ['sensor_zenith', 'sensor_azimuth'].map((name) =>
    optionalValues(scene, name),
  );
  const placeAt = (index: number): LatLon => {
    const towardsKm =
      zenith && azimuth ? heightKm * Math.tan(zenith[index] * RADIANS_PER_DEGREE) : 0;
    const cloud = travel(vectorAt(vectors(), index), azimuth?.[index] ?? 0, towardsKm);
    return toLatLon(geostationaryFootprint(cloud, heightKm, satelliteLonDeg));
  };
  const [lat, lon] = [
    new Float32Array(scene.rows * scene.cols),
    new Float32Array(scene.rows * scene.cols),
  ];
  for (let index = 0; index < lat.length; index++)
    ({ lat: lat[index], lon: lon[index] } = placeAt(index));
  return [lat, lon];
}

/** Returns, by field name, what each rests on. */
export function addGeostationaryFields(granule: Granule, scene: FieldScene): Map<string, string> {
  const { swath } = granule;
  const notes = new Map<string, string>();
  const [start, end] = validRange(swath.rowTimes);
  const all = granule.geostationary.flatMap((product) =>
    product.kind === 'grid' ? gridImages(product) : swathImages(product),
  );
  for (const [name, found] of groups(all, ({ info }) => info.name)) {
    const [{ info, satelliteLonDeg }] = found;
    const images = found
      .filter(
        (one) =>
          one.satelliteLonDeg === satelliteLonDeg &&
          one.timeMs > start - HOUR_MS &&
          one.timeMs < end + HOUR_MS,
      )
      .sort((a, b) => a.timeMs - b.timeMs);
    // The sea's own temperature has no parallax.
    const heightKm = name === 'sst' ? 0 : scene.setting(LAYER_HEIGHT);
    const compute = (): Float32Array => {
      const [lat, lon] = remapped(granule, heightKm, satelliteLonDeg);
      const [timesMs, sampled] = [
        images.map(({ timeMs }) => timeMs),
        images.map((image) => image.sample(lat, lon)),
      ];
      return lat.map((_, index) =>
        betweenImages(timesMs, (image) => sampled[image][index], timeAt(swath, index)),
      );
    };
    const field = {
      name: `geo_${name}`,
      label: `Geostationary ${inSentence(info.label)}`,
      units: info.units,
    };
    scene.add(
      computedField(
        field,
        () => scene.remember(field.name, [heightKm], compute),
        () => 'no geostationary value within 30 minutes',
      ),
    );
    const ownView = scene.has('sensor_azimuth')
      ? ''
      : "; the swath's own parallax is left out, for want of azimuths";
    notes.set(
      field.name,
      `${field.label} is remapped for a layer at ${heightKm} km, seen from ${satelliteLonDeg}° E${ownView}.`,
    );
  }
  return notes;
}
