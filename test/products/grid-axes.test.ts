import { describe, expect, test } from 'vitest';
import { swathscope, swathscopeJson } from '../support/cli';
import { near } from '../support/products';
import { hasShared, SAMPLES, saved } from '../support/samples';
import { canWriteUnruly, unruly } from '../support/unruly';

const at = (name, place) => swathscopeJson('probe', unruly(name), `--at=${place}`);
const under = (name) =>
  swathscopeJson('probe', unruly('l2p.nc'), unruly(name), '--row', 0, '--col', 0);

describe.skipIf(!canWriteUnruly)('grids', () => {
  test('a gap in longitude holds nothing, and the seam is no gap', () => {
    expect(at('gap.nc', '10,-1.4').values).toMatchObject(near({ sst: 281.15 }));
    expect(at('gap.nc', '10,0.1').values).toMatchObject(near({ sst: 283.15 }));
    expect(at('gap.nc', '10,2.9').values).toMatchObject(near({ sst: 285.15 }));
    expect(swathscope('probe', unruly('gap.nc'), '--at', '10,3.2').stderr).toMatch(
      /outside the grid/,
    );
    expect(under('gap.nc').values.sst_reference).toBeNull();
  });

  test.each(['one-cell.nc', 'versions.nc', 'depths.nc'])('%s is a reference', (name) => {
    expect(under(name).values).toMatchObject(near({ sst_reference: 293.15 }));
  });

  test('each version fills the gaps of the other', () => {
    expect(swathscopeJson('info', unruly('versions.nc')).fields[0].valid).toBe(6);
  });

  test('a forecast is timed by run and step', () => {
    // 06:00 is three tenths of the way from 03:00 (282 K) to 13:00 (283 K).
    expect(under('forecast.nc').values).toMatchObject(near({ sst_reference: 282.3 }));
  });

  test('what is not used says why', () => {
    expect(under('members.nc').warnings.join()).toMatch(
      /not used: its "sst" has 2 values at each place.*"number"/,
    );
    expect(at('members.nc', '10,20').warnings.join()).toMatch(/Left out.*q \(2 × 2 × 2 × 3\)/);
    expect(under('masked.nc').warnings.join()).toMatch(/another place: its cells, from 1\.000° S/);
  });

  test('masked values are not called another place', () => {
    const { warnings } = swathscopeJson('info', 'test/fixtures/l1b-aqua.hdf', unruly('masked.nc'));
    expect(warnings.join()).toMatch(/reaches the swath, but its "sst" has no value there: fill/);
  });

  test("MERRA-2's vapour keeps its own name too", () => {
    expect(at('merra.nc', '10,20').values).toMatchObject({ tcwv: 20, TQV: 20, wind_speed: 5 });
  });

  test('of two geolocations, the one with more data is taken', () => {
    const info = swathscopeJson('info', unruly('two-places.nc'));
    expect(info).toMatchObject({ rows: 2, cols: 3 });
    expect(info.warnings.join()).toMatch(/Left out.*coarse \(2 × 2\)/);
  });
});

describe.skipIf(!canWriteUnruly)('an L3', () => {
  test('is timed cell by cell', () => {
    expect(at('l3.nc', '10,22').time).toBe('2016-06-01T22:00:00.000Z');
    expect(swathscopeJson('info', unruly('l3.nc'))).toMatchObject({
      kind: 'grid',
      start: '2016-06-01T02:00:00.000Z',
    });
    expect(under('l3.nc').warnings.join()).toMatch(/another pass.*4 h before/);
  });

  test('is the subject of matchups, by day and by night', () => {
    const rows = ['02:10Z,10,20,19', '12:00Z,10,20,19', '12:00Z,10,21,21', '22:00Z,11,22,25'];
    const buoys = saved(
      'b.csv',
      `time,lat,lon,sst\n${rows.map((row) => `2016-06-01T${row}`).join('\n')}`,
    );
    const { matchups, removed, subsets } = swathscopeJson(
      'matchup',
      unruly('l3.nc'),
      buoys,
      '--skin-offset',
      0,
    );
    expect(matchups).toMatchObject([
      { col: 0, minutes: 10, difference: 1 },
      { col: 1, difference: 0 },
    ]);
    expect(removed).toMatchObject([{ row: 1, col: 2, removed_by: 'Quality under 4' }]);
    expect(subsets).toMatchObject([
      { name: 'All' },
      { name: 'Day', mean: 0 },
      { name: 'Night', mean: 1 },
    ]);
  });

  test('is the subject of a bias, against its own reference or a grid', () => {
    expect(swathscopeJson('bias', unruly('l3.nc')).overall).toMatchObject(
      near({ count: 5, mean: 0.5 }),
    );
    expect(swathscopeJson('bias', unruly('l3.nc'), unruly('depths.nc')).overall).toMatchObject(
      near({ count: 5, mean: 0 }),
    );
  });
});

test.skipIf(!hasShared)(
  "every SST of ACSPO's L3U is a pixel",
  () => {
    const options = ['--reference', 'zero', '--min-quality', 0, '--by', 'lat'];
    expect(swathscopeJson('bias', SAMPLES.l3u, ...options).overall.count).toBe(274_760);
  },
  60_000,
);
