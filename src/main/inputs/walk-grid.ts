/** Goes over a whole grid without holding more than a few stored pieces of it. */
import type { Grid, GridField } from '../../shared/model/products';
import { type PixelWindow, Tiling } from '../../shared/model/windows';
import { asImage } from '../products/image-field';
import { sweep } from '../threads/sweep';

/** Visits each piece's values, which last only as long as the visit. Pieces without any may be skipped. */
export function forEachPiece(
  { lat, lon }: Grid,
  field: GridField,
  { step, level }: { step?: number; level?: number },
  visit: (values: Float32Array, piece: PixelWindow) => void,
): void {
  const tiles = new Tiling({ rows: lat.length, cols: lon.length }, field.tile);
  for (let number = 0; number < tiles.count; number++) {
    const tile = tiles.window(number);
    const { image } = asImage(field.window(tile, step, level), tile);
    sweep(tile, (part) => {
      visit(image.read(part), { ...part, row: tile.row + part.row, col: tile.col + part.col });
    });
  }
}
