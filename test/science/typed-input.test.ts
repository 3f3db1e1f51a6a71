import { expect, test } from 'vitest';
import { quoted } from '../../src/main/api/command-line';
import { parseNumber, parsePixel, parsePosition } from '../../src/shared/model/typed-input';

test.each([
  ['−2', -2],
  ['+0.25 K', 0.25],
  ['1,5', 1.5],
  ['8,294', 8294],
  ['1e-3', 0.001],
  ['20 °C', Number.NaN],
  ['', Number.NaN],
  ['0x10', Number.NaN],
])('"%s" in a box of kelvin is %f', (text, value) => {
  expect(parseNumber(text, 'K')).toBe(value);
});

test.each([
  ['19.719° S, 177.369° E', { lat: -19.719, lon: 177.369 }],
  ['−18.5 176', { lat: -18.5, lon: 176 }],
  ['147W 70.5N', { lat: 70.5, lon: -147 }],
  ['10° 30′ s; 20° 15′ w', { lat: -10.5, lon: -20.25 }],
  ['-10 S, 20 E', undefined],
  ['10 N, 20 S', undefined],
  ['91, 0', undefined],
])('the place "%s"', (text, place) => {
  expect(parsePosition(text)).toEqual(place);
});

test('a pixel is found in the read-out', () => {
  expect(parsePixel('19.7° S, 177.4° E · row 700, column 843 · 297.10 K')).toEqual({
    row: 700,
    col: 843,
  });
});

test("a command's words are quoted for the platform's shell", () => {
  expect(quoted('/data/a.nc', 'linux')).toBe('/data/a.nc');
  expect(quoted("Ann's $HOME", 'linux')).toBe(String.raw`'Ann'\''s $HOME'`);
  expect(quoted("Ann's $HOME", 'win32')).toBe("'Ann''s $HOME'");
});
