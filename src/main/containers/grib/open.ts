/** A GRIB file as a CF grid. Opening reads only the headers; a map is decoded when it is asked for. */
import { FileError } from '../../../shared/model/errors';
import type { ByteSource } from '../byte-source';
import type { Container } from '../container';
import { chooseFields } from './choose-fields';
import { inMessage, stackFields } from './datasets';
import { readEdition1 } from './edition1';
import { readEdition2 } from './edition2';
import { type Field, isUnread, type ReadableField } from './field';
import { describeUnread } from './left-out';
import { headAt, nextMessage } from './messages';

/** A year of hourly maps of ten variables makes 87,600. */
const MAX_FIELDS = 200_000;

function readFields(source: ByteSource): Field[] {
  const { path } = source;
  const all: Field[] = [];
  let next = nextMessage(source, 0);
  for (let message = 1; next !== undefined; message++) {
    const start = next;
    const { fields, end } = inMessage(path, message, () => {
      const edition = headAt(source, start).unsigned(8);
      if (edition === 1) return readEdition1(source, start, message);
      if (edition === 2) return readEdition2(source, start, message);
      throw new FileError(
        path,
        `GRIB message ${message} is of edition ${edition}; 1 and 2 are read`,
      );
    });
    for (const field of fields) all.push(field);
    if (all.length > MAX_FIELDS)
      throw new FileError(path, `it has over ${MAX_FIELDS} GRIB fields, which is the limit`);
    next = nextMessage(source, end);
  }
  return all;
}

export function openGrib(source: ByteSource): Container {
  const all = readFields(source);
  const unread = describeUnread(all.filter(isUnread));
  const readable = all.filter((field): field is ReadableField => !isUnread(field));
  if (readable.length === 0)
    throw new FileError(
      source.path,
      `nothing in this GRIB file can be used. It has ${unread.join(' It has ')}`,
    );
  const chosen = chooseFields(readable);
  const { datasets, warnings } = stackFields(source, chosen.fields);
  return {
    path: source.path,
    format: 'GRIB',
    attributes: {},
    datasets,
    tables: [],
    warnings: [...chosen.warnings, ...warnings, ...unread.map((fields) => `Left out: ${fields}`)],
    close: source.close,
  };
}
