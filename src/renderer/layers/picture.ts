import { useMemo } from 'react';
import {
  automaticLimits,
  defaultColourMap,
  defaultGreyBelow,
  type Limits,
} from '../../shared/colour/limits';
import { type ColourMapName, colourTable } from '../../shared/colour/maps';
import { useSession } from '../session/session-state';
import { type Side, useLayerChoices } from './layer-state';
import { type Layers, useLayers } from './use-layers';

/** Bits of a pixel's mark. */
export const GREYED = 1;
export const FLAGGED = 2;

/** Everything needed to colour the swath, and to explain those colours. */
export interface Picture extends Layers {
  cols: number;
  colourMap: ColourMapName;
  colours: Uint8Array;
  limits: Limits;
  greyBelow: number;
  marks: Uint8Array;
  flaggedCount: number;
  hasGaps: boolean;
  /** Why nothing is coloured, if so. */
  blank?: string;
}

function markPixels(
  { quality, overlay }: Layers,
  greyBelow: number,
): { marks: Uint8Array; flaggedCount: number } {
  const marks = new Uint8Array(quality.length);
  let flaggedCount = 0;
  for (let index = 0; index < marks.length; index++) {
    if (quality[index] < greyBelow) marks[index] = GREYED;
    if (!overlay?.mask[index]) continue;
    marks[index] |= FLAGGED;
    flaggedCount++;
  }
  return { marks, flaggedCount };
}

const GAPS = new WeakMap<Float32Array, boolean>();

function hasGaps(values: Float32Array): boolean {
  const found = GAPS.get(values) ?? values.includes(Number.NaN);
  GAPS.set(values, found);
  return found;
}

function whyBlank({ field, values }: Layers, greyBelow: number): string {
  return values.every(Number.isNaN)
    ? `${field.label} is missing at every pixel.`
    : `No pixel with a value has quality ${greyBelow} or better.`;
}

export function usePicture(side: Side = 'style'): Picture | undefined {
  const { data: layers } = useLayers(side);
  const style = useLayerChoices((state) => state[side]) ?? {};
  const cols = useSession((state) => state.session?.swath?.cols ?? 1);

  // A new colour map or limit leaves the pixels alone.
  const pixels = useMemo(() => {
    if (!layers) return undefined;
    const { field, values } = layers;
    const greyBelow = style.greyBelow ?? defaultGreyBelow(field.name, layers.quality);
    const { marks, flaggedCount } = markPixels(layers, greyBelow);
    const limits = automaticLimits(field.name, values, (index) => !(marks[index] & GREYED));
    const blank = limits ? undefined : whyBlank(layers, greyBelow);
    return {
      ...layers,
      greyBelow,
      marks,
      flaggedCount,
      limits,
      blank,
      hasGaps: hasGaps(values),
    };
  }, [layers, style.greyBelow]);

  const colourMap = style.colourMap ?? defaultColourMap(layers?.field.name ?? '');
  const colours = useMemo(() => colourTable(colourMap), [colourMap]);
  return useMemo(
    () =>
      pixels && {
        ...pixels,
        cols,
        colourMap,
        colours,
        limits: style.limits ?? pixels.limits ?? [0, 1],
      },
    [pixels, cols, colourMap, colours, style.limits],
  );
}
