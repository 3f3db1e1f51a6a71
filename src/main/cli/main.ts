/** What pays to be done before the rest of the program is loaded. */
import { startPoolFor, stopPool, tellPool } from '../threads/pool';

const MAKES_A_PASS = ['batch', 'bias', 'collocate', 'info', 'matchup', 'process'];

const [command, ...rest] = process.argv.slice(2);
const readsGranules = MAKES_A_PASS.includes(command) || command === 'probe';
try {
  const hasPool = readsGranules && startPoolFor(rest);
  // Only netCDF files are likely to hold a swath so large that the pool takes strips of it.
  if (hasPool && MAKES_A_PASS.includes(command) && !rest.some((name) => /\.hdf$/i.test(name)))
    tellPool('warm');
} catch {
  // Opening the files meets the same fault, and reports it.
}
const { runProgram } = await import('./program');
await runProgram(readsGranules);
if (readsGranules) await stopPool();
