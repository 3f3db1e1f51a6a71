import { Command, CommanderError } from 'commander';
import { isInputError } from '../../shared/model/errors';
import { systemCause } from '../containers/byte-source';
import { VERSION } from '../questions/version';
import { addAnalysisCommands } from './analysis-commands';
import { addBatchCommands } from './batch-commands';
import { addBiasCommand } from './bias-command';
import { addCampaignCommands } from './campaign-commands';
import { addCaseCommands } from './case-commands';
import { addDepartureCommand } from './departure-command';
import { addDoctorCommand } from './doctor-command';
import { addExplainCommand } from './explain-command';
import { expandArguments } from './file-arguments';
import { addInfraredCommands } from './infrared-commands';
import { addLidarCommands } from './lidar-commands';
import { addMapCommand } from './map-command';
import { addMatchupCommands } from './matchup-commands';
import { delayOptimising } from './optimising';
import { addSsesCommand } from './sses-command';
import { addUncertaintyCommand } from './uncertainty-command';
import { addViewCommand } from './view-command';
import { addWindowCommands } from './window-commands';

const BAD_INPUT = 1;
const BAD_USAGE = 2;

const program = new Command('swathscope')
  .description(
    'Quality control of satellite sea-surface temperature. With no file, opens the window.',
  )
  .version(VERSION)
  .enablePositionalOptions()
  .showHelpAfterError('(add --help for the options)')
  .exitOverride();
addWindowCommands(program);
addAnalysisCommands(program);
addBiasCommand(program);
addExplainCommand(program);
addMapCommand(program);
const simulate = program.command('simulate').description('run a forward model');
addInfraredCommands(program, simulate);
addDepartureCommand(program);
addLidarCommands(program, simulate);
addMatchupCommands(program, simulate);
addUncertaintyCommand(program);
addSsesCommand(program);
addCampaignCommands(program, simulate);
addCaseCommands(program);
addBatchCommands(program);
addViewCommand(program);
addDoctorCommand(program);

const OPEN_THE_WINDOW = ['swathscope', 'desktop', 'serve'];
program.hook('preAction', (_, command) =>
  expandArguments(command, OPEN_THE_WINDOW.includes(command.name())),
);

// A reader that has seen enough, such as `head`, is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit(0);
  console.error(`swathscope: the result could not be printed: ${systemCause(error)}`);
  process.exit(BAD_INPUT);
});

function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}

export async function runProgram(readsGranules: boolean): Promise<void> {
  if (readsGranules && !process.versions.electron) delayOptimising();
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
    } else if (isInputError(error)) {
      console.error(`swathscope: ${error.message}`);
      process.exitCode = BAD_INPUT;
    } else if (isSystemError(error)) {
      console.error(`swathscope: ${error.path ?? error.syscall}: ${systemCause(error)}`);
      process.exitCode = BAD_INPUT;
    } else {
      throw error;
    }
  }
}
