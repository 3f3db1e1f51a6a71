/** What pays to be done before the rest of the program is loaded. */
import { statSync } from 'node:fs';
import { startPool, tellPool } from '../threads/pool';

const READS_GRANULES = ['bias', 'collocate', 'info', 'matchup', 'probe', 'process'];
/** A smaller file is read before a second thread could start. */
const LEAST_SHARED_BYTES = 2 ** 23;

function isBigFile(argument: string): boolean {
  try {
    return statSync(argument).size >= LEAST_SHARED_BYTES;
  } catch {
    return false;
  }
}

const [command, ...rest] = process.argv.slice(2);
const readsGranules = READS_GRANULES.includes(command) || command === 'batch';
if (READS_GRANULES.includes(command) && rest.some(isBigFile) && startPool()) tellPool('warm');
const { runProgram } = await import('./program');
await runProgram(readsGranules);
