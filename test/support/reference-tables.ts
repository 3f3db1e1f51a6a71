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

export const obpgReference = (name) =>
  JSON.parse(readFileSync(join(SHARED, 'reference/obpg', name), 'utf8'));

/** CRTM's clear views up to a zenith angle, each with its profile and a temperature for each channel. */
export function clearViews(steepestDeg) {
  const profiles = new Map(infraredTable('profiles.csv').map((row) => [row.profile, row]));
  const views = new Map();
  for (const { profile, zenith_deg, channel, bt_k } of infraredTable('clear_sky.csv.gz')) {
    const key = `${profile} ${zenith_deg}`;
    if (!views.has(key)) views.set(key, { ...profiles.get(profile), zenith_deg });
    views.get(key)[channel] = bt_k;
  }
  return [...views.values()].filter(({ zenith_deg }) => zenith_deg <= steepestDeg);
}
