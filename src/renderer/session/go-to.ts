import type { PixelAddress } from '../../shared/mesh/surface';
import { parsePixel, parsePosition } from '../../shared/model/typed-input';
import { fetchJson } from '../engine/api';
import { useSelection } from './selection-state';
import { useSession } from './session-state';

const PRINTED_POSITION = /[\d.]+° [NS], [\d.]+° [EW]/;

export const isPlace = (text: string): boolean =>
  Boolean(parsePixel(text) ?? parsePosition(PRINTED_POSITION.exec(text)?.[0] ?? text));

async function pixelOf(text: string): Promise<PixelAddress> {
  const { id: session, swath } = useSession.getState().session ?? {};
  if (!swath) throw new Error('No swath is open.');
  const pixel = parsePixel(text);
  if (pixel && pixel.row < swath.rows && pixel.col < swath.cols) return pixel;
  if (pixel) throw new Error(`Rows go up to ${swath.rows - 1}, and columns to ${swath.cols - 1}.`);
  const place = parsePosition(PRINTED_POSITION.exec(text)?.[0] ?? text);
  if (place) return fetchJson('locate', { session, ...place });
  throw new Error(
    `"${text}" is no place. Try "18.5° S, 176° E", "-18.5, 176" or "row 7, column 9".`,
  );
}

/** Selects the pixel that the text names, or throws the reason. */
export async function goTo(text: string): Promise<void> {
  useSelection.setState({ selection: await pixelOf(text) });
}
