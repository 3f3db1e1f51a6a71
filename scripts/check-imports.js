// Holds the one-way imports of docs/architecture.md. Usage: check-imports.js [SOURCE_FOLDER]
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import ts from 'typescript';

const SCIENCE = ['physics', 'screening', 'retrieval', 'collocation', 'analysis'];
const BELOW_ENGINE = ['containers', 'products', ...SCIENCE, 'export', 'demo', 'review'];

/** What each part may import besides itself, `shared` and, in the main process, `kernels`. */
const ALLOWED = {
  shared: [],
  kernels: [],
  renderer: [],
  containers: [],
  physics: [],
  products: ['containers', 'physics'],
  screening: ['physics'],
  retrieval: ['physics'],
  collocation: ['physics'],
  analysis: ['physics'],
  export: ['containers', ...SCIENCE],
  demo: ['containers', 'products', ...SCIENCE, 'export'],
  review: ['containers'],
  engine: BELOW_ENGINE,
  api: ['engine', 'review'],
  desktop: ['engine', 'api'],
  cli: ['engine', 'api', 'export', 'demo', 'review', 'containers'],
};

function partOf(path) {
  const [top, second] = path.split('/');
  return top === 'main' ? second : top;
}

function fault(file, specifier) {
  const part = partOf(file);
  if (!(part in ALLOWED)) return `${part} is not a known part`;
  if (specifier === 'electron')
    return part === 'desktop' ? undefined : 'only desktop may import electron';
  if (isBuiltin(specifier)) {
    return ['shared', 'renderer', 'physics'].includes(part)
      ? `${part} may not use Node`
      : undefined;
  }
  if (!specifier.startsWith('.') || specifier.endsWith('/package.json')) return undefined;
  const target = partOf(posix.join(posix.dirname(file), specifier));
  return [
    part,
    'shared',
    ...(['shared', 'renderer'].includes(part) ? [] : ['kernels']),
    ...ALLOWED[part],
  ].includes(target)
    ? undefined
    : `${part} may not import ${target}`;
}

const root = process.argv[2] ?? 'src';
const files = readdirSync(root, { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => /\.tsx?$/.test(file));
const faults = files.flatMap((file) =>
  ts
    .preProcessFile(readFileSync(`${root}/${file}`, 'utf8'))
    .importedFiles.map(({ fileName }) => ({ fileName, reason: fault(file, fileName) }))
    .filter(({ reason }) => reason)
    .map(({ fileName, reason }) => `${root}/${file} imports ${fileName}: ${reason}`),
);

console.log(faults.length ? faults.join('\n') : `Imports run one way in ${files.length} files.`);
process.exitCode = faults.length ? 1 : 0;
