/** The CRTM reference tables, as one record for each atmosphere. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { group } from 'd3-array';
import Papa from 'papaparse';
import type { Channel, Column } from '../../src/main/physics/infrared/model';
import type { Profile } from '../../src/main/physics/infrared/profile';

export type Row = Record<string, number>;

export interface Atmosphere extends Column {
  group: number;
  windMs: number;
  profile: Profile;
  /** For each angle, a row for each channel with CRTM's results and layer optical depths. */
  views: { zenithDeg: number; secant: number; rows: Row[] }[];
}

export interface Reference {
  channels: Omit<Channel, 'depth' | 'emissivity'>[];
  atmospheres: Atmosphere[];
}

export function readTable(folder: string, name: string): Row[] {
  const bytes = readFileSync(join(folder, name));
  const text = String(name.endsWith('.gz') ? gunzipSync(bytes) : bytes);
  return Papa.parse<Row>(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
}

export function readReference(folder: string): Reference {
  const channels = readTable(folder, 'channels.csv').map((row) => ({
    name: String(row.channel),
    wavenumberPerCm: row.nu_cm1,
    interceptK: row.band_a_k,
    slope: row.band_b,
  }));
  const levels = group(readTable(folder, 'levels.csv.gz'), (row) => row.profile);
  const depths = readTable(folder, 'layer_optical_depth.csv.gz');
  const results = group(
    readTable(folder, 'clear_sky.csv.gz').map((row, at) => Object.assign(depths[at], row)),
    (row) => row.profile,
    (row) => row.zenith_deg,
  );
  const atmospheres = readTable(folder, 'profiles.csv').map((row): Atmosphere => {
    const column = (name: string): number[] =>
      (levels.get(row.profile) ?? []).map((level) => level[name]);
    return {
      group: row.group,
      sstK: row.sst_k,
      tcwvMm: row.tcwv_mm,
      latDeg: row.lat_deg,
      windMs: row.wind_ms,
      profile: {
        pressureHpa: column('p_hpa'),
        temperatureK: column('t_k'),
        vapourGPerKg: column('h2o_gkg'),
        ozonePpmv: column('o3_ppmv'),
      },
      views: [...(results.get(row.profile) ?? [])].map(([zenithDeg, rows]) => ({
        zenithDeg,
        secant: 1 / Math.cos((zenithDeg * Math.PI) / 180),
        rows: channels.map(
          ({ name }) => rows.find(({ channel }) => String(channel) === name) as Row,
        ),
      })),
    };
  });
  return { channels, atmospheres };
}
