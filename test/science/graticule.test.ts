import { expect, test } from 'vitest';
import { graticule } from '../../src/renderer/map/graticule';

test('a label that the edge would cut, making 176° E read 76° E, is left out', () => {
  // A degree is 100 pixels, and 176° E lies 8 pixels from the left.
  const west = 175.92;
  const map = {
    getBounds: () => ({
      getWest: () => west,
      getEast: () => west + 6,
      getSouth: () => -20,
      getNorth: () => -16,
    }),
    getContainer: () => ({ clientWidth: 600, clientHeight: 400 }),
    project: ([lon, lat]) => ({ x: 100 * (lon - west), y: 100 * (-16 - lat) }),
    unproject: ([x, y]) => ({ lng: west + x / 100, lat: -16 - y / 100 }),
  };
  const labels = graticule(map, false).features.flatMap(({ properties }) => properties.label ?? []);
  expect(labels.filter((label) => !label.endsWith('S'))).toEqual([
    '177° E',
    '178° E',
    '179° E',
    '180°',
    '179° W',
  ]);
});
