/** What pays to be done before the rest of the program is loaded. */
import { planPasses, startPoolFor, stopPool } from '../threads/pool';

const MAKES_A_PASS = [
  'batch',
  'bias',
  'collocate',
  'explain',
  'info',
  'map',
  'matchup',
  'process',
  'uncertainty',
];

const [command, ...rest] = process.argv.slice(2);
const readsGranules = MAKES_A_PASS.includes(command) || command === 'probe';
try {
  if (readsGranules) startPoolFor(rest);
  if (MAKES_A_PASS.includes(command)) planPasses(rest);
} catch {
  // Opening the files meets the same fault, and reports it.
}
const { runProgram } = await import('./program');
await runProgram(readsGranules);
if (readsGranules) await stopPool();
