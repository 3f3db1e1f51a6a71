import { describe, expect, test } from 'vitest';
import { cfTimeDecoder } from '../../src/main/products/cf-time';
import { factorOf, temperatureScale } from '../../src/main/products/units';
import { swathscope, swathscopeJson } from '../support/cli';
import { near } from '../support/products';
import { canWriteUnruly, unruly } from '../support/unruly';

test.each([
  ['C', ['degC', 'Degrees Celsius', 'deg. C', '℃', 'ºC', 'Â°C', 'degree_Celsius (ITS-90)', 'Cel']],
  ['K', ['K', 'Kelvins', 'degrees_K', 'deg K']],
  ['F', ['degF', '°F', 'degrees Fahrenheit']],
  [undefined, ['', 'degrees', 'K m-1', 'km', 'counts', 'mK']],
])('spellings of the scale %s', (scale, spellings) => {
  expect(spellings.map(temperatureScale)).toEqual(spellings.map(() => scale));
});

test('other measures', () => {
  expect(factorOf('speed', 'm s**-1')).toBe(1);
  expect(factorOf('speed', 'knots')).toBeCloseTo(0.514444);
  expect(factorOf('vapour', 'g/cm^2')).toBe(10);
  expect(factorOf('angle', 'degrees_W')).toBe(-1);
  expect(factorOf('duration', 'metres')).toBeUndefined();
  expect(cfTimeDecoder('hrs since 2000/1/1 06')(6)).toBe(Date.UTC(2000, 0, 1, 12));
});

describe.skipIf(!canWriteUnruly)('attributes are held to the values', () => {
  function described(name, field = 'sst') {
    const { fields, warnings } = swathscopeJson('info', unruly(name));
    return { ...fields.find((one) => one.name === field), warnings: warnings.join(' ') };
  }

  test.each([
    ['stale-kelvin.nc', /labelled "kelvin".*°C.*range.*not applied/],
    ['stale-celsius.nc', /labelled "degree_C".*kelvin/],
    ['unlabelled.nc', /names no unit.*°C/],
    ['fahrenheit.nc', /^$/],
    ['integer-range.nc', /^$/],
  ])('%s', (name, warning) => {
    const { warnings, ...sst } = described(name);
    expect(sst).toMatchObject({ valid: 6, ...near({ mean: 295.65 }) });
    expect(warnings).toMatch(warning);
  });

  test('what fits no scale is refused', () => {
    const { status, stderr } = swathscope('info', unruly('lost-scale.nc'));
    expect(status).toBe(1);
    expect(stderr).toMatch(/lost-scale\.nc: "sst" is typically 2250/);
  });

  test.each([
    ['fills.nc', 1],
    ['integer-fill.nc', 2],
  ])('undeclared fills in %s', (name, valid) => {
    expect(described(name)).toMatchObject({ valid, ...near({ mean: 293.15 }) });
  });

  test.each(['NETCDF4', 'NETCDF3_CLASSIC'])(
    'a range of floats on packed integers, in %s',
    (form) => {
      expect(described(`physical-range-${form}.nc`)).toMatchObject({
        valid: 5,
        ...near({ max: 297.15 }),
      });
    },
  );

  test('a range that removes most of a variable is warned of', () => {
    expect(described('narrow-range.nc')).toMatchObject({
      valid: 1,
      warnings: expect.stringMatching(/removes 83 %/),
    });
  });

  test('codes beside a scale are missing, with their meaning', () => {
    expect(described('codes.nc', 'wind_speed')).toMatchObject({
      valid: 2,
      mean: 7.5,
      warnings: '',
    });
    const { missing } = swathscopeJson('probe', unruly('codes.nc'), '--row', 0, '--col', 0);
    expect(missing.wind_speed).toBe('heavy rain');
  });

  test('wind and vapour in other units', () => {
    const { values } = swathscopeJson('probe', unruly('knots.nc'), '--at', '10,20');
    expect(values).toMatchObject(near({ wind_speed: 5.1444, tcwv: 30 }));
  });

  test.each([
    ['west.nc', 295.15],
    ['shifted.nc', 293.15],
  ])('longitudes of %s', (name, sst) => {
    expect(swathscopeJson('probe', unruly(name), '--at', '10,-122').values).toMatchObject(
      near({ sst }),
    );
  });

  test("an L2P's SST, band and time offset, and its empty wind beside a model's", () => {
    const probe = swathscopeJson(
      'probe',
      unruly('l2p.nc'),
      unruly('merra.nc'),
      '--row',
      0,
      '--col',
      0,
    );
    expect(probe.time).toBe('2016-06-01T06:00:01.500Z');
    expect(probe.values).toMatchObject(
      near({ sst: 293.15, bt11: 291.15, wind_speed: 5, tcwv: 20 }),
    );
  });
});
