/** A map of observations as the subject of an analysis: every cell a pixel, at its own time. */
import { FileError } from '../../shared/model/errors';
import { neutralField } from '../../shared/model/field-names';
import { fieldMap } from '../../shared/model/fields';
import { formatCount, formatTime, isoTime } from '../../shared/model/format';
import type { Grid, GridField, ImageField, Swath } from '../../shared/model/products';
import { toVector, wrapLongitude } from '../../shared/model/sphere';
import { MINUTE_MS, RADIANS_PER_DEGREE } from '../../shared/model/units';
import { type PixelWindow, pixelsIn, pixelWindow, wholeWindow } from '../../shared/model/windows';
import { floats, withScratch } from '../kernels/workspace';
import { sunDirection } from '../physics/sun';
import { ownReference } from '../products/ghrsst-l2p';
import { asImage, imageField } from '../products/image-field';
import { MAX_PIXELS } from '../products/stored-field';
import { filledWindow, observedSpan } from './walk-grid';

/** Up to this size the whole map is taken, so that rows and columns are the file's. */
const MOST_CELLS_WHOLE = 2 ** 22;

export function isObservedSst({ nature, fields }: Grid): boolean {
  return nature === 'observation' && fields.has('sst') && !fields.get('sst')?.levels;
}

function storedPart(field: GridField, part: PixelWindow): ImageField {
  const { steps: _, levels: __, tile: ___, window, ...info } = field;
  return { ...asImage(window(part), part), ...info };
}

function calculated(
  name: string,
  part: PixelWindow,
  fill: (values: Float32Array, window: PixelWindow) => void,
): ImageField {
  function read(window: PixelWindow): Float32Array {
    const values = floats(pixelsIn(window));
    fill(values, window);
    return values;
  }
  return imageField(neutralField(name), { rows: part.rows, cols: part.cols, read }, (index) => {
    const value = withScratch(() => read(pixelWindow(part, index))[0]);
    return Number.isNaN(value) ? { value, missing: 'no time' } : { value };
  });
}

/** The time changes along a row, so the Sun's place is worked out for each minute that occurs. */
function solarZenith(
  [lat, lon, offsets]: ImageField[],
  timeOf: (offset: number) => number,
  part: PixelWindow,
): ImageField {
  const suns = new Map<number, number[]>();
  return calculated('solar_zenith', part, (values, window) => {
    const [latDeg, lonDeg, offset] = [lat, lon, offsets].map(({ image }) => image.read(window));
    values.fill(Number.NaN);
    for (let at = 0; at < values.length; at++) {
      const minute = Math.round(timeOf(offset[at]) / MINUTE_MS);
      if (Number.isNaN(minute)) continue;
      if (!suns.has(minute)) suns.set(minute, sunDirection(minute * MINUTE_MS));
      const [sun, up] = [suns.get(minute) as number[], toVector(latDeg[at], lonDeg[at])];
      values[at] = Math.acos(sun[0] * up[0] + sun[1] * up[1] + sun[2] * up[2]) / RADIANS_PER_DEGREE;
    }
  });
}

function partOf(grid: Grid): PixelWindow {
  const whole = wholeWindow({ rows: grid.lat.length, cols: grid.lon.length });
  return pixelsIn(whole) <= MOST_CELLS_WHOLE
    ? whole
    : filledWindow(grid, grid.fields.get('sst') as GridField);
}

export function tooLargeForSwath(grid: Grid): FileError {
  return new FileError(
    grid.path,
    `its SST spans ${formatCount(pixelsIn(partOf(grid)))} cells; the limit for a subject is ${formatCount(MAX_PIXELS)}. Cut out a region first, as "cdo sellonlatbox,-40,0,30,60 IN OUT" does`,
  );
}

/** Undefined if it is too large. */
export function l3AsSwath(grid: Grid): Swath | undefined {
  const part = partOf(grid);
  if (pixelsIn(part) > MAX_PIXELS) return undefined;
  const lat = calculated('lat', part, (values, { row, rows, cols }) => {
    for (let down = 0; down < rows; down++)
      values.fill(grid.lat[part.row + row + down], down * cols, (down + 1) * cols);
  });
  const lons = Float32Array.from(grid.lon, (deg) => wrapLongitude(deg));
  const lon = calculated('lon', part, (values, { col, rows, cols }) => {
    for (let down = 0; down < rows; down++)
      values.set(lons.subarray(part.col + col, part.col + col + cols), down * cols);
  });
  const fields = fieldMap([
    lat,
    lon,
    ...[...grid.fields.values()]
      .filter(({ levels }) => !levels)
      .map((field) => storedPart(field, part)),
  ]);
  const [sst, deviation, offsets] = ['sst', 'dt_analysis', 'sst_dtime'].map((name) =>
    fields.get(name),
  );
  if (sst && deviation) fields.set('sst_reference', ownReference(sst, deviation));
  const timeOf = (offset: number): number => grid.cellTimes?.decode(offset, 0) ?? Number.NaN;
  if (offsets && !fields.has('solar_zenith'))
    fields.set('solar_zenith', solarZenith([lat, lon, offsets], timeOf, part));
  const span = observedSpan(grid, part);
  const isWhole = pixelsIn(part) === grid.lat.length * grid.lon.length;
  return {
    path: grid.path,
    product: grid.product,
    synthetic: grid.synthetic,
    kind: 'swath',
    role: 'measurements',
    instrument: grid.instrument ?? grid.product,
    platform: grid.product,
    rows: part.rows,
    cols: part.cols,
    rowTimes: new Float64Array(part.rows).fill((span[0] + span[1]) / 2),
    span,
    pixelTime: offsets && ((index) => timeOf(offsets.pixel(index).value)),
    fields,
    assumptions: [
      ...grid.assumptions,
      offsets
        ? "Each cell of the map is a pixel, timed by its sst_dtime. Grids are sampled at the middle of the map's times."
        : "Each cell of the map is a pixel. The file has no sst_dtime, so all have the file's time.",
      ...(isWhole
        ? []
        : [
            `Rows and columns count from the grid's row ${part.row}, column ${part.col}, where its SST begins.`,
          ]),
    ],
    warnings: [
      ...grid.warnings,
      ...(grid.times.length > 1
        ? [
            `Only the first of ${grid.times.length} time steps is taken: ${formatTime(isoTime(grid.times[0]))}.`,
          ]
        : []),
    ],
  };
}
