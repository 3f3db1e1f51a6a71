/** What the lidar adds to each collocated pixel: its cloud, and the cold bias that this should cause. */
import { inSentence } from '../../../shared/model/format';
import { type ColumnSummary, LIDAR_CLASSES } from '../../../shared/model/lidar-classes';
import type { FieldPixel, LidarLayer } from '../../../shared/model/products';
import type { LidarMatch } from '../../collocation/lidar-pixels';
import { summariseColumn } from '../../collocation/lidar-track';
import type { IceCloud } from '../../physics/cirrus/slab';
import { isModelled, type ModelledSensor, STEEPEST_ZENITH_DEG } from '../../physics/infrared/bands';
import { bandStates } from '../../physics/infrared/clear-sky';
import { guessColumnVapourMm, guessProfile } from '../../physics/infrared/model';
import { MODEL } from '../../physics/infrared/trained';
import { firstGap } from '../../physics/scene';
import { cirrusEffect, physicalCirrusBiasK, type Sea } from '../../retrieval/cirrus-bias';
import type { Retrieval } from '../../retrieval/retrieval';
import { RETRIEVALS } from '../../retrieval/retrievals';
import { TESTED_SST } from '../../screening/screen';
import type { Derivation } from '../graph/derivation';
import type { RecipeContext } from './context';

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
function modelledRetrieval({ resolved, scene }: RecipeContext): Retrieval | undefined {
  return resolved.retrieval ?? RETRIEVALS.find(({ sensor }) => sensor && sensor === scene.sensor);
}

/** Undefined for a retrieval that is not in the infrared. */
function biasModel(
  run: RecipeContext,
  index: number,
): ((sea: Sea, clouds: IceCloud[]) => number) | undefined {
  const { scene } = run;
  const { form, stepFor } = modelledRetrieval(run) ?? {};
  const sensor = scene.sensor as ModelledSensor;
  if (form) return (sea, clouds) => cirrusEffect(form, sensor, sea)(clouds).biasK;
  if (!stepFor) return undefined;
  return (sea, clouds) => {
    const tile = scene.tileAt(index);
    const observed = bandStates(tile)(tile.placeOf(index));
    return physicalCirrusBiasK(stepFor(scene), observed, sensor, sea, clouds);
  };
}

function estimateBias(
  run: RecipeContext,
  index: number,
  { track, record }: LidarMatch,
): FieldPixel {
  const { scene } = run;
  const column = track.column(record);
  const kind = summariseColumn(column).class;
  if (kind === 'clear') return { value: 0 };
  if (kind !== 'thin_cirrus')
    return absent(
      `modelled for thin cirrus only; this is ${inSentence(LIDAR_CLASSES[kind].label)}`,
    );
  const biasUnder = biasModel(run, index);
  if (!biasUnder) return absent('modelled for the infrared retrievals only');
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
  const biasK = biasUnder(sea, clouds);
  return Number.isNaN(biasK) ? absent('no temperature for the cloud') : { value: biasK };
}

/** What `cirrus_bias` and `sst_corrected` rest on; empty where the run has neither. */
export function cirrusAssumptions(run: RecipeContext): string[] {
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

export function cirrusFields(run: RecipeContext): Derivation[] {
  const { scene, lidar } = run;
  if (!lidar) return [];

  const underTrack = (
    name: string,
    read: (match: LidarMatch, index: number) => FieldPixel,
  ): Derivation => ({
    name,
    onlyAt: () => lidar.matches().keys(),
    pixel(index) {
      const match = lidar.matches().get(index);
      return match ? read(match, index) : absent('not collocated with the lidar');
    },
  });

  const ofColumn = (name: string, read: (column: ColumnSummary) => number): Derivation =>
    underTrack(name, ({ track, record }) => {
      const column = summariseColumn(track.column(record));
      const value = read(column);
      if (!Number.isNaN(value)) return { value };
      return absent(column.class === 'clear' ? 'no cloud' : 'the lidar does not give it');
    });

  const modelled = [
    underTrack('cirrus_bias', (match, index) => estimateBias(run, index, match)),
    underTrack('sst_corrected', (match, index) => {
      const [bias, sst] = [estimateBias(run, index, match), scene.field(TESTED_SST).pixel(index)];
      return { value: sst.value + bias.value, missing: sst.missing ?? bias.missing };
    }),
  ].map((declared) => ({ ...declared, needs: [TESTED_SST, 'sensor_zenith'] }));

  return [
    ofColumn('lidar_optical_depth', ({ opticalDepth }) => opticalDepth),
    ofColumn('lidar_top_height', ({ topKm }) => topKm),
    ...(isModelled(scene.sensor) ? modelled : []),
  ];
}
