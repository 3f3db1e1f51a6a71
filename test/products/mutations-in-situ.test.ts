/** Damaged in situ files give whole records or an error of ours. All are synthetic, and the seed is fixed. */
import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isInputError } from '../../src/shared/model/errors';
import { readSeries } from '../support/products';
import { saved } from '../support/samples';
import { canWriteUnruly, unruly } from '../support/unruly';

fc.configureGlobal({ seed: 20160601, numRuns: Number(process.env.MUTATIONS ?? 400) });

const scratch = saved('mutated', '');

/** Undefined where the file is refused. Any other error fails the test. */
async function recordsIn(content) {
  writeFileSync(scratch, content);
  try {
    const { times, lat, lon, sst } = await readSeries(scratch);
    return times.map((time, at) => ({ time, lat: lat?.[at], lon: lon?.[at], sst: sst?.[at] }));
  } catch (error) {
    if (!isInputError(error)) throw error;
  }
}

function expectPlausible(records = []) {
  for (const { lat, lon, sst } of records) {
    expect(Math.abs(lat ?? 0)).toBeLessThanOrEqual(90);
    expect(Math.abs(lon ?? 0)).toBeLessThanOrEqual(180);
    expect(Math.abs((sst ?? 295.5) - 295.5)).toBeLessThanOrEqual(27.5);
  }
}

const SEABASS = `/begin_header
/missing=-9999
/delimiter=comma
/fields=date,time,lat,lon,depth,Wt
/units=yyyymmdd,hh:mm:ss,degrees,degrees,m,degreesC
/end_header
20160601,06:00:00,-10.5,-20.25,1,20.5
20160601,07:00:00,-10.5,-20.25,1,21.5
20160601,08:00:00,-10.5,-20.25,1,22.5
`;

const LOGBOOK = `Cruise 7; all times are UTC+2
Date;Time;AM/PM;Lat;Lat min;N/S;Lon;Lon min;E/W;Depth (m);SST (°C);SST QARTOD
2016-06-01;8:00;AM;10;30,0;S;20;15,0;W;1;20,5;1
2016-06-01;9:00;AM;10;30,0;S;20;15,0;W;1;21,5;1
2016-06-01;10:00;AM;10;30,0;S;20;15,0;W;1;22,5;1
`;

const TRUTH = [0, 1, 2].map((at) => ({
  time: `2016-06-01T0${6 + at}:00:00.000Z`,
  lat: -10.5,
  lon: -20.25,
  sst: expect.closeTo(293.65 + at, 2),
}));

describe.each([
  ['SeaBASS', SEABASS],
  ['a logbook', LOGBOOK],
])('%s', (_name, text) => {
  test('cut anywhere, it keeps its whole lines or is refused', async () => {
    expect(await recordsIn(text)).toEqual(TRUTH);
    for (let length = 0; length < text.length; length++) {
      const whole = (await recordsIn(text.slice(0, length)))?.slice(0, -1) ?? [];
      expect(whole).toEqual(TRUTH.slice(0, whole.length));
    }
  });

  test('with any character changed, it is plausible or refused', async () => {
    const character = fc.constantFrom(...',;."\n /=x-09#');
    await fc.assert(
      fc.asyncProperty(fc.noBias(fc.nat(text.length - 1)), character, async (at, other) => {
        expectPlausible(await recordsIn(text.slice(0, at) + other + text.slice(at + 1)));
      }),
    );
  });
});

test.skipIf(!canWriteUnruly)('damaged Argo profiles are plausible or refused', async () => {
  const bytes = readFileSync(unruly('argo-NETCDF3_CLASSIC.nc'));
  expect(await recordsIn(bytes)).toHaveLength(3);
  await fc.assert(
    fc.asyncProperty(fc.noBias(fc.nat(bytes.length - 1)), fc.nat(255), async (at, byte) => {
      expectPlausible(await recordsIn(bytes.with(at, byte)));
    }),
  );
});
