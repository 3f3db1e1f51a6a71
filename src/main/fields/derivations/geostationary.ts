/** Geostationary images at a swath's footprints, as the fields `geo_NAME`. */
import { groups } from 'd3-array';
import { validRange } from '../../../shared/model/fields';
import { inSentence } from '../../../shared/model/format';
import { type Swath, timeAt } from '../../../shared/model/products';
import { toLatLon, travel, vectorAt } from '../../../shared/model/sphere';
import { HOUR_MS, RADIANS_PER_DEGREE } from '../../../shared/model/units';
import { betweenImages, geostationaryFootprint } from '../../collocation/geostationary';
import { floats } from '../../kernels/workspace';
import { optionalValues, type Scene, type Setting } from '../../physics/scene';
import { type GeostationaryImage, producersImages } from '../companions/geostationary-images';
import { alias, type Derivation, derivation } from '../graph/derivation';
import { vectorsOf } from '../graph/placed-swath';
import type { WindowScene } from '../graph/window-scene';
import type { RecipeContext } from './context';

export const LAYER_HEIGHT: Setting = {
  key: 'geo.height',
  label: 'Geostationary layer (km)',
  standard: 1,
};

/** Up the pixel's line of sight to the layer, and from there along the imager's down to the ground. */
function remapped(scene: Scene, heightKm: number, satelliteLonDeg: number): Float32Array[] {
  const [zenith, azimuth] = ['sensor_zenith', 'sensor_azimuth'].map((name) =>
    optionalValues(scene, name),
  );
  const vectors = vectorsOf(scene);
  const [lat, lon] = [floats(scene.rows * scene.cols), floats(scene.rows * scene.cols)];
  for (let at = 0; at < lat.length; at++) {
    const towardsKm = zenith && azimuth ? heightKm * Math.tan(zenith[at] * RADIANS_PER_DEGREE) : 0;
    const cloud = travel(vectorAt(vectors, at), azimuth?.[at] ?? 0, towardsKm);
    const place = toLatLon(geostationaryFootprint(cloud, heightKm, satelliteLonDeg));
    [lat[at], lon[at]] = [place.lat, place.lon];
  }
  return [lat, lon];
}

function blended(
  swath: Swath,
  scene: WindowScene,
  images: GeostationaryImage[],
  [lat, lon]: Float32Array[],
): Float32Array {
  const timesMs = images.map(({ timeMs }) => timeMs);
  const sampled = images.map((image) => image.sample(lat, lon));
  const values = floats(lat.length);
  for (let at = 0; at < values.length; at++) {
    const timeMs = timeAt(swath, scene.indexOf(at));
    values[at] = betweenImages(timesMs, (image) => sampled[image][at], timeMs);
  }
  return values;
}

export function geostationaryFields({ granule, scene: graph }: RecipeContext): Derivation[] {
  const { swath, geostationary } = granule;
  return groups(geostationary, ({ info }) => info.name).map(([name, found]) => {
    const [start, end] = validRange(swath.rowTimes);
    const [{ info, satelliteLonDeg }] = found;
    const images = found
      .filter((one) => one.satelliteLonDeg === satelliteLonDeg)
      .filter(({ timeMs }) => timeMs > start - HOUR_MS && timeMs < end + HOUR_MS)
      .sort((a, b) => a.timeMs - b.timeMs);
    // The sea's own temperature has no parallax.
    const heightKm = name === 'sst' ? 0 : graph.setting(LAYER_HEIGHT);
    const label = `Geostationary ${inSentence(info.label)}`;
    const ownView = graph.has('sensor_azimuth')
      ? ''
      : "; the swath's own parallax is left out, for want of azimuths";
    const placesIn = (scene: Scene): Float32Array[] =>
      scene.remember(`remapped ${heightKm} ${satelliteLonDeg}`, () =>
        remapped(scene, heightKm, satelliteLonDeg),
      );
    return derivation({
      name: `geo_${name}`,
      label,
      units: info.units,
      kept: true,
      compute: (_, scene) => blended(swath, scene, images, placesIn(scene)),
      whyMissing: () => 'no geostationary value within 30 minutes',
      note: `${label} is remapped for a layer at ${heightKm} km, seen from ${satelliteLonDeg}° E${ownView}.`,
    });
  });
}

/** A script may ask for the bands of the subject's own scan as it does for a companion's. */
export function ownScanFields({ granule: { swath } }: RecipeContext): Derivation[] {
  const images = swath.sensor === 'ABI' && swath.family ? producersImages(swath) : [];
  if (images.length < 2) return [];
  return images.map(({ name, label, units, sameAs = name }) =>
    alias(name, { name: `geo_${name}`, label, units, sameAs }),
  );
}
