/** The routes that serve the map by rows, and companions that join an open swath. */
import { readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range, sum } from 'd3-array';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { forkEngine } from '../../src/main/workers/engine-process';
import { EngineHost } from '../../src/main/workers/host';
import { startServe } from '../support/cli';
import { COLS, ICE, ROWS, writeLargeSwath, writeReference } from '../support/large-swath';
import { fixture, ROOT, saved } from '../support/samples';

const STRICT = { thresholds: { 'BTVNONUNIF.max': 0.5 } };
const FLOATS_PER_BLOCK = 16;

let swath;
let reference;
beforeAll(async () => {
  [swath, reference] = [await writeLargeSwath(), await writeReference()];
});

describe('by rows', () => {
  let server;
  beforeAll(async () => {
    server = await startServe([swath]);
    await fetch(server.address.replace('/?', '/api/session?'));
  });
  afterAll(() => server.stop());

  const ask = (route, body) => server.post(route, { session: 1, recipe: {}, ...body });
  const json = async (route, body) => (await ask(route, body)).json();
  const array = async (Type, route, body) => new Type(await (await ask(route, body)).arrayBuffer());

  test('the foreseen extent is close to the true one', async () => {
    for (const foreseen of [true, false]) {
      const { footprint } = await json('extent', { foreseen });
      const digits = foreseen ? 0 : 2;
      expect(footprint.south).toBeCloseTo(0, digits);
      expect(footprint.north).toBeCloseTo(11, digits);
      expect(footprint.west).toBeCloseTo(-150, digits);
      expect(footprint.east).toBeCloseTo(-140, digits);
    }
  });

  test('a field is given for the rows asked for, or else whole', async () => {
    const two = await array(Float32Array, 'field', { name: 'sst', rows: [1099, 1101] });
    expect([...two]).toEqual([...Array(COLS).fill(280), ...Array(COLS).fill(300)]);
    const whole = await array(Float32Array, 'field', { name: 'sst' });
    expect([whole.length, whole[0], whole.at(-1)]).toEqual([ROWS * COLS, 280, 300]);
  });

  test('quality and a failed test follow the limit', async () => {
    const rows = [700, 701];
    const usual = await array(Uint8Array, 'quality', { rows });
    const strict = await array(Uint8Array, 'quality', { rows, recipe: STRICT });
    expect(Math.min(usual[500], usual[1500], strict[500])).toBeGreaterThanOrEqual(4);
    expect(strict[1500]).toBe(2);
    const failed = await array(Uint8Array, 'overlay', { rows, recipe: STRICT, name: 'BTVNONUNIF' });
    // The first warm column is 1001, and a 5 × 5 window sees it from two columns away.
    expect([failed.indexOf(1), sum(failed)]).toEqual([999, COLS - 999]);
  });

  test("a producer's flag is set at its own pixel", async () => {
    const rows = [ICE.row - 1, ICE.row + 2];
    const mask = await array(Uint8Array, 'overlay', { rows, name: 'l2p_flags:0' });
    expect([mask.indexOf(1), sum(mask)]).toEqual([COLS + ICE.col, 1]);
  });

  test('a stamp changes only with what it stands for', async () => {
    const heads = (recipe) => json('layers', { recipe, field: 'sst_retrieved' });
    const [usual, strict] = [await heads({}), await heads(STRICT)];
    const other = await heads({ retrieval: 'avhrr-nlsst' });
    expect(strict.valueStamp).toBe(usual.valueStamp);
    expect(strict.qualityStamp).not.toBe(usual.qualityStamp);
    expect(other.field.name).toBe('sst_retrieved');
    expect(other.valueStamp).not.toBe(usual.valueStamp);
  });

  test('a flag that this recipe lacks is left out, not refused', async () => {
    const overlay = 'BTVNONUNIF';
    expect((await json('layers', { overlay })).overlay.name).toBe('Uniformity, severe');
    expect((await json('layers', { overlay, recipe: { screen: 'none' } })).overlay).toBeNull();
  });

  test('however the rows are cut, their meshes cover each pixel once', async () => {
    const covered = new Uint8Array(ROWS * COLS);
    for (const rows of [
      [0, 777],
      [777, 1500],
      [1500, ROWS],
    ]) {
      const mesh = await array(Float32Array, 'mesh', { rows });
      for (const at of range(0, mesh.length, FLOATS_PER_BLOCK)) {
        const [top, left, height, width] = mesh.subarray(at);
        for (let row = top; row < top + height; row++)
          for (let col = left; col < left + width; col++) covered[row * COLS + col]++;
      }
    }
    expect(covered.every((count) => count === 1)).toBe(true);
  });

  test('rows that the swath lacks are refused', async () => {
    const beyond = await ask('quality', { rows: [ROWS - 1, ROWS + 1] });
    expect(beyond.status).toBe(422);
    expect((await beyond.json()).error).toBe('there is no row 2200: the swath has 2200 rows');
    for (const rows of [[5, 5], [-1, 5], [0.5, 5], [5]])
      expect((await ask('mesh', { rows })).status).toBe(400);
  });
});

describe('a companion', () => {
  const SOME_SECOND = 1_500_000_000;
  const firstRow = async (host, name) =>
    (await host.call((engine) => engine.field({}, name, [0, 1])))[0];
  const fieldNames = async (host) =>
    (await host.call((engine) => engine.fields({}))).fields.map(({ name }) => name);

  async function withOpen(paths, task) {
    const host = new EngineHost(forkEngine(join(ROOT, 'out/main/worker.js')));
    try {
      await task(host, await host.open(paths, false));
    } finally {
      host.close();
    }
  }

  test('joins the engine that has read the swath, and the mesh is kept', async () => {
    await withOpen([swath], async (host, before) => {
      await host.call((engine) => engine.result({}));
      await host.call((engine) => engine.extent(false));
      await firstRow(host, 'sst');
      const engine = host.current;

      const after = await host.open([reference], true);
      expect(after.files.map(({ role }) => role)).toEqual(['swath', 'reference']);
      expect(after.placement).toBe(before.placement);
      expect(host.current).toBe(engine);
      expect([await firstRow(host, 'sst'), await firstRow(host, 'sst_reference')]).toEqual([
        280, 300,
      ]);
    });
  });

  test('that brings other positions brings a new mesh', async () => {
    await withOpen([fixture('l1b-aqua.hdf')], async (host, before) => {
      const after = await host.open([fixture('geolocation-aqua.hdf')], true);
      expect(after.placement).not.toBe(before.placement);
    });
  });

  test('finds the swath read afresh if its file has changed', async () => {
    const copy = saved('l1b.hdf', readFileSync(fixture('l1b-aqua.hdf')));
    utimesSync(copy, SOME_SECOND, SOME_SECOND);
    await withOpen([copy], async (host) => {
      writeFileSync(copy, readFileSync(fixture('l1b-terra.hdf')));
      const after = await host.open([fixture('oisst-june-1.nc')], true);
      expect(after.swath.platform).toBe('Terra');
    });
  });

  test('that is bad or cancelled changes nothing, and a good one can follow', async () => {
    await withOpen([swath], async (host, before) => {
      const cut = saved('l4.nc', readFileSync(reference).subarray(0, 3000));
      await expect(host.open([cut], true)).rejects.toThrow('l4.nc');

      // The open worker's first word of progress shows that it has begun on the new files.
      Object.defineProperty(host, 'stage', {
        configurable: true,
        set: (stage) => stage && stage !== 'Starting' && host.cancel(),
      });
      await expect(host.open([reference], true)).rejects.toThrow('Cancelled');
      delete host.stage;

      expect(host.summary).toBe(before);
      expect(await fieldNames(host)).not.toContain('sst_reference');
      const [last] = await host.call((engine) => engine.field({}, 'sst', [ROWS - 1, ROWS]));
      expect(last).toBe(300);
      await host.open([reference], true);
      expect(await firstRow(host, 'sst_reference')).toBe(300);
    });
  });
});
