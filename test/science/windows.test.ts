/** A field is the same whichever window, strip or tile it is read through. */
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { WindowScene } from '../../src/main/fields/graph/window-scene';
import { Session } from '../../src/main/questions/session';
import { stripsOf } from '../../src/shared/model/windows';
import { writeL2p, writeL4 } from '../support/write-scenes';

/** Three strips of 65 rows, which is odd, and some rows more. */
const SIZE = { rows: 203, cols: 2001 };

const grain = (row, col) => ((Math.imul(row * 1009 + col, 2654435761) >>> 12) % 1000) / 1000;
const cloudK = (row, col) => (grain(row >> 3, col >> 3) < 0.3 ? 5 * grain(row, col) : 0);
const bandOf = (kelvin) => (row, col) =>
  grain(col, row) < 0.01 ? Number.NaN : kelvin + 0.3 * grain(row, col) - cloudK(row, col);

let session;
beforeAll(async () => {
  const axis = (first) => Array.from({ length: 200 }, (_, at) => first + at / 10);
  const swath = await writeL2p(
    SIZE.rows,
    SIZE.cols,
    {
      lat: (row, col) => 0.01 * row + 0.001 * col,
      lon: (row, col) => -100 + 0.01 * col - 0.002 * row,
      sea_surface_temperature: bandOf(299),
      brightness_temperature_4um: bandOf(297),
      brightness_temperature_11um: bandOf(295),
      brightness_temperature_12um: bandOf(293.5),
      satellite_zenith_angle: (_, col) => Math.abs(col - 400) / 10,
    },
    { sensor: 'VIIRS', platform: 'NPP' },
  );
  const sstAt = (lat, lon) => (lon > -93 && lat > 1 ? Number.NaN : 299 + Math.sin(lon) - lat / 3);
  session = await Session.open([swath, await writeL4(axis(-5), axis(-105), sstAt)]);
});

const spanOf = (size) => fc.tuple(fc.nat(size - 1), fc.integer({ min: 1, max: 80 }));
const windows = fc
  .tuple(spanOf(SIZE.rows), spanOf(SIZE.cols))
  .map(([[row, rows], [col, cols]]) => ({
    row,
    col,
    rows: Math.min(rows, SIZE.rows - row),
    cols: Math.min(cols, SIZE.cols - col),
  }));

describe.each([
  { screen: 'obpg' },
  { screen: 'virs', retrieval: 'viirs-triple' },
  { screen: 'cem', retrieval: 'mtls', against: { screen: 'obpg' } },
])('under %o', (recipe) => {
  test('any window has the values of the whole, and so has any pixel', () => {
    const run = session.run(recipe);
    expect(stripsOf(SIZE).count).toBe(4);
    expect(new Set(run.field('quality').values()).size).toBeGreaterThan(2);
    const property = fc.property(windows, (window) => {
      const scene = new WindowScene(run.scene, window);
      for (const field of run.mainFields()) {
        const [part, whole] = [scene.valuesOf(field), field.values()];
        const wrong = part.filter((value, at) => !Object.is(value, whole[scene.indexOf(at)]));
        expect(wrong.length, field.name).toBe(0);
        expect(field.pixel(scene.indexOf(0)).value, field.name).toBe(part[0]);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

test('a sweep visits each pixel once, even of a window that reaches outside the swath', () => {
  const visited = [];
  const window = { row: 60, col: 1990, rows: 200, cols: 20 };
  session.granule.scene.sweep((scene) => void visited.push(scene.window), window);
  expect(visited).toEqual(
    [
      [60, 5],
      [65, 65],
      [130, 65],
      [195, 8],
    ].map(([row, rows]) => ({ row, col: 1990, rows, cols: 11 })),
  );
});
