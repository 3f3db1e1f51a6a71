/** What pays to be done before the rest of the program is loaded. */
import { setFlagsFromString } from 'node:v8';
import { startHelper } from '../containers/background/start-job';

const READS_GRANULES = ['bias', 'batch', 'collocate', 'matchup', 'process'];

if (READS_GRANULES.includes(process.argv[2])) {
  startHelper();
  // V8 would spend a core on optimising parts of the HDF5 library that a command runs only once.
  setFlagsFromString('--wasm-tiering-budget=20000000');
}
await import('./program');
