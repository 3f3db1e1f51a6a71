/** Zip archives from Info-ZIP, and bzip2 from the C library. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { openContainer } from '../../src/main/containers/open';
import { offeredOptions } from '../../src/shared/model/read-options';
import { readSeries } from '../support/products';
import { hasPrograms, run, zipped } from '../support/programs';
import { fixture, ROOT, saved } from '../support/samples';

const TEXT = 'SYNTHETIC\n'.repeat(100);
const textOf = async (path, options?) => (await openContainer(path, options)).text.whole();

test('every stream of a bzip2 file is read', async () => {
  const { sst } = await readSeries(fixture('table.csv.bz2'));
  expect(sst).toEqual(Array.from({ length: 24 }, (_, hour) => 290.5 + hour));
});

test('a gzipped tar archive of HDF5 is named as tar', async () => {
  const path = saved('archive', '');
  run('tar', ['-czf', path, 'types.h5'], join(ROOT, 'test/fixtures'));
  await expect(openContainer(path)).rejects.toThrow(/tar -xf/);
});

describe.skipIf(!hasPrograms('zip'))('zip', () => {
  test.each([[[]], [['-0']], [['-fz']], [['-fd']]])(
    'of one member opens, with flags %j',
    async (flags) => {
      expect(await textOf(zipped({ 'folder/a.txt': TEXT }, flags))).toBe(TEXT);
    },
  );

  test('names the notes that it leaves out, and can still open one', async () => {
    const path = zipped({ 'README.txt': 'Hello\n', '__MACOSX/._a': '\0', a: TEXT, 'a.md5': '0' });
    const { text, warnings } = await openContainer(path);
    expect(text.whole()).toBe(TEXT);
    expect(warnings.join()).toContain('README.txt, __MACOSX/._a, a.md5');
    expect(await textOf(path, { member: 'README.txt' })).toBe('Hello\n');
  });

  test('of several offers them, and each has a path', async () => {
    const path = zipped({ 'june/a': TEXT, 'b.gz': gzipSync('B\n') });
    const { message } = await openContainer(path).catch((error) => error);
    expect(offeredOptions(message).map(({ value }) => value)).toEqual(['june/a', 'b.gz']);
    expect(await textOf(path, { member: 'a' })).toBe(TEXT);
    expect(await textOf(join(path, 'b.gz'))).toBe('B\n');
    await expect(textOf(path, { member: 'c' })).rejects.toThrow(/no member "c"/);
    await expect(textOf(join(saved('plain', TEXT), 'a'))).rejects.toThrow(/not a folder/);
  });

  test('may hold a workbook', async () => {
    const path = zipped({ 'book.xlsx': readFileSync(fixture('book.xlsx')) });
    expect(await textOf(path, { sheet: 'Leg 2' })).toContain('10.5,-20.5,25');
  });

  const changed = (path, change) => saved('changed', change(readFileSync(path)));

  test.each([
    [() => zipped({ a: TEXT }, ['-P', 'word']), /"a" is encrypted/],
    [() => zipped({ a: TEXT }, ['-Z', 'bzip2']), /"a" is compressed with bzip2/],
    [() => zipped({ a: readFileSync(zipped({ b: TEXT })) }), /zip twice/],
    [() => zipped({ 'META-INF/manifest.xml': '', 'content.xml': '' }), /\.ods/],
    [() => changed(zipped({ a: TEXT }), (bytes) => bytes.subarray(0, -30)), /truncated/],
    [
      () => changed(zipped({ a: TEXT }, ['-0']), (bytes) => bytes.with(200, 65)),
      /CRC does not match/,
    ],
    [() => saved('none', Buffer.from('PK\x05\x06'.padEnd(22, '\0'))), /holds no files/],
  ])('is refused by its cause (%#)', async (write, cause) => {
    await expect(openContainer(write())).rejects.toThrow(cause);
  });
});
