/** The swath around a case, drawn without a GPU so that the command line can do it too. */
import { extent, range } from 'd3-array';
import { rgb } from 'd3-color';
import { PNG } from 'pngjs';
import { LAND_BIT } from '../../../shared/api/layers';
import type { CasePicture } from '../../../shared/api/review';
import type { ShapePoint } from '../../../shared/api/shapes';
import {
  COLOUR_MAPS,
  COLOUR_TABLE_SIZE,
  type ColourMapName,
  colourTable,
} from '../../../shared/colour/maps';
import { axisLabel } from '../../../shared/model/format';
import type { FieldInfo } from '../../../shared/model/products';

const MARGIN_PIXELS = 24;
const MOST_ACROSS = 128;
const BAR_STEPS = 36;
const GREYED = [164, 168, 173];
/** No colour map comes near it. */
export const NO_VALUE = [0xb7, 0xcb, 0xb3];
export const NO_VALUE_WORDS = 'Sage green has no value.';
const FLAGGED = [255, 47, 208];

export interface PictureContent {
  rows: number;
  cols: number;
  field: FieldInfo;
  values: Float32Array;
  /** `LAND_BIT` may be added. */
  quality: Uint8Array;
  overlay?: { names: string[]; mask: Uint8Array };
  colourMap: ColourMapName;
  limits: [number, number];
  greyBelow: number;
}

function colouring({
  field,
  values,
  quality,
  overlay,
  colourMap,
  limits: [low, high],
  greyBelow,
}: PictureContent): (index: number) => ArrayLike<number> {
  const table = colourTable(colourMap);
  return (index) => {
    const value = values[index];
    if (overlay?.mask[index]) return FLAGGED;
    if (Number.isNaN(value)) return NO_VALUE;
    if (quality[index] % LAND_BIT < greyBelow) return GREYED;
    if (field.channels) return [value >> 16, (value >> 8) & 255, value & 255];
    const entry = Math.max(
      0,
      Math.min(
        COLOUR_TABLE_SIZE - 1,
        Math.floor((COLOUR_TABLE_SIZE * (value - low)) / (high - low)),
      ),
    );
    return table.subarray(4 * entry, 4 * entry + 3);
  };
}

export function drawCasePicture(content: PictureContent, around: ShapePoint[]): CasePicture {
  const { rows, cols, field, overlay, greyBelow, limits, colourMap } = content;
  const [[left, right], [top, bottom]] = [cols, rows].map((size, axis) => {
    const [least, greatest] = extent(around, (point) => point[axis]) as number[];
    return [
      Math.max(0, Math.floor(least) - MARGIN_PIXELS),
      Math.min(size, Math.ceil(greatest) + MARGIN_PIXELS),
    ];
  });
  const [across, down] = [right - left, bottom - top].map((size) => Math.ceil(size / MOST_ACROSS));
  const image = new PNG({
    width: Math.floor((right - left) / across),
    height: Math.floor((bottom - top) / down),
  });
  const colourAt = colouring(content);
  image.data.fill(255);
  for (let y = 0; y < image.height; y++) {
    for (let x = 0; x < image.width; x++)
      image.data.set(
        colourAt((top + y * down) * cols + left + x * across),
        4 * (y * image.width + x),
      );
  }
  const caption = [
    `${axisLabel(field)}, rows ${top} to ${bottom - 1} downwards and columns ${left} to ${right - 1}.`,
    across * down > 1 && `One row in ${down} and one column in ${across} are drawn.`,
    field.channels && `${field.channels.join('; ')}.`,
    NO_VALUE_WORDS,
    greyBelow > 0 && `Grey is quality under ${greyBelow}.`,
    overlay && `Magenta is ${overlay.names.join(', or ')}.`,
  ];
  const colours = range(BAR_STEPS).map((step) =>
    rgb(COLOUR_MAPS[colourMap].at((step + 0.5) / BAR_STEPS)).formatHex(),
  );
  return {
    caption: caption.filter(Boolean).join(' '),
    box: [left, top, image.width * across, image.height * down],
    scale: field.channels ? null : { limits, colours },
    png: PNG.sync.write(image, { colorType: 2 }).toString('base64'),
  };
}
