/** Independent programs that write test input, or say what it holds. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import which from 'which';
import { scratchFolder } from './samples';

/** Says so where tests are skipped for want of one. */
export function hasPrograms(...names) {
  const lacking = names.filter((name) => !which.sync(name, { nothrow: true }));
  if (lacking.length > 0) console.log(`SKIPPED: tests that need ${lacking.join(' and ')}.`);
  return lacking.length === 0;
}

export function run(program, args, cwd?) {
  return execFileSync(program, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' });
}

/** An archive by Info-ZIP. `members` gives the content under each name. */
export function zipped(members, flags = []) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(members)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  const path = join(scratchFolder(), 'download.nc');
  run('zip', ['-q', ...flags, path, ...Object.keys(members)], folder);
  return path;
}
