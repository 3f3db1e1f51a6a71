/** The numbers of those views of the window that have no command of their own. */
import { Argument, type Command } from 'commander';
import { type RecipeOptions, recipeFrom, withRecipeOptions } from './options';
import { FILES, openSession } from './output';

const VIEW_NAMES = [
  'bias',
  'curtain',
  'flight',
  'limit',
  'shape',
  'split-window',
  'suggestions',
  'tests',
] as const;

async function view(
  name: string,
  paths: string[],
  flags: RecipeOptions & { options?: string },
): Promise<void> {
  const { viewNumbers } = await import('./view-numbers');
  const recipe = await recipeFrom(flags);
  const session = await openSession(paths, flags, { showGrid: true });
  try {
    const numbers = viewNumbers(name, session, recipe, flags.options);
    const { provenance, caveats } = session.source(recipe);
    console.log(JSON.stringify({ ...caveats, ...numbers, ...provenance }, null, 2));
  } finally {
    session.close();
  }
}

export function addViewCommand(program: Command): void {
  withRecipeOptions(program.command('view'))
    .description('the numbers behind a view of the window, as JSON')
    .addArgument(new Argument('<name>', 'the view').choices(VIEW_NAMES))
    .argument(...FILES)
    .option('--options <file>', "the view's choices as JSON, which the window writes")
    .action(view);
}
