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

// npm starts its scripts in the package's folder, and the user's paths are from where they stood.
if (process.env.npm_lifecycle_event === 'start' && process.env.INIT_CWD)
  process.chdir(process.env.INIT_CWD);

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
