/** What pairing needs to know about a file. It is plain JSON. */
import { range } from 'd3-array';
import { validRange } from '../../../shared/model/fields';
import { isMicrowave, type Product, type Swath } from '../../../shared/model/products';
import type { ReadOptions } from '../../../shared/model/read-options';
import type { Container } from '../../containers/container';
import { boxOutline, swathOutline, timeSpan } from '../../products/coverage';
import { readProduct } from '../../products/readers';

const TRACK_POINTS = 64;

export interface FileHeader {
  product: string;
  kind: Product['kind'];
  role?: Swath['role'];
  family?: string;
  platform?: string;
  size?: string;
  fields: string[];
  synthetic: boolean;
  microwave: boolean;
  geostationary: boolean;
  /** Null where the file has no time. */
  span: [startMs: number, endMs: number] | null;
  /** Longitudes and latitudes: around a swath or a grid, or along a track. */
  outline: number[][];
}

function extentOf(
  container: Container,
  product: Product,
): { span: [number, number]; outline: number[][] } {
  if (product.kind === 'swath')
    return { span: timeSpan(container, product), outline: swathOutline(container) };
  if (product.kind === 'grid')
    return {
      span: validRange(product.times),
      outline: boxOutline(...validRange(product.lon), ...validRange(product.lat)),
    };
  if (product.kind === 'lidar') {
    const records = [
      ...range(0, product.records, Math.ceil(product.records / TRACK_POINTS)),
      product.records - 1,
    ];
    return {
      span: validRange(product.times),
      outline: records.map((record) => [product.lon[record], product.lat[record]]),
    };
  }
  const [lons, lats] = ['lon', 'lat'].map((name) =>
    validRange(product.fields.get(name)?.values() ?? []),
  );
  return { span: validRange(product.times()), outline: boxOutline(...lons, ...lats) };
}

export function readHeader(container: Container, options: ReadOptions): FileHeader {
  const product = readProduct(container, options, true);
  const { span, outline } = extentOf(container, product);
  return {
    product: product.product,
    kind: product.kind,
    ...(product.kind === 'swath' && {
      role: product.role,
      family: product.family,
      platform: product.platform,
      size: `${product.rows} × ${product.cols}`,
    }),
    ...(product.kind === 'grid' && {
      size: `${product.lat.length} × ${product.lon.length} from ${product.lat[0]}, ${product.lon[0]}`,
    }),
    fields: product.kind === 'lidar' ? [] : [...product.fields.keys()],
    synthetic: product.synthetic,
    microwave: (product.kind === 'swath' || product.kind === 'grid') && isMicrowave(product),
    geostationary: product.geostationaryLonDeg !== undefined,
    span: Number.isNaN(span[0]) ? null : span,
    outline: outline
      .filter(([lon, lat]) => !Number.isNaN(lon + lat))
      .map((point) => point.map((deg) => Number(deg.toFixed(2)))),
  };
}
