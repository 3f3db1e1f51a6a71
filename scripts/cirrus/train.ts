/** The slab model's optics and atmospheres, with its two losses fitted to SBDART's tropical grid. */

import { cross, least, range, sum } from 'd3-array';
import { type Atmosphere, atmospheresFrom } from '../../src/main/physics/cirrus/atmospheres';
import { offsetPredictors } from '../../src/main/physics/cirrus/sbdart-offset';
import { type IceOptics, throughIce } from '../../src/main/physics/cirrus/slab';
import { observe } from '../../src/main/physics/infrared/model';
import { columnVapourMm } from '../../src/main/physics/infrared/profile';
import { ASSUMED_WIND_MS, secantOf } from '../../src/main/physics/infrared/tie-states';
import { channelNamed } from '../../src/main/physics/infrared/trained';
import { LeastSquares } from '../../src/main/physics/least-squares';
import { type Row, readTable } from '../infrared/tables';

/** Those that a retrieval reads. */
const CHANNELS = {
  modis: ['20', '22', '23', '29', '31', '32', '33', '34'],
  viirs: ['m12', 'm13', 'm14', 'm15', 'm16'],
  avhrr: ['3b', '4', '5'],
  virs: ['3', '4', '5'],
};
const ATMOSPHERES = ['tropical', 'midlat_summer', 'midlat_winter'];
const HIGHEST_KM = 50;
const DRY_AIR_J_PER_KG_K = 287.05;
const VAPOUR_J_PER_KG_K = 461.5;
const LOSSES = range(0.2, 0.5, 0.01);

function rowsWith(rows: Row[], column: string, text: string): Row[] {
  return rows.filter((row) => String(row[column]) === text);
}

function fitOptics(name: string, table: Row[], clear: Row[], grid: Row[]): IceOptics {
  const [own, visible] = [name, 'vis_0.55'].map((channel) => rowsWith(table, 'channel', channel));
  const extinction = own.map(({ qext }, at) => qext / visible[at].qext);
  const optics = {
    radiiUm: own.map((row) => row.reff_um),
    absorption: own.map(({ ssa }, at) => extinction[at] * (1 - ssa)),
    scattering: own.map(({ ssa, g }, at) => extinction[at] * ssa * (1 - g)),
  };
  const channel = channelNamed(name);
  const clearK = new Map(clear.map((row) => [row.zenith_deg, row[name]]));
  const squaredError = (loss: number[]): number =>
    sum(grid, (row) => {
      const cloud = { opticalDepth: row.tau_vis, temperatureK: row.t_cloud_k };
      const secant = secantOf(row.zenith_deg);
      const belowK = clearK.get(row.zenith_deg) as number;
      return (throughIce(channel, { ...optics, loss }, belowK, cloud, secant) - row[name]) ** 2;
    });
  return { ...optics, loss: least(cross(LOSSES, LOSSES), squaredError) as number[] };
}

function fitOffset(name: string, clear: Row[], atmospheres: Record<string, Atmosphere>): number[] {
  const problem = new LeastSquares(offsetPredictors(0, 1).length);
  for (const row of clear) {
    const { profile, sstK } = atmospheres[row.atmosphere];
    const secant = secantOf(row.zenith_deg);
    const [{ btK }] = observe([channelNamed(name)], profile, {
      sstK,
      secant,
      windMs: ASSUMED_WIND_MS,
    });
    problem.add(offsetPredictors(columnVapourMm(profile), secant), row[name] - btK);
  }
  return problem.solve(0) as number[];
}

function mixingRatioGPerKg({ p_hpa, t_k, h2o_gm3 }: Row): number {
  const dryPa = 100 * p_hpa - (h2o_gm3 / 1000) * VAPOUR_J_PER_KG_K * t_k;
  return (h2o_gm3 * DRY_AIR_J_PER_KG_K * t_k) / dryPa;
}

export function train(folder: string): object {
  const read = (name: string): Row[] => readTable(folder, `${name}.csv`);
  const [table, grid] = ['ice_optics', 'cirrus_grid'].map((name) =>
    rowsWith(read(name), 'ice_model', 'yang_mix'),
  );
  const clear = read('cirrus_clear');
  const atmospheres = ATMOSPHERES.map((name) => {
    const levels = rowsWith(read('cirrus_atmospheres'), 'atmosphere', name).filter(
      ({ z_km }) => Number.isInteger(z_km) && z_km <= HIGHEST_KM,
    );
    const atmosphere = {
      sstK: rowsWith(clear, 'atmosphere', name)[0].sst_k,
      heightKm: levels.map((level) => level.z_km),
      pressureHpa: levels.map((level) => level.p_hpa),
      temperatureK: levels.map((level) => level.t_k),
      vapourGPerKg: levels.map(mixingRatioGPerKg),
    };
    return [name, atmosphere];
  });
  const levels = Object.fromEntries(atmospheres);
  const optics = Object.entries(CHANNELS)
    .flatMap(([sensor, bands]) => bands.map((band) => `${sensor}_${band}`))
    .map((name) => [
      name,
      {
        ...fitOptics(name, table, rowsWith(clear, 'atmosphere', 'tropical'), grid),
        sbdartOffset: fitOffset(name, clear, atmospheresFrom(levels)),
      },
    ]);
  return { optics: Object.fromEntries(optics), atmospheres: levels };
}
