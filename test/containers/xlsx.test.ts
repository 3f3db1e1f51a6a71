/** The fixtures are from openpyxl; see scripts/fixtures/packed.py. */
import { describe, expect, test } from 'vitest';
import { openContainer } from '../../src/main/containers/open';
import { offeredOptions } from '../../src/shared/model/read-options';
import { readSeries } from '../support/products';
import { hasPrograms, zipped } from '../support/programs';
import { fixture } from '../support/samples';

test.each(['book.xlsx', 'book-1904.xlsx'])('%s has a line for each row', async (name) => {
  const { format, text, warnings } = await openContainer(fixture(name), { sheet: 'Cells & more' });
  expect(format).toBe('xlsx');
  expect([...text.lines()]).toEqual([
    '',
    'SYNTHETIC,,,',
    '2024-03-15 12:00:00,2024-03-15,12:00:00,2024-03-15 23:59:59.250',
    '"a ""b"", c",two lines °C,,1.5e-7',
    '',
    'TRUE,,,36:00:00',
    '12.5,2024-03-15 06:00:00,2024-03-15 00:00:00,',
  ]);
  expect(warnings.join('\n')).toMatch(/error.*B6 \(#N\/A\).*\n.*results.*C6.*\n.*"S".*A7/);
});

test.each([undefined, 'Leg 3', 'Blank'])(
  'with the sheet %s, those with data are offered',
  async (sheet) => {
    const { message } = await openContainer(fixture('book.xlsx'), { sheet }).catch(
      (error) => error,
    );
    expect(offeredOptions(message)).toEqual(
      ['Cells & more', 'Leg 2'].map((value) => ({ name: 'sheet', value })),
    );
  },
);

test('a sheet is a table of points', async () => {
  expect(await readSeries(fixture('book.xlsx'), { sheet: 'leg 2' })).toMatchObject({
    times: ['2024-03-15T12:00:00.000Z'],
    lat: [10.5],
    sst: [298.15],
  });
});

describe.skipIf(!hasPrograms('zip'))('as other programs write it', () => {
  const relation = (kind, target) =>
    `<Relationships><Relationship Id="a" Type="http://x/${kind}" Target="${target}"/></Relationships>`;
  const workbookOf = (rows) =>
    zipped({
      '[Content_Types].xml': '<Types/>',
      '_rels/.rels': relation('officeDocument', '/xl/book.xml'),
      'xl/_rels/book.xml.rels': relation('worksheet', 'one.xml'),
      'xl/book.xml': '<x:workbook><x:sheet name="One" r:id="a"/></x:workbook>',
      'xl/one.xml': `<?xml version="1.0"?>\r\n<x:worksheet><x:sheetData>${rows}</x:sheetData></x:worksheet>`,
    });

  test('with prefixes, no cell names, inline and rich text, results of formulas and ISO dates', async () => {
    const cells = [
      '<c t="inlineStr"><is><r><t>S</t></r><r><t>ST_x000D_&#176;C</t></r><rPh><t>no</t></rPh></is></c>',
      '<c/><c><f>1+1</f><v>2</v></c><c t="str"><f>A1</f><v>a;b</v></c>',
      '<c t="d"><v>2024-03-15T12:00:00</v></c>',
    ];
    const { text } = await openContainer(workbookOf(`<row/><row>${cells.join('')}</row>`));
    expect(text.whole()).toBe('\nSST °C,,2,"a;b",2024-03-15 12:00:00\n');
  });

  test.each([
    ['', /no sheet of the workbook holds anything/],
    ['<row r="9999999"><c><v>1</v></c></row>', /out of order or range/],
    ['<row><c t="s"><v>4</v></c></row>', /A1 refers to text that it lacks/],
    ['<row><c><v>1</v></c>', /not well-formed/],
    [`${'<row><c r="XFD1"><v>1</v></c></row>'.repeat(20_000)}`, /256 MiB/],
  ])('a bad sheet is refused (%#)', async (rows, cause) => {
    await expect(openContainer(workbookOf(rows))).rejects.toThrow(cause);
  });
});
