import { setFlagsFromString } from 'node:v8';
import { workspace } from '../kernels/workspace';

/** That of Node 20. Later ones have a cheaper first optimiser, and count in another way. */
const isEagerV8 = process.versions.v8.startsWith('11.3.');

/** V8 would spend a core on optimising code that a command runs only briefly. */
export function delayOptimising(): void {
  // A module keeps the budget that it was made with, so the kernels are still optimised at once.
  workspace();
  setFlagsFromString('--wasm-tiering-budget=400000000');
  // Few of the HDF5 library's functions are ever called.
  setFlagsFromString('--wasm-lazy-validation');
  if (isEagerV8) setFlagsFromString('--interrupt-budget=1500000');
}
