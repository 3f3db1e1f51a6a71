import { rgb } from 'd3-color';
import { CURTAIN_COLS, CURTAIN_FEATURES, CURTAIN_ROWS } from '../../shared/model/curtain';

const COLOURS = Object.values(CURTAIN_FEATURES).map(({ colour }) => {
  const { r, g, b } = rgb(colour);
  return [r, g, b, 255];
});

/** As a data address, so that an exported figure carries it. */
export function curtainImage(codes: Uint8Array): string {
  const image = new ImageData(CURTAIN_COLS, CURTAIN_ROWS);
  for (let cell = 0; cell < codes.length; cell++) image.data.set(COLOURS[codes[cell]], 4 * cell);
  const canvas = Object.assign(document.createElement('canvas'), {
    width: CURTAIN_COLS,
    height: CURTAIN_ROWS,
  });
  canvas.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0);
  return canvas.toDataURL();
}
