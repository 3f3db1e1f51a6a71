/** What the lidar adds to each collocated pixel: its cloud, and the cold bias that this should cause. */
import { neutralField } from '../../../shared/model/field-names';
import { sparseField } from '../../../shared/model/fields';
import { inSentence } from '../../../shared/model/format';
import { type ColumnSummary, LIDAR_CLASSES } from '../../../shared/model/lidar-classes';
import type { FieldPixel, LidarLayer, Sensor } from '../../../shared/model/products';
import type { LidarMatch } from '../../collocation/lidar-pixels';
import { summariseColumn } from '../../collocation/lidar-track';
import type { IceCloud } from '../../physics/cirrus/slab';
import { STEEPEST_ZENITH_DEG } from '../../physics/infrared/bands';
import { guessColumnVapourMm, guessProfile } from '../../physics/infrared/model';
import { MODEL } from '../../physics/infrared/trained';
import { firstGap } from '../../physics/scene';
import { cirrusEffect } from '../../retrieval/cirrus-bias';
import type { Retrieval } from '../../retrieval/retrieval';
import { RETRIEVALS } from '../../retrieval/retrievals';
import { TESTED_SST } from '../../screening/screen';
import type { LidarCollocation } from '../lidar-collocation';
import type { Run } from '../run';

const LAPSE_K_PER_KM = 6.5;
const SEA_K = [270, 310];

const absent = (missing: string): FieldPixel => ({ value: Number.NaN, missing });

function iceCloud({
  opticalDepth,
  midTemperatureK,
  topTemperatureK,
  topKm,
  baseKm,
}: LidarLayer): IceCloud {
  const fromTopK = topTemperatureK + (LAPSE_K_PER_KM * (topKm - baseKm || 0)) / 2;
  return { opticalDepth, temperatureK: midTemperatureK || fromTopK };
}

/** The run's own algorithm; for a producer's SST, the sensor's NLSST. */
function modelledRetrieval({ resolved, scene }: Run): Retrieval | undefined {
  return resolved.retrieval ?? RETRIEVALS.find(({ sensor }) => sensor && sensor === scene.sensor);
}

function estimateBias(run: Run, index: number, { track, record }: LidarMatch): FieldPixel {
  const { scene } = run;
  const column = track.column(record);
  const kind = summariseColumn(column).class;
  if (kind === 'clear') return { value: 0 };
  if (kind !== 'thin_cirrus')
    return absent(
      `modelled for thin cirrus only; this is ${inSentence(LIDAR_CLASSES[kind].label)}`,
    );
  const form = modelledRetrieval(run)?.form;
  if (!form) return absent('modelled for the infrared regressions only');
  const gap = firstGap(scene, [TESTED_SST, 'sensor_zenith'], index);
  if (gap) return absent(gap);

  const at = (name: string): number =>
    scene.has(name) ? scene.field(name).pixel(index).value : Number.NaN;
  const [sstK, latDeg, zenithDeg] = [
    at('sst_reference') || at(TESTED_SST),
    at('lat'),
    at('sensor_zenith'),
  ];
  if (at('land') === 1) return absent('over land');
  if (sstK < SEA_K[0] || sstK > SEA_K[1]) return absent('the SST is not that of a sea');
  if (zenithDeg > STEEPEST_ZENITH_DEG) return absent(`sensor zenith over ${STEEPEST_ZENITH_DEG}°`);
  const tcwvMm = at('tcwv') > 0 ? at('tcwv') : guessColumnVapourMm(MODEL, sstK, latDeg);
  const profile = guessProfile(MODEL, { sstK, tcwvMm, latDeg });
  const sea = { sstK, profile, zenithDeg, solarZenithDeg: at('solar_zenith') };
  const clouds = column.layers.filter(({ type }) => type === 'cloud').map(iceCloud);
  const { biasK } = cirrusEffect(form, scene.sensor as Sensor, sea)(clouds);
  return Number.isNaN(biasK) ? absent('no temperature for the cloud') : { value: biasK };
}

/** What `cirrus_bias` and `sst_corrected` rest on; empty where the run has neither. */
export function cirrusAssumptions(run: Run): string[] {
  if (!run.scene.has('cirrus_bias')) return [];
  const standIn = run.resolved.retrieval
    ? []
    : [
        `${modelledRetrieval(run)?.name} stands in for the producer's algorithm in the cirrus bias.`,
      ];
  return [
    "The cirrus bias is simulated, not measured: the lidar's layers, with ice size from temperature, over a typical profile at the pixel's view angle. Sunlight is left out.",
    ...standIn,
  ];
}

export function addCirrusFields(run: Run, lidar: LidarCollocation): void {
  const { scene } = run;

  function add(name: string, read: (match: LidarMatch, index: number) => FieldPixel): void {
    const pixel = (index: number): FieldPixel => {
      const match = lidar.matches().get(index);
      return match ? read(match, index) : absent('not collocated with the lidar');
    };
    scene.add(
      sparseField(neutralField(name), scene.rows * scene.cols, () => lidar.matches().keys(), pixel),
    );
  }

  function addOfColumn(name: string, read: (column: ColumnSummary) => number): void {
    add(name, ({ track, record }) => {
      const column = summariseColumn(track.column(record));
      const value = read(column);
      if (!Number.isNaN(value)) return { value };
      return absent(column.class === 'clear' ? 'no cloud' : 'the lidar does not give it');
    });
  }

  addOfColumn('lidar_optical_depth', ({ opticalDepth }) => opticalDepth);
  addOfColumn('lidar_top_height', ({ topKm }) => topKm);
  if (!scene.sensor || !scene.has(TESTED_SST) || !scene.has('sensor_zenith')) return;
  add('cirrus_bias', (match, index) => estimateBias(run, index, match));
  add('sst_corrected', (match, index) => {
    const [bias, sst] = [estimateBias(run, index, match), scene.field(TESTED_SST).pixel(index)];
    return { value: sst.value + bias.value, missing: sst.missing ?? bias.missing };
  });
}
