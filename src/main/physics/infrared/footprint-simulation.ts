/** Runs the model for each of an aircraft's footprints, at the height of the flight. */
import { range } from 'd3-array';
import { lazy } from '../../../shared/model/lazy';
import { copyShared, pixelsIn } from '../../../shared/model/windows';
import { floats } from '../../kernels/workspace';
import {
  type ClearSky,
  optionalValues,
  type Scene,
  type Simulated,
  type WholeScene,
} from '../scene';
import { guessColumnVapourMm, simulate } from './model';
import { pressureAtHeight } from './profile';
import { channelsOf, type ProfileAt, profileOver } from './tie-simulation';
import { ASSUMED_WIND_MS, secantOf } from './tie-states';
import { MODEL } from './trained';

/** `channelNames` gives the model's channel for each band. `profileAt` takes a pixel's row and column. */
export function simulateAtFootprints(
  scene: WholeScene,
  channelNames: Record<string, string>,
  profileAt?: ProfileAt,
): Pick<ClearSky, 'simulate' | 'atmosphereAt'> {
  const channels = channelsOf(channelNames);
  const bands = Object.keys(channels);

  const atmosphereAt: ClearSky['atmosphereAt'] = (index) => {
    const [sstK, latDeg, zenithDeg, windMs, tcwvMm, heightKm] = [
      'sst_reference',
      'lat',
      'sensor_zenith',
      'wind_speed',
      'tcwv',
      'altitude',
    ].map((name) => optionalValues(scene, name)?.[index] ?? Number.NaN);
    const measured = profileAt?.(Math.floor(index / scene.cols), index % scene.cols);
    if (measured?.levels.length === 0 || Number.isNaN(sstK + latDeg + secantOf(zenithDeg)))
      return undefined;
    const profile = profileOver(
      { sstK, latDeg, tcwvMm: tcwvMm || guessColumnVapourMm(MODEL, sstK, latDeg) },
      measured,
    );
    const observerHpa = heightKm >= 0 ? pressureAtHeight(profile, heightKm) : 0;
    return {
      channels,
      profile,
      view: {
        sstK,
        secant: secantOf(zenithDeg),
        windMs: windMs >= 0 ? windMs : ASSUMED_WIND_MS,
        observerHpa,
      },
    };
  };

  const rows = range(scene.rows).map((row) =>
    lazy((): Simulated[] => {
      const results = range(scene.cols).map((col) => {
        const air = atmosphereAt(row * scene.cols + col);
        return air && simulate(Object.values(channels), air.profile, air.view);
      });
      return bands.map((_, at) => {
        const [btK, perSst, perLnVapour] = (['btK', 'perSst', 'perLnVapour'] as const).map((part) =>
          Float32Array.from(results, (result) => result?.[at][part] ?? Number.NaN),
        );
        return { btK, perSst, perLnVapour };
      });
    }),
  );

  function simulateBand({ window }: Scene, band: string): Simulated {
    const [btK, perSst, perLnVapour] = (['btK', 'perSst', 'perLnVapour'] as const).map((part) => {
      const values = floats(pixelsIn(window));
      for (const row of range(window.row, window.row + window.rows)) {
        const line = { row, col: 0, rows: 1, cols: scene.cols };
        copyShared(rows[row]()[bands.indexOf(band)][part], line, values, window);
      }
      return values;
    });
    return { btK, perSst, perLnVapour };
  }

  return { atmosphereAt, simulate: simulateBand };
}
