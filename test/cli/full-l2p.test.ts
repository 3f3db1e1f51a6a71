/** A large L2P and a 1 km L4, written by the netCDF C library: against xarray, and on any number of threads. */
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { SURVEY_PASS } from '../../src/main/fields/run';
import { Session } from '../../src/main/questions/session';
import { closeGranule, startPass } from '../../src/main/workers/pool-granule';
import { BIN, ENV, swathscope, swathscopeJson } from '../support/cli';
import { hasShared, PYTHON, python, SHARED, saved, scratchFolder } from '../support/samples';

const PRODUCERS_SST = '--field sst --screen none --min-quality 5 --by sensor_zenith'.split(' ');
const READ_PIXEL = `
import json, sys, netCDF4
with netCDF4.Dataset(sys.argv[1]) as file:
    print(json.dumps([float(file[name][..., 1347, 2400].item()) for name in ("lat", "lon", "sea_surface_temperature")]))`;
const FIND_CHUNK = `
import sys, h5py
chunk = h5py.File(sys.argv[1])["sea_surface_temperature"].id.get_chunk_info_by_coord((0, 1348, 800))
print(chunk.byte_offset + chunk.size // 2)`;

function onThreads(threads, ...args) {
  const env = { ...ENV, SWATHSCOPE_THREADS: String(threads) };
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    encoding: 'utf8',
    env,
  });
  return { status, stdout, stderr };
}

describe.skipIf(!hasShared || !PYTHON)('a large L2P', () => {
  let folder;
  let files;
  beforeAll(() => {
    folder = scratchFolder();
    python(join(SHARED, 'tools/make_l2p.py'), folder, '--rows', '1500');
    files = ['L2P', 'L4'].map((level) =>
      join(
        folder,
        readdirSync(folder).find((name) => name.includes(level)),
      ),
    );
  });

  test("each bin of the producer's SST minus the L4 is xarray's", () => {
    const theirs = JSON.parse(python(join(SHARED, 'tools/peer_xarray.py'), folder));
    const { bins } = swathscopeJson('bias', ...files, ...PRODUCERS_SST);
    expect(bins).toMatchObject(
      theirs.map(({ from, count, mean, median }) => ({
        from,
        count,
        mean: expect.closeTo(mean, 3),
        median: expect.closeTo(median, 3),
      })),
    );
  });

  test.each([
    ['bias', ['--split', 'wind_speed', '--distribution']],
    ['info', []],
    ['probe', ['--at', '10.5,-148']],
  ])('%s prints the same on 1, 2 and 5 threads', (command, options) => {
    const [one, ...more] = [1, 2, 5].map((threads) =>
      onThreads(threads, command, ...files, ...options, '--json'),
    );
    expect(one.status).toBe(0);
    expect(more).toEqual([one, one]);
  });

  test("a pool's thread opens the same granule, and gives a strip the same part", async () => {
    const session = await Session.open(files, { onePass: true });
    const choices = { thresholds: { 'HISENZ.max': 30 } };
    const run = session.run(choices);
    const job = { files: run.files.forPool, choices, depth: 0, pass: SURVEY_PASS.name };
    const [own, pools] = [run.startPass(SURVEY_PASS), await startPass(job)];
    expect(pools(33)).toEqual(own(33));
    await closeGranule(job.files);
    session.close();
  });

  test('the pixel at a place is found, with the values that netCDF4 reads there', () => {
    const [lat, lon, sstK] = JSON.parse(python('-c', READ_PIXEL, files[0]));
    expect(swathscopeJson('probe', ...files, '--at', `${lat},${lon}`)).toMatchObject({
      row: 1347,
      col: 2400,
      values: { sst: expect.closeTo(sstK, 3) },
    });
  });

  test('a damaged chunk stops a table on any thread, but not a pixel far from it', () => {
    const bytes = readFileSync(files[0]);
    bytes[Number(python('-c', FIND_CHUNK, files[0]))] ^= 0x55;
    const damaged = saved('damaged.nc', bytes);
    for (const threads of [1, 3]) {
      expect(onThreads(threads, 'bias', damaged, files[1], ...PRODUCERS_SST)).toEqual({
        status: 1,
        stdout: '',
        stderr: expect.stringMatching(/damaged.nc: "sea_surface_temperature" is corrupt/),
      });
    }
    expect(swathscope('probe', damaged, '--row', 10, '--col', 10).status).toBe(0);
    expect(swathscope('probe', damaged, '--row', 1400, '--col', 900).status).toBe(1);
  });

  test('a number of threads that is none is refused by name', () => {
    expect(onThreads('many', 'info', files[0])).toEqual({
      status: 1,
      stdout: '',
      stderr: 'swathscope: SWATHSCOPE_THREADS is "many", not a whole number from 1 to 256\n',
    });
  });
});
