/** A stretch of lidar track as a picture, and the swath's values beneath it. */
import {
  CURTAIN_BASE_KM,
  CURTAIN_COLS,
  CURTAIN_FEATURES,
  CURTAIN_ROWS,
  type CurtainFeature,
  type CurtainRequest,
  type StripPoint,
} from '../../shared/model/curtain';
import { jsonNumber } from '../../shared/model/format';
import type { LidarLayer, LidarTrack } from '../../shared/model/products';
import { summariseColumn } from '../collocation/lidar-track';
import type { Run } from '../fields/run';
import { TESTED_SST } from '../screening/screen';

const CODES = Object.fromEntries(
  Object.keys(CURTAIN_FEATURES).map((name, code) => [name, code]),
) as Record<CurtainFeature, number>;

function layerFeature(layer: LidarLayer): CurtainFeature {
  if (layer.type === 'aerosol') return 'aerosol';
  const alone = summariseColumn({ layers: [layer], complete: true });
  if (alone.subvisual) return 'subvisual';
  return alone.class === 'other_cloud' && layer.ice ? 'ice_cloud' : alone.class;
}

/** Raises each of a column's codes to that of one record of a layer product. */
function paintLayers(codes: Uint8Array, track: LidarTrack, record: number, topKm: number): void {
  const rowOf = (km: number): number =>
    Math.max(0, Math.floor((CURTAIN_ROWS * (topKm - km)) / (topKm - CURTAIN_BASE_KM)));
  const paint = (fromKm: number, toKm: number, feature: CurtainFeature): void => {
    if (toKm > topKm) return;
    for (let row = rowOf(fromKm); row <= Math.min(CURTAIN_ROWS - 1, rowOf(toKm)); row++)
      codes[row] = Math.max(codes[row], CODES[feature]);
  };
  const { layers, complete } = track.column(record);
  const blockedKm = layers.find(({ opaque }) => opaque)?.baseKm;
  if (!complete) paint(blockedKm || topKm, CURTAIN_BASE_KM, 'unknown');
  for (const layer of layers) paint(layer.topKm, layer.baseKm || layer.topKm, layerFeature(layer));
}

export function curtainCodes(
  track: LidarTrack,
  { span: [from, to], topKm }: CurtainRequest,
): Uint8Array {
  const image = new Uint8Array(CURTAIN_ROWS * CURTAIN_COLS);
  const rowKm = (topKm - CURTAIN_BASE_KM) / CURTAIN_ROWS;
  const heightsKm = Array.from({ length: CURTAIN_ROWS }, (_, row) => topKm - (row + 0.5) * rowKm);
  const featuresAt = track.sampler?.(heightsKm);
  const step = (to - from) / CURTAIN_COLS;
  for (let col = 0; col < CURTAIN_COLS; col++) {
    const middle = from + (col + 0.5) * step;
    // Zoomed out, every record has a say, so that a lone cloud is not lost.
    const [first, last] =
      step > 1
        ? [Math.floor(middle - step / 2), Math.ceil(middle + step / 2) - 1]
        : [Math.floor(middle), Math.floor(middle)];
    const codes = new Uint8Array(CURTAIN_ROWS);
    for (let record = Math.max(0, first); record <= Math.min(track.records - 1, last); record++) {
      if (!featuresAt) paintLayers(codes, track, record, topKm);
      featuresAt?.(record, middle % 1).forEach((feature, row) => {
        codes[row] = Math.max(codes[row], CODES[feature]);
      });
    }
    for (let row = 0; row < CURTAIN_ROWS; row++) image[row * CURTAIN_COLS + col] = codes[row];
  }
  return image;
}

export function stripsAlong({ scene, lidar }: Run, track: LidarTrack): StripPoint[] {
  return [...(lidar?.pixelsAlong(track) ?? [])].map(([record, index]) => {
    const value = (name: string): number | null =>
      scene.has(name) ? jsonNumber(scene.field(name).pixel(index).value) : null;
    return {
      record,
      row: Math.floor(index / scene.cols),
      col: index % scene.cols,
      sst: value(TESTED_SST),
      difference: value('sst_difference'),
      quality: value('quality') ?? 0,
      cirrus_bias: value('cirrus_bias'),
    };
  });
}
