import { isLarge } from '../model/windows';
import { type BuiltMesh, buildMesh, MAX_BLOCKS } from './build-mesh';
import { FLOATS_PER_BLOCK } from './mesh';
import { PixelGeometry } from './pixel-geometry';
import type { Rows, SwathShape } from './strips';

/** A strip of a large swath may have one block for so many pixels, before its tolerance doubles. */
const PIXELS_PER_BLOCK = 32;

/** The mesh of some rows, from their unit vectors and those of their neighbours alone. */
export function buildStripMesh(
  swath: SwathShape,
  [from, to]: Rows,
  vectorsOf: (rows: Rows) => Float32Array,
): BuiltMesh {
  const { rows, cols, scans } = swath;
  // A pixel's corners depend on the rows beside it, but never on those of another scan.
  const margin = scans ? 0 : 1;
  const [top, bottom] = [Math.max(0, from - margin), Math.min(rows, to + margin)];
  const geometry = new PixelGeometry(
    vectorsOf([top, bottom]),
    bottom - top,
    cols,
    scans && { ...scans, rowsCut: (scans.rowsCut + top) % scans.rowsPerScan },
  );
  const share = (MAX_BLOCKS * (to - from)) / rows;
  const maxBlocks = isLarge(swath)
    ? Math.max(share, ((to - from) * cols) / PIXELS_PER_BLOCK)
    : share;
  const built = buildMesh(geometry, [from - top, to - top], maxBlocks);
  for (let at = 0; at < built.mesh.length; at += FLOATS_PER_BLOCK) built.mesh[at] += top;
  return built;
}
