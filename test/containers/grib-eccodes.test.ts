/** GRIB against ecCodes' own tools, and the commands that our refusals give. */
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findDataset } from '../../src/main/containers/lookup';
import { openContainer } from '../../src/main/containers/open';
import { hasPrograms, run } from '../support/programs';
import { fixture, hasShared, sample, saved, scratchFolder } from '../support/samples';

const hasEccodes = hasPrograms('grib_get_data');
const hasCdo = hasPrograms('cdo');
const GFS = sample('grids/gfs.t12z.pgrbf120.2p5deg.grib2');

/** Where ecCodes' names differ from ours. */
const SELECTIONS = {
  skt: 'shortName=t/skt,typeOfLevel=surface',
  t2m: 'shortName=2t',
  u10: 'shortName=10u',
  v10: 'shortName=10v',
  msl: 'shortName=prmsl/msl',
};

function written(program, args, from) {
  const path = join(scratchFolder(), 'out.grib');
  run(program, [...args, from, path]);
  return path;
}

/** Every point of every map, with its place. Returns the number of maps. */
async function holdToEccodes(path) {
  const file = await openContainer(path);
  const [lats, lons] = ['latitude', 'longitude'].map((name) => findDataset(file, name).read());
  const points = lats.length * lons.length;
  let maps = 0;
  for (const dataset of file.datasets.filter(({ shape }) => shape.length > 2)) {
    const hasLevels = dataset.shape.length === 4;
    const where =
      SELECTIONS[dataset.name] ??
      `shortName=${dataset.name}${hasLevels ? ',typeOfLevel=isobaricInhPa' : ''}`;
    const levels = hasLevels ? [...findDataset(file, dataset.dimensions[1]).read()] : [];
    const lines = run('grib_get_data', [
      '-m',
      'NaN',
      '-F',
      '%.12g',
      '-p',
      'level',
      '-w',
      where,
      path,
    ])
      .split('\n')
      .filter((line) => /^\s*-?\d/.test(line));
    const values = dataset.read();
    expect(lines).toHaveLength(values.length);
    const wrong = lines.filter((line, at) => {
      const [lat, lon, value, level] = line.trim().split(/\s+/).map(Number);
      const point = at % points;
      const ours = values[Math.max(0, levels.indexOf(level)) * points + point];
      return (
        Math.abs(lat - lats[Math.floor(point / lons.length)]) > 1e-3 ||
        Math.abs(lon - lons[point % lons.length]) > 1e-3 ||
        Number.isNaN(ours) !== Number.isNaN(value) ||
        // One step of a 32-bit float.
        Math.abs(ours - value) > 2 ** -23 * Math.abs(value) + 1e-12
      );
    });
    expect([dataset.name, ...wrong.slice(0, 3)]).toEqual([dataset.name]);
    maps += values.length / points;
  }
  file.close();
  return maps;
}

describe.skipIf(!hasShared || !hasEccodes)('a measured GFS forecast', () => {
  test('every map that is read has the values of ecCodes', async () => {
    expect(await holdToEccodes(GFS)).toBe(112);
    const [seconds] = findDataset(await openContainer(GFS), 'time').read();
    expect(new Date(1000 * seconds).toISOString()).toBe('2011-01-15T12:00:00.000Z');
  });

  test.each([
    ['grid_simple', 2],
    ['grid_complex', 2],
    ['grid_simple', 1],
    ['grid_second_order', 1],
    ['grid_second_order_SPD1', 1],
    ['grid_second_order_SPD3', 1],
    ['grid_second_order_no_SPD', 1],
    ['grid_second_order_boustrophedonic', 1],
  ])('so it has in %s, edition %i', async (packing, edition) => {
    let path = written('grib_copy', ['-w', 'shortName=10u/10v/2t/sp'], GFS);
    for (const keys of ['packingType=grid_simple', `edition=${edition}`, `packingType=${packing}`])
      path = written('grib_set', ['-r', '-s', keys], path);
    expect(await holdToEccodes(path)).toBe(4);
  });
});

describe.skipIf(!hasEccodes)('the command in a refusal makes the file readable', () => {
  const model = () =>
    written('grib_copy', ['-w', 'shortName=skt'], fixture('SYNTHETIC-model.grib'));

  async function follow(path, name) {
    const { message } = await openContainer(path).catch((error) => error);
    expect(message).toContain(name);
    const [program, ...args] = /"([^"]+) IN OUT"/.exec(message)[1].split(' ');
    return openContainer(written(program, args, path));
  }

  test.each([
    'grid_jpeg',
    'grid_png',
    'grid_ccsds',
    'grid_ieee',
    'grid_second_order',
    'grid_simple_log_preprocessing',
  ])('%s', async (packing) => {
    const second = written('grib_set', ['-s', 'edition=2'], model());
    const packed = written('grib_set', ['-r', '-s', `packingType=${packing}`], second);
    const [first] = findDataset(await follow(packed, packing), 'skt').read();
    // Planted at 7°N 10°W.
    expect(first).toBeCloseTo(281.25, 2);
  });

  test.skipIf(!hasCdo).each([
    ['regular_gg_pl_grib1', 'regular_gg'],
    ['regular_gg_pl_grib2', 'regular_gg'],
    ['reduced_gg_pl_32_grib1', 'reduced_gg'],
    ['reduced_gg_pl_32_grib2', 'reduced_gg'],
    ['rotated_ll_pl_grib2', 'rotated_ll'],
    ['polar_stereographic_pl_grib2', 'polar_stereographic'],
    ['sh_pl_grib1', 'sh'],
  ])('%s', async (template, name) => {
    const [folder] = run('codes_info', ['-s']).trim().split(':').slice(-1);
    const path = written(
      'grib_set',
      ['-s', 'paramId=130,typeOfLevel=isobaricInhPa,level=850'],
      join(folder, `${template}.tmpl`),
    );
    const file = await follow(path, `grid ${name};`);
    expect(findDataset(file, 't').shape).toEqual([1, 1, 720, 1440]);
  });

  test('a file of two grids is split', async () => {
    const path = saved('in.grib', readFileSync(fixture('SYNTHETIC-mixed.grib')));
    const [, pattern] = /grib_copy IN '(.*)'/.exec((await openContainer(path)).warnings[0]);
    run('grib_copy', [path, pattern], dirname(path));
    const parts = readdirSync(dirname(path)).filter((name) => name.startsWith('OUT'));
    const wests = [];
    for (const part of parts) {
      const file = await openContainer(join(dirname(path), part)).catch(() => undefined);
      if (file) wests.push(findDataset(file, 'longitude').read()[0]);
    }
    expect(wests.toSorted()).toEqual([-10, 10]);
  });
});
