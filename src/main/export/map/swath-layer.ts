/** A field of a swath as colours, and what they mean. */
import { rgb } from 'd3-color';
import type { MapRequest } from '../../../shared/api/figures';
import { DISAGREEMENT, LAND_BIT } from '../../../shared/api/layers';
import type { View } from '../../../shared/api/review';
import {
  automaticLimits,
  defaultColourMap,
  defaultGreyBelow,
  type Limits,
  mainField,
} from '../../../shared/colour/limits';
import { COLOUR_TABLE_SIZE, type ColourMapName, colourTable } from '../../../shared/colour/maps';
import { type Palette, SECOND_FLAG_COLOUR } from '../../../shared/colour/palette';
import type { Rows } from '../../../shared/mesh/strips';
import type { FieldInfo } from '../../../shared/model/products';
import type { Run } from '../../fields/run';
import { brushMask } from '../../questions/bias/brush';
import { curvesFor } from '../../questions/explain/adjust';
import { fieldRows, qualityRows } from '../../questions/layers';
import { overlayIfAny } from '../../questions/overlays';
import type { Key } from '../figure/keys';

/** The colour maps that pass near white, beside which a pale ground would read as a value. */
const PALE_MAPS: ColourMapName[] = ['blueRed', 'purpleOrange'];
const NEUTRAL = { sea: '#d9d9d9', noValue: '#bdbdbd', greyed: '#7d8187' };

export interface SwathLayer {
  field: FieldInfo;
  style: { field: string; colourMap: ColourMapName; limits: Limits; greyBelow: number };
  rows: number;
  cols: number;
  values: Float32Array;
  /** With `LAND_BIT` where a screen has found land. */
  quality: Uint8Array;
  overlay?: { names: string[]; mask: Uint8Array };
}

function overlayOf(run: Run, { overlay, brush }: MapRequest): SwathLayer['overlay'] {
  if (brush)
    return { names: ['Brushed'], mask: brushMask(run, brush, curvesFor(run, brush.options)) };
  const found = overlayIfAny(run, overlay);
  const isOfProducer =
    run.other && !run.other.resolved.retrieval && run.other.resolved.tests.length === 0;
  const judges = isOfProducer ? ['to the producer', 'to us'] : ['in B', 'in A'];
  const names =
    overlay === DISAGREEMENT ? judges.map((judge) => `Clear only ${judge}`) : [found?.name ?? ''];
  return found && { names, mask: run.scene.gather(Uint8Array, found.maskIn) };
}

/** What the style leaves open is chosen as the window chooses it. */
export function swathLayer(run: Run, request: MapRequest): SwathLayer {
  const given: View['style'] = request.style;
  const { rows, cols } = run.scene;
  const all: Rows = [0, rows];
  const field = run.drawable(given.field ?? mainField(run.fields()).name);
  const [values, quality] = [fieldRows(run, field.name, all), qualityRows(run, all, true)];
  const levels = quality.map((marked) => marked % LAND_BIT);
  const greyBelow = given.greyBelow ?? defaultGreyBelow(field.name, levels);
  const limits = given.limits ??
    automaticLimits(field.name, values, (at) => levels[at] >= greyBelow) ?? [0, 1];
  const colourMap = given.colourMap ?? defaultColourMap(field.name);
  const style = { field: field.name, colourMap, limits, greyBelow };
  return { field, style, rows, cols, values, quality, overlay: overlayOf(run, request) };
}

export function paletteUnder({ style }: SwathLayer, palette: Palette): Palette {
  return PALE_MAPS.includes(style.colourMap) && !palette.isDark
    ? { ...palette, ...NEUTRAL }
    : palette;
}

function channelsOf(colour: string): number[] {
  const { r, g, b } = rgb(colour);
  return [r, g, b, 255];
}

export interface Colouring {
  /** Red, green, blue and alpha. Undefined for a pixel that has no value, or is rejected land. */
  colourAt(index: number): ArrayLike<number> | undefined;
  /** Of the colours that have been given out. */
  keys(): Key[];
  hasValues(): boolean;
}

export function colouringOf(layer: SwathLayer, palette: Palette): Colouring {
  const { field, values, quality, overlay } = layer;
  const { colourMap, limits, greyBelow } = layer.style;
  const table = colourTable(colourMap);
  const kinds = [
    { colour: palette.greyed, label: `Quality under ${greyBelow}` },
    { colour: palette.flagged, label: overlay?.names[0] ?? '' },
    { colour: SECOND_FLAG_COLOUR, label: overlay?.names[1] ?? '' },
  ].map((key) => ({ ...key, channels: channelsOf(key.colour), isUsed: false }));
  let hasValues = false;

  function ofKind(kind: number): number[] {
    kinds[kind].isUsed = true;
    return kinds[kind].channels;
  }

  function colourAt(index: number): ArrayLike<number> | undefined {
    const value = values[index];
    if (overlay?.mask[index]) return ofKind(overlay.mask[index]);
    if (Number.isNaN(value)) return undefined;
    if (quality[index] % LAND_BIT < greyBelow)
      return quality[index] < LAND_BIT ? ofKind(0) : undefined;
    hasValues = true;
    if (field.channels) return [value >> 16, (value >> 8) & 255, value & 255, 255];
    const share = (value - limits[0]) / (limits[1] - limits[0]);
    const entry = Math.max(
      0,
      Math.min(COLOUR_TABLE_SIZE - 1, Math.floor(COLOUR_TABLE_SIZE * share)),
    );
    return table.subarray(4 * entry, 4 * entry + 4);
  }

  return { colourAt, keys: () => kinds.filter(({ isUsed }) => isUsed), hasValues: () => hasValues };
}
