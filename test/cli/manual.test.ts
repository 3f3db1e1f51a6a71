/** The manual's walk-throughs work as they are printed, and its links lead somewhere. */
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, ENV } from '../support/cli';
import { PYTHON, ROOT, scratchFolder } from '../support/samples';

const read = (page) => readFileSync(join(ROOT, page), 'utf8').replaceAll('\r', '');
const blocksOf = (page, language) =>
  [...read(page).matchAll(/```(\w+)\n(.*?)```/gs)]
    .filter(([, name]) => name === language)
    .map(([, , text]) => text);

test.skipIf(process.platform === 'win32')(
  'every command of the walk-throughs runs, and writes what it names',
  { timeout: 400_000 },
  () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'swathscope'), `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"`, {
      mode: 0o755,
    });
    const options = {
      cwd,
      env: { ...ENV, PATH: cwd + delimiter + process.env.PATH },
      encoding: 'utf8',
      stdio: 'pipe',
    };
    const pages = [
      ...readdirSync(join(ROOT, 'docs/guides')).map((name) => `docs/guides/${name}`),
      'docs/python.md',
    ];
    const commands = new Set(
      pages.flatMap((page) => blocksOf(page, 'sh')).flatMap((block) => block.trim().split('\n')),
    );
    expect(commands.size).toBeGreaterThan(10);
    for (const command of commands) {
      const printed = execSync(command, options);
      const [, output] = / -o (\S+)/.exec(command) ?? [];
      expect(
        output ? readFileSync(join(cwd, output)).length : printed.length,
        command,
      ).toBeGreaterThan(100);
    }
    if (PYTHON)
      expect(
        execSync(`${PYTHON} -`, { ...options, input: blocksOf('docs/python.md', 'python')[0] }),
      ).toMatch(/^29\d\.\d+ .*interval/s);
  },
);

test('every link leads to a page, and to a heading of it', () => {
  const pages = [
    'README.md',
    'CONTRIBUTING.md',
    ...readdirSync(join(ROOT, 'docs'), { recursive: true })
      .filter((name) => name.endsWith('.md'))
      .map((name) => join('docs', name)),
  ];
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d\s_-]/gu, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!http)([^)#]*)(?:#([^)]*))?\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
