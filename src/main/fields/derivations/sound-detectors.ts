/** OBPG's cloud trees do without the first detector of Aqua's 4.0 µm band. */
import { widened } from '../../../shared/model/windows';
import { floats } from '../../kernels/workspace';
import type { Scene } from '../../physics/scene';
import { AQUA } from '../../retrieval/platforms';
import { SOUND_BT40, TREE_BT40 } from '../../screening/obpg/tree-variables';
import { alias, type Derivation, derivation } from '../graph/derivation';
import type { FileContext } from './context';

/** Where one of the two has no value, the other serves alone. */
function fillFromRowsBeside(line: Float32Array, scene: Scene, row: number): void {
  const around = scene.over(widened(scene.window, 1));
  const valuesK = around.values('bt40');
  // A row beyond the swath's end lies outside the array, and so is missing.
  const start = (row - around.window.row) * around.cols + scene.window.col - around.window.col;
  for (let col = 0; col < line.length; col++) {
    const aboveK = valuesK[start + col - around.cols] ?? Number.NaN;
    const belowK = valuesK[start + col + around.cols] ?? Number.NaN;
    line[col] = ((aboveK || belowK) + (belowK || aboveK)) / 2;
  }
}

export function soundDetectors({ swath: { sensor, platform, scans } }: FileContext): Derivation[] {
  if (sensor !== 'MODIS' || !AQUA.matches.test(platform) || !scans)
    return [SOUND_BT40, TREE_BT40].map((name) => alias('bt40', { name }));
  const { rowsPerScan, rowsCut } = scans;

  function withFirstDetector(name: string, replace: typeof fillFromRowsBeside): Derivation {
    return derivation({
      name,
      needs: ['bt40'],
      compute([bt40], scene) {
        const { window, rows, cols } = scene;
        const values = floats(bt40.length);
        values.set(bt40);
        for (let line = 0; line < rows; line++) {
          const row = window.row + line;
          if ((row + rowsCut) % rowsPerScan === 0)
            replace(values.subarray(line * cols, (line + 1) * cols), scene, row);
        }
        return values;
      },
    });
  }

  return [
    withFirstDetector(SOUND_BT40, (line) => line.fill(Number.NaN)),
    withFirstDetector(TREE_BT40, fillFromRowsBeside),
  ];
}
