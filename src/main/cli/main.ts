/** What pays to be done before the rest of the program is loaded. */
import { startHelper } from '../containers/background/start-job';

const READS_GRANULES = ['bias', 'batch', 'collocate', 'matchup', 'process'];

const readsGranules = READS_GRANULES.includes(process.argv[2]);
if (readsGranules) startHelper();
const { runProgram } = await import('./program');
await runProgram(readsGranules);
