import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseHTML } from 'linkedom';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { cutLine, cutRing } from '../../src/main/export/date-line';
import { parseCsv, swathscope, swathscopeJson } from '../support/cli';
import { fixture, saved, scratchFolder } from '../support/samples';
import { writeL2p } from '../support/write-scenes';

const NOTE = '=HYPERLINK("x")\n</p><script>alert(1)</script> é 海';
const LABEL = '@<img src=x onerror=alert(1)>';

function written(review, name) {
  const output = join(scratchFolder(), name);
  const { status } = swathscope(
    ...(name.endsWith('html') ? ['report'] : ['cases', 'export']),
    review,
    '-o',
    output,
  );
  expect(status).toBe(0);
  return readFileSync(output, 'utf8');
}

test('a case keeps its evidence, and its text stays text in every export', async () => {
  const granule = await writeL2p(3, 3, {
    lat: (row) => 10 + row / 4,
    lon: (_, col) => 20 + col / 4,
    sea_surface_temperature: (row) => 290 + row,
  });
  const review = join(scratchFolder(), 'review.json');
  const add = (row) =>
    swathscope(
      'cases',
      'add',
      review,
      granule,
      '--row',
      row,
      '--col',
      2,
      '--label',
      LABEL,
      '--note',
      NOTE,
    );
  expect([add(1).status, add(3).status]).toEqual([0, 1]);
  expect(swathscopeJson('cases', 'list', review).cases).toMatchObject([
    {
      label: LABEL,
      note: NOTE,
      lat: 10.25,
      lon: 20.5,
      values: { sst: 291 },
      recipe: { screen: 'adaptive' },
      files: [{ sha256: createHash('sha256').update(readFileSync(granule)).digest('hex') }],
    },
  ]);
  expect(parseCsv(written(review, 'x.csv'))).toMatchObject([
    { label: `'${LABEL}`, note: `'${NOTE}`, sst: 291 },
  ]);
  expect(JSON.parse(written(review, 'x.geojson')).features).toMatchObject([
    { geometry: { type: 'Point', coordinates: [20.5, 10.25] }, properties: { note: NOTE } },
  ]);

  const { document } = parseHTML(written(review, 'x.html'));
  expect(document.querySelector('.note').textContent).toBe(NOTE);
  expect(
    document.querySelectorAll('script, link, [onerror], [src]:not([src^="data:"])'),
  ).toHaveLength(0);
  expect(document.body.textContent).toContain('291.00 K');
  const picture = PNG.sync.read(
    Buffer.from(document.querySelector('.scan img').src.split(',')[1], 'base64'),
  );
  // The coldest row has the published first colour of viridis.
  expect([picture.width, ...picture.data.subarray(0, 3)]).toEqual([3, 68, 1, 84]);
});

test('the permanent version 1 file opens whole without its granules, and keeps keys that are not ours', () => {
  const stored = JSON.parse(readFileSync(fixture('review-v1.json'), 'utf8'));
  expect(swathscopeJson('cases', 'list', fixture('review-v1.json')).cases).toEqual(
    stored.cases.map(({ picture: _, ...rest }) => rest),
  );
  expect(written(fixture('review-v1.json'), 'x.html').match(/class="scan"/g)).toHaveLength(3);

  stored.project = 'x';
  stored.cases[0].ticket = 7;
  const output = join(scratchFolder(), 'merged.json');
  expect(
    swathscope(
      'cases',
      'merge',
      saved('a.json', JSON.stringify(stored)),
      fixture('review-v1.json'),
      '-o',
      output,
    ).status,
  ).toBe(0);
  expect(JSON.parse(readFileSync(output, 'utf8'))).toEqual(stored);
});

test('GeoJSON is cut at the date line, with rings anticlockwise', () => {
  expect(
    cutLine([
      [179, 0],
      [-179, 2],
    ]),
  ).toEqual([
    [
      [179, 0],
      [180, 1],
    ],
    [
      [-180, 1],
      [-179, 2],
    ],
  ]);
  const shoelace = (ring) =>
    ring.slice(1).reduce((sum, [x, y], at) => sum + (ring[at][0] * y - x * ring[at][1]) / 2, 0);
  expect(
    cutRing([
      [179, 0],
      [179, 1],
      [-178, 1],
      [-178, 0],
      [179, 0],
    ]).map(shoelace),
  ).toEqual([1, 2]);
  expect(
    cutRing([
      [0, 80],
      [120, 80],
      [-120, 80],
      [0, 80],
    ]).map(shoelace),
  ).toEqual([1800, 1800]);
});
