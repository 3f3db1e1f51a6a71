/** A full-size granule written by the HDF4 C library, against its truth and against Satpy. */

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { Session } from '../../src/main/questions/session';
import { swathscope, swathscopeJson } from '../support/cli';
import {
  hasShared,
  PYTHON,
  python,
  ROOT,
  SHARED,
  saved,
  sceneFiles,
  scratchFolder,
} from '../support/samples';

describe.skipIf(!hasShared || !PYTHON)('a full scene', () => {
  let folder;
  let files;
  beforeAll(() => {
    folder = scratchFolder();
    python(join(SHARED, 'tools/make_scene.py'), folder);
    files = sceneFiles(folder);
  });

  function truth(name) {
    const path = join(folder, `${name}.f32`);
    python(
      '-c',
      'import sys, numpy; numpy.load(sys.argv[1])[sys.argv[2]].astype("<f4").tofile(sys.argv[3])',
      join(folder, 'truth.npz'),
      name,
      path,
    );
    return new Float32Array(new Uint8Array(readFileSync(path)).buffer);
  }

  test('collocated pixels by class agree with the truth, by a k-d tree on the track', () => {
    const expected = JSON.parse(
      python(join(ROOT, 'test/cli/collocate_truth.py'), join(folder, 'truth.npz')),
    );
    const found = swathscopeJson(
      'collocate',
      files.l1b,
      files.geo,
      files.lidar,
      '--min-quality',
      0,
      '--screen',
      'none',
    );
    console.log(
      'Collocated, ours and the truth:',
      Object.entries(expected)
        .map(([name, count]) => `${name} ${found[name]}, ${count}`)
        .join('; '),
    );
    for (const [name, count] of Object.entries(expected))
      expect(Math.abs(found[name] / count - 1)).toBeLessThan(0.03);
  });

  test('temperatures are within half a packing step of the truth', async () => {
    const { scene } = (await Session.open([files.l1b])).granule;
    for (const [name, band] of Object.entries({
      bt37: 20,
      bt39: 22,
      bt40: 23,
      bt11: 31,
      bt12: 32,
    })) {
      const expected = truth(`bt${band}`);
      const [values, counts] = [
        scene.values(name),
        scene.gather(Float32Array, ({ window }) => scene.field(name).image.stored(window)),
      ];
      const byCount = new Map();
      values.forEach((value, index) => void byCount.set(counts[index], value));
      // The step is the temperature between neighbouring counts; the slack is 32-bit rounding.
      const halfStep = (count) =>
        (byCount.get(count) - byCount.get(count - 1) ||
          byCount.get(count + 1) - byCount.get(count) ||
          0.1) / 2;
      const outside = values.filter(
        (value, index) => Math.abs(value - expected[index]) > halfStep(counts[index]) + 1.5e-4,
      );
      expect(outside, name).toHaveLength(0);
      expect(values.filter(Number.isNaN)).toHaveLength(name === 'bt11' ? 3 : 0);
    }
  });

  test('bias is within 0.15 K of Satpy in each bin inside 40°', () => {
    const peer = JSON.parse(python(join(SHARED, 'tools/peer_satpy.py'), folder));
    const inner = swathscopeJson('bias', ...files.all).bins.filter(
      ({ from, to }) => from >= -40 && to <= 40,
    );
    const gaps = inner.map(({ from, mean }) => mean - peer.find((bin) => bin.from === from).mean);
    console.log(
      `bias minus Satpy's: ${Math.min(...gaps).toFixed(3)} to ${Math.max(...gaps).toFixed(3)} K`,
    );
    expect(gaps).toHaveLength(16);
    expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(0.15);
  });

  test('ncdump and xarray open the output, and numpy gets the same SST and quality', () => {
    const output = join(folder, 'out.nc');
    expect(swathscope('process', ...files.all, '-o', output).status).toBe(0);
    const header = execFileSync('ncdump', ['-h', output], { encoding: 'utf8' });
    expect(header).toContain('short sea_surface_temperature(time, nj, ni)');
    expect(header).toMatch(/screen_flags:flag_meanings = "ISMASKED BTBAD /);

    const check = JSON.parse(
      python(join(ROOT, 'test/cli/check_output.py'), output, join(folder, 'truth.npz')),
    );
    console.log(check);
    expect(check.time).toMatch(/^2012-08-15T09:30:00/);
    expect(check.recipe).toMatchObject({ screen: 'obpg', retrieval: 'modis-nlsst' });
    expect(check.latError).toBeLessThan(1e-5);
    expect(check.bt11Error).toBeLessThan(0.01);
    // numpy works from the unpacked truth, so pixels within a packing step of a limit may differ.
    expect(check.sstError).toBeLessThan(0.1);
    expect(check.sameQuality).toBeGreaterThan(0.999);
  });

  test('damage after the last band that is needed still stops the result', () => {
    const bytes = readFileSync(files.l1b);
    // The thermal cube is nearly all of the file, and its last four bands are not used.
    bytes[Math.floor(0.9 * bytes.length)] ^= 0x10;
    const { status, stdout, stderr } = swathscope(
      'bias',
      saved('damaged.hdf', bytes),
      files.geo,
      files.l4,
      '--json',
    );
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/damaged\.hdf: .*corrupt/);
  });

  test('a batch gives what the single commands do', () => {
    const out = scratchFolder();
    swathscopeJson('batch', folder, '--out', out);
    const { bias, contamination } = swathscopeJson('merge', out);
    const { overall, inputs } = swathscopeJson('bias', ...files.all);
    expect(bias.overall).toMatchObject({
      count: overall.count,
      mean: expect.closeTo(overall.mean, 9),
      median: expect.closeTo(overall.median, 2),
    });
    expect(contamination.table).toEqual(swathscopeJson('collocate', ...files.all).table);
    expect(inputs[0].sha256).toBe(
      createHash('sha256').update(readFileSync(files.l1b)).digest('hex'),
    );
  });
});
