/** Any file with two-dimensional latitude and longitude, HDF-EOS2 dimension maps included. */
import { greatest, sum } from 'd3-array';
import { fieldMap } from '../../../shared/model/fields';
import type { Field, Swath } from '../../../shared/model/products';
import { type Container, type Dataset, valueCount } from '../../containers/container';
import { withinGroup } from '../../containers/lookup';
import { dimensionMaps } from '../../containers/odl';
import { planesOf } from '../../containers/planes';
import { timeDecoderOf } from '../cf-time';
import { readPlatform } from '../modis/metadata';
import { instrumentOf, type ProductReader, platformOf, productBase } from '../reader';
import { findRowTimes } from '../row-times';
import { latitudePacking, longitudePacking, SwathArrays } from '../stored-field';
import { evenTies, fieldsFromTies, repeatedField, type TieAxis, type TieGrid } from '../tie-points';
import { type Coordinates, findCoordinates, layoutOf } from './coordinates';
import { interpreter, isModisProduct, leftOutWarning, unscaledWarning } from './variables';

/** A third dimension up to this long becomes that many fields; a longer one is a profile. */
const MAX_PLANES = 32;
/** MODIS has two tie rows in each scan. */
const MODIS_TIE_ROWS_PER_SCAN = 2;

/** The images that a variable holds on the swath's pixels: itself, its planes or none. */
function imagesOf(dataset: Dataset, arrays: SwathArrays): Dataset[] {
  if (arrays.fits(dataset)) return [dataset];
  if (dataset.shape.length !== 3 || dataset.type === 'other') return [];
  const axis = [2, 0].find(
    (at) =>
      dataset.shape[at] <= MAX_PLANES &&
      `${dataset.shape.toSpliced(at, 1)}` === `${arrays.rows},${arrays.cols}`,
  );
  return axis === undefined ? [] : planesOf(dataset, axis);
}

/** How the geolocation maps onto the finest data; undefined where they have the same pixels. */
function finestGrid(
  swath: Container,
  lat: Dataset,
  swathName: string | undefined,
  isModis: boolean,
): TieGrid | undefined {
  const maps = dimensionMaps(swath, swathName).filter(
    ({ increment, offset }) => increment > 1 && offset >= 0,
  );
  const axisFor = ({ dimensions = [], shape }: Dataset, axis: number): TieAxis | undefined => {
    const map = maps.find(
      (one) =>
        one.geoDimension === lat.dimensions?.[axis] && dimensions.includes(one.dataDimension),
    );
    const pixels = map && shape[dimensions.indexOf(map.dataDimension)];
    // The data may reach a little past the last tie point, but no further.
    if (!map || !pixels || Math.abs(pixels / map.increment - lat.shape[axis]) > 1) return undefined;
    return evenTies(lat.shape[axis], map.offset, map.increment, pixels);
  };
  const grids = swath.datasets.flatMap((dataset): TieGrid[] => {
    const [along, across] = [axisFor(dataset, 0), axisFor(dataset, 1)];
    if (!along || !across) return [];
    const rowsPerScan = isModis
      ? (MODIS_TIE_ROWS_PER_SCAN * along.pixels) / along.ties.length
      : undefined;
    return [
      { along, across, rowsPerScan: Number.isInteger(rowsPerScan) ? rowsPerScan : undefined },
    ];
  });
  return greatest(grids, ({ along, across }) => along.pixels * across.pixels);
}

function read(container: Container): Swath {
  const swaths =
    (container.format === 'HDF4' && container.groups?.filter(({ datasets }) => datasets.length)) ||
    [];
  const group = greatest(
    swaths.filter((one) => layoutOf(withinGroup(container, one)) === 'swath'),
    ({ datasets }) => sum(datasets, ({ shape }) => valueCount(shape)),
  );
  const swath = group ? withinGroup(container, group) : container;
  const { lat, lon } = findCoordinates(swath) as Coordinates;
  const isModis = isModisProduct(container);
  const interpret = interpreter(swath);
  const shown = new Set([lat, lon]);
  const unscaled: string[] = [];

  function fieldsOn(arrays: SwathArrays): Field[] {
    return swath.datasets
      .filter((dataset) => dataset !== lat && dataset !== lon && dataset.name !== 'geolocation')
      .filter((dataset) => !timeDecoderOf(dataset) && dataset.name !== 'Time')
      .flatMap((dataset) => {
        const images = imagesOf(dataset, arrays);
        if (images.length > 0) shown.add(dataset);
        return images;
      })
      .map((dataset) => {
        const { info, packing, unscaled: isUnscaled } = interpret(dataset);
        if (isUnscaled) unscaled.push(dataset.name);
        return arrays.field(info, dataset, packing);
      });
  }

  const coarse = new SwathArrays(swath, lat);
  const positions = [
    coarse.field('lat', lat, latitudePacking(lat)),
    coarse.field('lon', lon, longitudePacking(lon)),
  ];
  const grid = finestGrid(swath, lat, group?.name, isModis);
  const arrays = grid
    ? new SwathArrays(swath, { name: lat.name, shape: [grid.along.pixels, grid.across.pixels] })
    : coarse;
  const located = [...fieldsOn(coarse), ...positions];
  const fields = grid
    ? [
        ...fieldsOn(arrays),
        ...located.map((field) => repeatedField(field, grid)),
        ...fieldsFromTies(fieldMap(located), grid),
      ]
    : located;

  const times = findRowTimes(swath, arrays.rows, arrays.cols);
  return {
    ...productBase(container, 'Generic swath'),
    kind: 'swath',
    role: 'measurements',
    sensor: isModis ? 'MODIS' : undefined,
    instrument: isModis ? 'MODIS' : instrumentOf(container),
    platform: (isModis && readPlatform(container)) || platformOf(container),
    rows: arrays.rows,
    cols: arrays.cols,
    scans: grid?.rowsPerScan ? { rowsPerScan: grid.rowsPerScan, rowsCut: 0 } : undefined,
    rowTimes: times.rowTimes,
    fields: fieldMap(fields),
    estimated: {
      ...times.estimated,
      positions: grid && "Positions are interpolated by the file's dimension map.",
    },
    assumptions: ['The product is unknown, so its variables are read by their attributes alone.'],
    warnings: [
      ...unscaledWarning(unscaled),
      ...(group && swaths.length > 1
        ? [
            `Of its ${swaths.length} swaths, only "${group.name}" is shown, which has the most data.`,
          ]
        : []),
      ...leftOutWarning(
        swath.datasets.filter(
          (one) => !shown.has(one) && !timeDecoderOf(one) && !/^(Time|geolocation)$/.test(one.name),
        ),
        `are no images on the ${arrays.rows} × ${arrays.cols} pixels of "${lat.name}"`,
      ),
    ],
  };
}

export const genericSwath: ProductReader = {
  recognises: (container) => layoutOf(container) === 'swath',
  read,
};
