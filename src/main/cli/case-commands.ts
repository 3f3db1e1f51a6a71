import { type Command, InvalidArgumentError, Option } from 'commander';
import { STATUSES } from '../../shared/api/case-words';
import { wholeNumber, withRecipeOptions } from './options';
import { FILES, JSON_OPTION, loadedLate } from './output';

const REVIEW = ['<review>', 'the review file'] as const;

const late = loadedLate(() => import('./case-actions'));

function someText(text: string): string {
  if (text.trim()) return text.trim();
  throw new InvalidArgumentError('It must not be empty.');
}

export function addCaseCommands(program: Command): void {
  const cases = program
    .command('cases')
    .description('flag cases in a review file, and hand them on');
  withRecipeOptions(cases.command('add'))
    .description('flag a pixel, creating the review if need be')
    .argument(...REVIEW)
    .argument(...FILES)
    .requiredOption('--row <r>', 'from 0', wholeNumber())
    .requiredOption('--col <c>', 'from 0', wholeNumber())
    .requiredOption('--label <text>', 'such as "missed cirrus"', someText)
    .option('--note <text>', 'what you saw', '')
    .option('--author <name>', "default: the window's, or your login")
    .addOption(new Option('--status <name>').choices(STATUSES).default(STATUSES[0]))
    .option('--field <name>', "of the case's picture; default: the SST")
    .option(...JSON_OPTION)
    .action(late('add'));
  cases
    .command('list')
    .description('print the cases')
    .argument(...REVIEW)
    .option(...JSON_OPTION)
    .action(late('list'));
  cases
    .command('export')
    .description('write the cases as a table or a map layer')
    .argument(...REVIEW)
    .requiredOption('-o, --output <file>', '.csv or .geojson')
    .action(late('exportCases'));
  cases
    .command('merge')
    .description('merge reviews, keeping both sides of a conflict')
    .argument('<review...>')
    .requiredOption('-o, --output <file>', 'a review that is there already is merged in too')
    .option(...JSON_OPTION)
    .action(late('merge'));
  cases
    .command('relink')
    .description('find files that have moved, by checksum')
    .argument(...REVIEW)
    .argument('<folder...>')
    .action(late('relink'));

  program
    .command('report')
    .description('write a review as one page, with pictures')
    .argument(...REVIEW)
    .option('--title <text>', "default: from the review's name")
    .requiredOption('-o, --output <file>', '.html')
    .action(late('report'));
}
