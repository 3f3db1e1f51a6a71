/** Damaged input gives the right answer or an error of ours. The seed is fixed, so a failure repeats. */

import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { valueCount } from '../../src/main/containers/container';
import { parseOdl } from '../../src/main/containers/odl';
import { openContainer } from '../../src/main/containers/open';
import { readProduct } from '../../src/main/products/readers';
import { isInputError } from '../../src/shared/model/errors';
import { readSeries } from '../support/products';
import { fixture, saved } from '../support/samples';

fc.configureGlobal({ seed: 20160601, numRuns: Number(process.env.MUTATIONS ?? 400) });

/** Undefined where the task fails with an error of ours. Any other error fails the test. */
async function orRefused(task) {
  try {
    return await task();
  } catch (error) {
    if (!isInputError(error)) throw error;
  }
}

const scratch = saved('mutated', '');

/** Each array that can still be read, by name. */
async function readArrays(bytes) {
  writeFileSync(scratch, bytes);
  const file = await orRefused(() => openContainer(scratch));
  const arrays = new Map();
  for (const dataset of file?.datasets ?? []) {
    const values = await orRefused(() => dataset.read());
    if (!values) continue;
    expect(values.length).toBe(valueCount(dataset.shape));
    arrays.set(dataset.name, values);
  }
  file?.close();
  return arrays;
}

describe.each(['unchunked.hdf', 'chunked.hdf', 'l1b-aqua.hdf', 'amsre-l2a.hdf', 'classic.nc'])(
  '%s',
  (name) => {
    const bytes = readFileSync(fixture(name));
    const offset = fc.noBias(fc.nat(bytes.length - 1));

    test('cut anywhere, it gives only true arrays', async () => {
      const truth = await readArrays(bytes);
      expect(truth.size).toBeGreaterThan(2);
      await fc.assert(
        fc.asyncProperty(offset, async (length) => {
          for (const [array, values] of await readArrays(bytes.subarray(0, length))) {
            expect(values).toEqual(truth.get(array));
          }
        }),
      );
    });

    test('with any byte changed, it gives whole arrays or our error', async () => {
      await fc.assert(
        fc.asyncProperty(offset, fc.nat(255), async (at, byte) => {
          await readArrays(bytes.with(at, byte));
        }),
      );
    });
  },
);

describe.each(['SYNTHETIC-packings.grib', 'SYNTHETIC-model.grib'])('%s', (name) => {
  const bytes = readFileSync(fixture(name));
  const offset = fc.noBias(fc.nat(bytes.length - 1));

  // Cut between two messages, it is a sound file of fewer.
  test('cut inside a message, it is refused', async () => {
    await fc.assert(
      fc.asyncProperty(offset, async (length) => {
        fc.pre(bytes.toString('latin1', length, length + 4) !== 'GRIB');
        expect((await readArrays(bytes.subarray(0, length))).size).toBe(0);
      }),
    );
  });

  test('with any byte changed, it gives whole arrays or our error', async () => {
    await fc.assert(
      fc.asyncProperty(offset, fc.nat(255), async (at, byte) => {
        await readArrays(bytes.with(at, byte));
      }),
    );
  });
});

describe.each([
  ['table.csv.bz2', {}],
  ['table.zip', {}],
  ['book.xlsx', { sheet: 'Cells & more' }],
])('%s, which has checksums,', (name, options) => {
  const bytes = readFileSync(fixture(name));
  const offset = fc.noBias(fc.nat(bytes.length - 1));

  async function readText(content) {
    writeFileSync(scratch, content);
    const file = await orRefused(() => openContainer(scratch, options));
    const text = file?.text?.whole();
    file?.close();
    return text;
  }

  test('with any byte changed, is right or refused', async () => {
    const truth = await readText(bytes);
    expect(truth).toContain('SYNTHETIC');
    await fc.assert(
      fc.asyncProperty(offset, fc.nat(255), async (at, byte) => {
        expect((await readText(bytes.with(at, byte))) ?? truth).toBe(truth);
      }),
    );
  });

  // Cut inside its signature it is text, and between two streams it is a sound archive.
  test('cut anywhere else, is refused', async () => {
    await fc.assert(
      fc.asyncProperty(offset, async (length) => {
        fc.pre(length > 3 && bytes.toString('latin1', length, length + 3) !== 'BZh');
        expect(await readText(bytes.subarray(0, length))).toBeUndefined();
      }),
    );
  });
});

// Plain arrays have no checksum, so only a deflated one can be held to its values.
test('a deflated HDF4 array is right or refused, whichever of its bytes is changed', async () => {
  const bytes = readFileSync(fixture('unchunked.hdf'));
  const truth = (await readArrays(bytes)).get('deflated');
  const start = bytes.indexOf(Buffer.from([0x78, 0x9c]));
  await fc.assert(
    fc.asyncProperty(fc.nat(800), fc.nat(255), async (at, byte) => {
      expect((await readArrays(bytes.with(start + at, byte))).get('deflated') ?? truth).toEqual(
        truth,
      );
    }),
  );
});

test.each(['l1b-aqua.hdf', 'cloud-properties.hdf', 'amsre-l2a.hdf', 'obpg-l2.hdf', 'ragged.nc'])(
  'as a product, a damaged %s gives whole fields or our error',
  async (name) => {
    const bytes = readFileSync(fixture(name));
    await fc.assert(
      fc.asyncProperty(fc.noBias(fc.nat(bytes.length - 1)), fc.nat(255), async (at, byte) => {
        writeFileSync(scratch, bytes.with(at, byte));
        const file = await orRefused(() => openContainer(scratch));
        const product = file && (await orRefused(() => readProduct(file, {})));
        for (const field of product?.fields.values() ?? []) {
          const values = await orRefused(() => field.values());
          if (values) expect(values).toHaveLength(product.records ?? product.rows * product.cols);
        }
        file?.close();
      }),
    );
  },
);

describe('ODL', () => {
  const text = fc.stringMatching(/^[\w (),=.:-]{0,12}$/);
  const objects = fc.array(fc.array(text, { minLength: 1, maxLength: 3 }), {
    minLength: 1,
    maxLength: 5,
  });
  const gap = fc.constantFrom('', ' ', '\t', '\r\n  ');

  function write(lists, space) {
    const items = lists.map((list, at) => {
      const value = list.map((item) => `"${item}"`).join(`,${space}`);
      return `OBJECT${space}=${space}O${at}\nVALUE${space}=${space}(${value})\nEND_OBJECT = O${at}\n`;
    });
    return `GROUP = G\n${items.join('')}END_GROUP = G\nEND\n`;
  }

  const valuesOf = (odl) =>
    parseOdl('file.hdf', odl).children[0]?.children.map(({ values }) => values.get('VALUE'));

  test('in any layout it reads back; cut short, it is whole or refused', async () => {
    await fc.assert(
      fc.asyncProperty(objects, gap, fc.nat(), async (lists, space, cut) => {
        const odl = write(lists, space);
        expect(valuesOf(odl)).toEqual(lists);
        expect((await orRefused(() => valuesOf(odl.slice(0, cut % odl.length)))) ?? lists).toEqual(
          lists,
        );
      }),
    );
  });

  test('with any mark put in, it parses or is refused', async () => {
    await fc.assert(
      fc.asyncProperty(
        objects,
        fc.nat(200),
        fc.constantFrom(...'"()=,\n\0'),
        async (lists, at, mark) => {
          const odl = write(lists, ' ');
          const found = await orRefused(() => valuesOf(odl.slice(0, at) + mark + odl.slice(at)));
          expect(found?.length ?? 0).toBeLessThanOrEqual(lists.length);
        },
      ),
    );
  });
});

describe('tables', () => {
  const quarters = (min, max) =>
    fc.integer({ min: 4 * min, max: 4 * max }).map((count) => count / 4);
  const records = fc.array(
    fc.record({
      time: fc.nat(2e9).map((seconds) => new Date(1000 * seconds).toISOString()),
      lat: quarters(-90, 90),
      lon: quarters(-179, 179),
      sst: quarters(272, 305),
    }),
    { minLength: 2, maxLength: 6 },
  );
  const form = fc.record({
    separator: fc.constantFrom(',', ';', '\t', ' ', '|'),
    comma: fc.boolean(),
    end: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
    title: fc.constantFrom('', '\ufeff', 'Leg 2\n'),
  });

  function write(rows, { separator, comma, end, title }) {
    const number = (value) => value.toFixed(2).replace('.', comma && separator !== ',' ? ',' : '.');
    const lines = rows.map(({ time, lat, lon, sst }) => [...[sst, lat, lon].map(number), time]);
    return (
      title +
      [['sst_K', 'lat', 'lon', 'time'], ...lines]
        .map((cells) => cells.join(separator) + end)
        .join('')
    );
  }

  async function read(content) {
    writeFileSync(scratch, content);
    const { times, lat, lon, sst } = await readSeries(scratch);
    return times.map((time, at) => ({ time, lat: lat[at], lon: lon[at], sst: sst?.[at] }));
  }

  test('in any form they read back', async () => {
    await fc.assert(
      fc.asyncProperty(records, form, async (rows, style) => {
        expect(await read(write(rows, style))).toEqual(rows);
      }),
    );
  });

  test('a changed character spoils at most its own row, or is refused', async () => {
    await fc.assert(
      fc.asyncProperty(
        records,
        form,
        fc.nat(),
        fc.constantFrom(...',;."\n x-0'),
        async (rows, style, place, character) => {
          const text = write(rows, style);
          const start = text.indexOf('time') + 4 + style.end.length;
          const at = start + (place % (text.length - start));
          const found =
            (await orRefused(() => read(text.slice(0, at) + character + text.slice(at + 1)))) ??
            rows;
          expect(found).toHaveLength(rows.length);
          const spoilt = found.filter(
            (row, line) => JSON.stringify(row) !== JSON.stringify({ ...row, ...rows[line] }),
          );
          expect(spoilt.length).toBeLessThanOrEqual(1);
        },
      ),
    );
  });
});
