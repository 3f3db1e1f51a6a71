/** Geostationary files as images that can be sampled anywhere. */
import { validRange } from '../../../shared/model/fields';
import { lazy } from '../../../shared/model/lazy';
import type { Field, FieldInfo, Grid, Swath } from '../../../shared/model/products';
import { toVectors } from '../../../shared/model/sphere';
import { PixelIndex } from '../../collocation/pixel-index';
import { sampleGrid } from '../../collocation/sample-grid';

/** One field at one time. */
export interface GeostationaryImage {
  info: FieldInfo;
  timeMs: number;
  satelliteLonDeg: number;
  sample(lat: Float32Array, lon: Float32Array): Float32Array;
}

function gridImages(grid: Grid): GeostationaryImage[] {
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

/** Under the producer's names. */
export function producersImages({ fields }: Swath): Field[] {
  const all = [...fields.values()];
  const neutral = ['lat', 'lon', ...all.map(({ sameAs }) => sameAs)];
  return all.filter(({ name, flags }) => !neutral.includes(name) && !flags);
}

/** An image on the imager's own pixels gives the nearest of them. */
function swathImages(swath: Swath): GeostationaryImage[] {
  const { fields, rows, cols } = swath;
  const [start, end] = validRange(swath.rowTimes);
  const finder = lazy((): NonNullable<Swath['pixelAt']> => {
    if (swath.pixelAt) return swath.pixelAt;
    const [ownLat, ownLon] = ['lat', 'lon'].map((name) => (fields.get(name) as Field).values());
    const index = new PixelIndex(toVectors(ownLat, ownLon), rows, cols);
    return ({ lat, lon }) => index.pixelUnder(lat, lon)?.index;
  });
  const sample = (field: Field, lat: Float32Array, lon: Float32Array): Float32Array => {
    const pixelAt = finder();
    return lat.map((latDeg, at) => {
      const index = pixelAt({ lat: latDeg, lon: lon[at] });
      return index === undefined ? Number.NaN : field.pixel(index).value;
    });
  };
  return producersImages(swath).map((field) => ({
    info: field,
    timeMs: (start + end) / 2,
    satelliteLonDeg: swath.geostationaryLonDeg as number,
    sample: (lat, lon) => sample(field, lat, lon),
  }));
}

export function imagesOf(product: Grid | Swath): GeostationaryImage[] {
  return product.kind === 'grid' ? gridImages(product) : swathImages(product);
}
