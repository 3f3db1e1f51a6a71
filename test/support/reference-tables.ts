import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { SHARED } from './samples';

export function infraredTable(name) {
  const bytes = readFileSync(join(SHARED, 'reference/infrared', name));
  const text = String(name.endsWith('.gz') ? gunzipSync(bytes) : bytes);
  return Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
}
