import { mean } from 'd3-array';
import { expect, test } from 'vitest';
import { Session } from '../../src/main/engine/session';
import { swathscope } from '../support/cli';
import { sceneFiles, scratchFolder } from '../support/samples';

test('the demo is a labelled night scene whose thin cirrus slips through the screen', async () => {
  const folder = scratchFolder();
  expect(swathscope('demo', '--out', folder).status).toBe(0);
  const session = await Session.open(sceneFiles(folder).all);
  const { files, swath, warnings } = session.summary();
  expect(files.map(({ role, synthetic }) => [role, synthetic])).toEqual(
    ['swath', 'geolocation', 'reference', 'lidar'].map((role) => [role, true]),
  );
  expect([swath.platform, warnings]).toEqual(['Aqua', []]);

  const { scene } = session.run({});
  expect(scene.values('solar_zenith').every((angle) => angle > 90)).toBe(true);
  const { pixels, classes, offset_s } = session.overpasses[0].summary();
  expect(offset_s.median).toBeCloseTo(75, 0);
  expect(new Set(classes)).toEqual(
    new Set(['clear', 'thin_cirrus', 'other_cirrus', 'other_cloud']),
  );

  const bestUnder = (name) =>
    pixels
      .filter((pixel, record) => pixel && classes[record] === name)
      .map(([row, col]) => row * swath.cols + col)
      .filter((index) => scene.values('quality')[index] === 5)
      .map((index) => scene.values('sst_difference')[index]);
  expect(bestUnder('thin_cirrus').length).toBeGreaterThan(20);
  expect(mean(bestUnder('thin_cirrus'))).toBeLessThan(mean(bestUnder('clear')) - 0.2);
});
