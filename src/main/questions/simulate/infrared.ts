/** The clear-sky model on atmospheres from tables. */
import { group } from 'd3-array';
import Papa from 'papaparse';
import { FileError } from '../../../shared/model/errors';
import type { ReadOptions } from '../../../shared/model/read-options';
import { guessProfile, simulate } from '../../physics/infrared/model';
import { type Level, onModelLevels, pressureAtHeight } from '../../physics/infrared/profile';
import { ASSUMED_WIND_MS, secantOf } from '../../physics/infrared/tie-states';
import { MODEL } from '../../physics/infrared/trained';
import { NumberTable } from '../../products/tables/number-table';

export interface InfraredRequest extends ReadOptions {
  profiles: string;
  levels?: string;
  zenith: number;
  observerHpa?: number;
  observerKm?: number;
}

const COLUMNS = ['profile', 'zenith_deg', 'channel', 'bt_k', 'dbt_dsst', 'dbt_dlntcwv'];

function readLevels(table: NumberTable): (profile: string) => Level[] {
  const names = table.texts('profile');
  const pressures = table.numbers('p_hpa', [0.0001, 1100], true);
  const temperatures = table.numbers('t_k', [90, 400], true);
  const vapours = table.numbers('h2o_gkg', [0, 60], true);
  const ozones = table.has('o3_ppmv') ? table.numbers('o3_ppmv', [0, 30]) : [];
  const rows = group(names.keys(), (row) => names[row]);
  return (profile) => {
    const levels = rows.get(profile)?.map((row) => ({
      pressureHpa: pressures[row],
      temperatureK: temperatures[row],
      vapourGPerKg: vapours[row],
      ozonePpmv: ozones[row],
    }));
    if (levels && levels.length > 1 && levels.some(({ pressureHpa }) => pressureHpa >= 850))
      return levels;
    throw new FileError(
      table.path,
      `it has no levels for profile ${profile} that reach down to 850 hPa`,
    );
  };
}

export async function simulateInfrared(
  request: InfraredRequest,
): Promise<{ csv: string; warnings: string[] }> {
  const table = await NumberTable.open(request.profiles, 'sst_k', request);
  const ofLevels = request.levels
    ? await NumberTable.open(request.levels, 'p_hpa', request)
    : undefined;
  const levelsOf = ofLevels && readLevels(ofLevels);
  const optional = (name: string, limits: number[]): number[] =>
    table.has(name) ? table.numbers(name, limits) : [];
  const names = table.texts('profile');
  const ssts = table.numbers('sst_k', [265, 315], true);
  const vapours = table.numbers('tcwv_mm', [0.1, 100], true);
  const latitudes = table.numbers('lat_deg', [-90, 90], true);
  const [winds, surfaces] = [optional('wind_ms', [0, 60]), optional('psfc_hpa', [850, 1100])];

  const rows = names.flatMap((name, at) => {
    const levels = levelsOf?.(name);
    const column = { sstK: ssts[at], tcwvMm: vapours[at], latDeg: latitudes[at] };
    const guess = guessProfile(MODEL, column, (levels && surfaces[at]) || undefined);
    const profile = levels ? onModelLevels(levels, guess) : guess;
    const observerHpa =
      request.observerKm === undefined
        ? request.observerHpa
        : pressureAtHeight(profile, request.observerKm);
    const view = {
      sstK: ssts[at],
      windMs: winds[at] >= 0 ? winds[at] : ASSUMED_WIND_MS,
      secant: secantOf(request.zenith),
      observerHpa,
    };
    return simulate(MODEL.channels, profile, view).map(({ btK, perSst, perLnVapour }, channel) => [
      name,
      request.zenith,
      MODEL.channels[channel].name,
      btK.toFixed(3),
      perSst.toFixed(4),
      perLnVapour.toFixed(3),
    ]);
  });
  return {
    csv: Papa.unparse([COLUMNS, ...rows], { newline: '\n' }),
    warnings: [...table.warnings, ...(ofLevels?.warnings ?? [])],
  };
}
