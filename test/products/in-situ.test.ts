/** The netCDF values are in scripts/fixtures/in_situ.py. All the text here is synthetic. */

import { expect, test } from 'vitest';
import { readSeries } from '../support/products';
import { fixture, saved } from '../support/samples';

test.each([
  ['iquam.nc', { producer_quality: [5, 4, 2], platforms: ['A', 'A', 'B'] }],
  ['saildrone.nc', { TEMP_AIR_MEAN: [15, 16, 17] }],
  ['ragged.nc', { platforms: ['A', 'A', 'B'] }],
])('%s', async (name, own) => {
  expect(await readSeries(fixture(name))).toMatchObject({
    times: ['00', '10', '20'].map((minute) => `2016-06-01T06:${minute}:00.000Z`),
    lat: [0.01, 0.02, 0.03],
    lon: [-149.99, -149.98, -149.97],
    sst: [293.15, 294.15, 295.15],
    ...own,
  });
});

test('an EOL sounding runs past midnight', async () => {
  expect(await readSeries(fixture('sonde.eol'))).toMatchObject({
    times: ['2016-06-01T23:59:59.000Z', '2016-06-02T00:00:00.500Z'],
    lon: [-150, -149.9999],
    pres: [320.5, 321.5],
    tdry: [245.15, 245.3],
    rh: [null, 30],
  });
});

test('historical NDBC: nines are missing by column, and the position is asked for', async () => {
  const path = saved(
    'station.txt',
    `#YY  MM DD hh mm WDIR WSPD   PRES  WTMP
#yr  mo dy hr mn degT m/s     hPa  degC
2016 06 01 05 50   99 99.0  999.0  20.5
2016 06 01 06 50  999  7.5 9999.0 999.0`,
  );
  expect((await readSeries(path)).warnings.join()).toMatch(/--position/);
  expect(await readSeries(path, { position: '42.5,-70.5' })).toMatchObject({
    times: ['2016-06-01T05:50:00.000Z', '2016-06-01T06:50:00.000Z'],
    lon: [-70.5, -70.5],
    WDIR: [99, null],
    wind_speed: [null, 7.5],
    PRES: [999, null],
    sst: [293.65, null],
    warnings: [],
  });
});

test('ICARTT: codes are masked before scaling, and time runs past midnight', async () => {
  const lines = [
    ...['19, 1001', 'SYNTHETIC', '-', '-', '-', '1, 1', '2016, 06, 01, 2016, 07, 01', '1'],
    ...['Start_UTC, s', '3', '1, 1, 0.1', '-999, -999, -999'],
    ...['Latitude, deg', 'Longitude, deg', 'O3, ppbv', '0', '2', 'LLOD_FLAG: -888'],
    'Start_UTC, Latitude, Longitude, O3',
    ...['86399, 1, 210, 425', '86401, 2, 211, -999', '86402, 3, 212, -888'],
  ];
  const series = await readSeries(saved('flight.ict', lines.join('\n')));
  expect(series).toMatchObject({ lon: [-150, -149, -148], O3: [42.5, null, null] });
  expect(series.times[1]).toBe('2016-06-02T00:00:01.000Z');
});
