import { sum } from 'd3-array';
import { useEffect, useMemo, useRef } from 'react';
import {
  defaultColourMap,
  type Limits,
  sampledLimits,
  sampleValues,
  usualGreyBelow,
} from '../../shared/colour/limits';
import { type ColourMapName, colourTable } from '../../shared/colour/maps';
import type { PixelAddress } from '../../shared/mesh/surface';
import { useSession } from '../session/session-state';
import { type Side, useLayerChoices, useOpacity } from './layer-state';
import { CLOUD_BAND, type LayerStrip, type Layers, useLayers } from './use-layers';

/** Everything needed to colour the swath, and to explain those colours. */
export interface Picture extends Layers {
  cols: number;
  colourMap: ColourMapName;
  colours: Uint8Array;
  limits: Limits;
  /** Those that suit the values, whatever the user has chosen. */
  usualLimits?: Limits;
  greyBelow: number;
  /** Undefined until every strip has been counted. */
  flaggedCount?: number;
  secondCount?: number;
  hasGaps: boolean;
  /** Some pixel at sea has a value and is under `greyBelow`. */
  hasGreys: boolean;
  /** Of the greys of 11 µm, where those are shown. */
  cloudLimits?: Limits;
  /** 0 while the layer is hidden. */
  opacity: { field: number; flag: number; cloud: number };
  /** Some pixel is in colour, so that the limits mean something. */
  hasColours: boolean;
  /** Why nothing is coloured, once that is certain. */
  blank?: string;
}

interface PixelReading {
  value: number;
  quality: number;
  isFlagged: boolean;
}

/** Undefined for a pixel whose strip has not arrived. */
export function readPixel(picture: Picture, { row, col }: PixelAddress): PixelReading | undefined {
  const strip = picture.strips.find(({ rows }) => row >= rows[0] && row < rows[1]);
  if (!strip || col >= picture.cols) return undefined;
  const index = (row - strip.rows[0]) * picture.cols + col;
  return {
    value: strip.values[index],
    quality: strip.quality[index],
    isFlagged: picture.opacity.flag > 0 && Boolean(strip.overlay?.mask[index]),
  };
}

/** While strips are missing, any of them may hold a pixel that is good enough. */
function greyBelowOf({ field, strips, missing }: Layers): number {
  const usual = usualGreyBelow(field.name);
  return missing.length > 0 || strips.some(({ bestQuality }) => bestQuality >= usual) ? usual : 0;
}

const SAMPLES = new WeakMap<LayerStrip, Map<string, number[]>>();

/** Takes the same pixels as a sample of the whole image would, and each only once. */
function sampleOf(strip: LayerStrip, cols: number, greyBelow: number, stride: number): number[] {
  const { rows, values, quality } = strip;
  if (!strip.hasValues || strip.bestQuality < greyBelow) return [];
  const known = SAMPLES.get(strip) ?? new Map<string, number[]>();
  const key = `${greyBelow} ${stride}`;
  const first = (stride - ((rows[0] * cols) % stride)) % stride;
  const sample =
    known.get(key) ?? sampleValues(values, (index) => quality[index] >= greyBelow, stride, first);
  SAMPLES.set(strip, known.set(key, sample));
  return sample;
}

function limitsOf(
  layers: Layers,
  greyBelow: number,
  rows: number,
  cols: number,
): Limits | undefined {
  return sampledLimits(layers.field.name, rows * cols, (stride) =>
    ([] as number[]).concat(
      ...layers.strips.map((strip) => sampleOf(strip, cols, greyBelow, stride)),
    ),
  );
}

export type Sampled = Pick<Picture, 'strips' | 'cols' | 'greyBelow'>;

/** An even sample of the pixels in colour. */
export function sampleOfPicture({ strips, cols, greyBelow }: Sampled, size: number): number[] {
  const pixels = sum(strips, ({ values }) => values.length);
  const sampleEvery = (stride: number): number[] =>
    strips.flatMap((strip) => sampleOf(strip, cols, greyBelow, stride));
  const stride = Math.floor(pixels / size) | 1;
  const thinned = sampleEvery(stride);
  // A sparse field is sampled more closely, by as much as it fell short.
  const closer = Math.floor((stride * thinned.length) / size) | 1;
  return thinned.length < size / 10 ? sampleEvery(closer) : thinned;
}

function hasGreys({ values, marked }: LayerStrip, greyBelow: number): boolean {
  for (let at = 0; greyBelow > 0 && at < marked.length; at++)
    if (marked[at] < greyBelow && !Number.isNaN(values[at])) return true;
  return false;
}

const GREYS = new WeakMap<LayerStrip, Map<number, boolean>>();

/** Each strip is gone through once. */
function anyGreys(strips: LayerStrip[], greyBelow: number): boolean {
  return strips.some((strip) => {
    const known = GREYS.get(strip) ?? new Map<number, boolean>();
    const found = known.get(greyBelow) ?? hasGreys(strip, greyBelow);
    GREYS.set(strip, known.set(greyBelow, found));
    return found;
  });
}

function cloudLimitsOf({ strips }: Layers, pixels: number): Limits | undefined {
  return sampledLimits(CLOUD_BAND, pixels, (stride) =>
    strips.flatMap(({ cloud }) => (cloud ? sampleValues(cloud, () => true, stride) : [])),
  );
}

function whyBlank({ field, strips }: Layers, greyBelow: number): string {
  return strips.some(({ hasValues }) => hasValues)
    ? `No pixel with a value has quality ${greyBelow} or better.`
    : `${field.label} is missing at every pixel.`;
}

export function usePicture(side: Side = 'style'): Picture | undefined {
  const { data: layers } = useLayers(side);
  const style = useLayerChoices((state) => state[side]) ?? {};
  const { rows = 0, cols = 1 } = useSession((state) => state.session?.swath) ?? {};
  const lastWhole = useRef<{ valueStamp: string; limits?: Limits }>(undefined);

  // A new colour map or limit leaves the pixels alone.
  const pixels = useMemo(() => {
    if (!layers) return undefined;
    const isWhole = layers.missing.length === 0;
    const greyBelow = style.greyBelow ?? greyBelowOf(layers);
    // The colours hold still while a changed screen arrives for the same values.
    const held = !isWhole && lastWhole.current?.valueStamp === layers.valueStamp;
    const limits = (held && lastWhole.current?.limits) || limitsOf(layers, greyBelow, rows, cols);
    return {
      ...layers,
      greyBelow,
      limits,
      flaggedCount: isWhole
        ? sum(layers.strips, ({ overlay }) => overlay?.flaggedCount)
        : undefined,
      secondCount: isWhole ? sum(layers.strips, ({ overlay }) => overlay?.secondCount) : undefined,
      hasGreys: anyGreys(layers.strips, greyBelow),
      cloudLimits: cloudLimitsOf(layers, rows * cols),
      hasGaps: layers.strips.some(({ hasGaps }) => hasGaps),
      hasColours: limits !== undefined,
      blank: isWhole && !limits ? whyBlank(layers, greyBelow) : undefined,
    };
  }, [layers, style.greyBelow, rows, cols]);
  useEffect(() => {
    if (pixels?.missing.length === 0)
      lastWhole.current = { valueStamp: pixels.valueStamp, limits: pixels.limits };
  }, [pixels]);

  const colourMap = style.colourMap ?? defaultColourMap(layers?.field.name ?? '');
  const colours = useMemo(() => colourTable(colourMap), [colourMap]);
  const field = useOpacity(side === 'style' ? 'field' : 'second');
  const [flag, cloud] = [useOpacity('flag'), useOpacity('cloud')];
  return useMemo(
    () =>
      pixels && {
        ...pixels,
        cols,
        colourMap,
        colours,
        opacity: { field, flag, cloud },
        usualLimits: pixels.limits,
        limits: style.limits ?? pixels.limits ?? [0, 1],
      },
    [pixels, cols, colourMap, colours, style.limits, field, flag, cloud],
  );
}
