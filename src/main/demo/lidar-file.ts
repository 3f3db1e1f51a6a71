/** The demo's CALIOP 5 km cloud layer file. */
import { toLatLon } from '../../shared/model/sphere';
import { ZERO_CELSIUS_K } from '../../shared/model/units';
import type { NetcdfContent, VariableToWrite } from '../containers/netcdf-writer';
import { utcMsToTai93 } from '../physics/time';
import { groundPoint, ROWS, SYNTHETIC_NOTE, timeAbreastMs } from './orbit';
import { airTemperatureK, type Sky, skyAt } from './world';

const OFF_NADIR_KM = 170;
const BEHIND_AQUA_MS = 75_000;
const OVERHANG_KM = 200;
const RECORD_KM = 5;
const SHOT_OFFSETS_KM = [-2.33, 0, 2.33];
const SLOTS = 10;
const FILL = -9999;
const FAINTEST_DEPTH = 0.005;
const OPAQUE_DEPTH = 3;

/** Feature_Classification_Flags: confident cloud found at 5 km, with its phase and subtype. */
const cloudFlags = (phase: number, subtype: number): number =>
  2 | (3 << 3) | (phase << 5) | (3 << 7) | (subtype << 9) | (3 << 13);

interface Layer {
  topKm: number;
  baseKm: number;
  depth: number;
  flags: number;
}

function layersIn({ cirrusDepth, cirrusTopKm, lowCover, lowTopKm }: Sky): Layer[] {
  const layers: Layer[] = [];
  if (cirrusDepth >= FAINTEST_DEPTH) {
    layers.push({
      topKm: cirrusTopKm,
      baseKm: cirrusTopKm - 1.5,
      depth: cirrusDepth,
      flags: cloudFlags(1, 6),
    });
  }
  if (lowCover > 0.05 && cirrusDepth < OPAQUE_DEPTH) {
    layers.push({
      topKm: lowTopKm,
      baseKm: lowTopKm - 0.6,
      depth: 4 * lowCover,
      flags: cloudFlags(2, 2),
    });
  }
  return layers;
}

export function lidarContent(): NetcdfContent {
  const records = (ROWS + 2 * OVERHANG_KM) / RECORD_KM;
  const alongKm = Array.from(
    { length: records },
    (_, record) => (record - records / 2) * RECORD_KM,
  );
  const shotsKm = alongKm.flatMap((middle) => SHOT_OFFSETS_KM.map((offset) => middle + offset));
  const shots = shotsKm.map((along) => toLatLon(groundPoint(along, OFF_NADIR_KM)));
  const columns = alongKm.map((along) =>
    layersIn(skyAt(toLatLon(groundPoint(along, OFF_NADIR_KM)))),
  );

  const slots = (fill: number, read: (layer: Layer) => number): number[] =>
    columns.flatMap((layers) =>
      Array.from({ length: SLOTS }, (_, slot) => (layers[slot] ? read(layers[slot]) : fill)),
    );
  const perLayer = (
    name: string,
    units: string,
    read: (layer: Layer) => number,
  ): VariableToWrite => ({
    name,
    dimensions: ['record', 'layer'],
    values: Float32Array.from(slots(FILL, read)),
    attributes: { units, fillvalue: Float32Array.of(FILL) },
  });
  const perShot = ['record', 'shot'];

  return {
    dimensions: { record: records, shot: SHOT_OFFSETS_KM.length, layer: SLOTS, single: 1 },
    attributes: { comment: SYNTHETIC_NOTE },
    variables: [
      { name: 'Latitude', dimensions: perShot, values: Float32Array.from(shots, ({ lat }) => lat) },
      {
        name: 'Longitude',
        dimensions: perShot,
        values: Float32Array.from(shots, ({ lon }) => lon),
      },
      {
        name: 'Profile_Time',
        dimensions: perShot,
        values: Float64Array.from(shotsKm, (along) =>
          utcMsToTai93(timeAbreastMs(along) + BEHIND_AQUA_MS),
        ),
      },
      {
        name: 'Day_Night_Flag',
        dimensions: ['record', 'single'],
        values: new Int8Array(records).fill(1),
      },
      {
        name: 'Number_Layers_Found',
        dimensions: ['record', 'single'],
        values: Int8Array.from(columns, (layers) => layers.length),
      },
      perLayer('Layer_Top_Altitude', 'kilometers', ({ topKm }) => topKm),
      perLayer('Layer_Base_Altitude', 'kilometers', ({ baseKm }) => baseKm),
      perLayer(
        'Layer_Top_Temperature',
        'degrees C',
        ({ topKm }) => airTemperatureK(topKm) - ZERO_CELSIUS_K,
      ),
      perLayer('Feature_Optical_Depth_532', 'NoUnits', ({ depth }) =>
        Math.min(depth, OPAQUE_DEPTH),
      ),
      {
        name: 'Feature_Classification_Flags',
        dimensions: ['record', 'layer'],
        values: Uint16Array.from(slots(1, ({ flags }) => flags)),
      },
      {
        name: 'Opacity_Flag',
        dimensions: ['record', 'layer'],
        values: Int8Array.from(slots(99, ({ depth }) => Number(depth >= OPAQUE_DEPTH))),
        attributes: { fillvalue: Int8Array.of(99) },
      },
    ],
  };
}
