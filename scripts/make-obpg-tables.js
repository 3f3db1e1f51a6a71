// Writes OBPG's cloud trees and its 4 µm table in the form that the screen reads.
// Usage: make-obpg-tables.js FOLDER, the shared folder's reference/obpg.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error('Usage: npm run make:obpg -- ../shared/reference/obpg');
  process.exit(2);
}

/** @type {(name: string) => any} */
const read = (name) => JSON.parse(readFileSync(join(folder, name), 'utf8'));

/**
 * Adds the splits under a node to the list, each before those under it. Node 0 is the root, and the
 * split at place n has the nodes 2n + 1, for below its threshold, and 2n + 2.
 * @type {(node: any, number: number, list: unknown[][]) => unknown[][]}
 */
function flatten(node, number, list) {
  for (const { variable, threshold, if_missing, yes, no } of node.splits ?? []) {
    const ifMissing = { yes: 'below', no: 'above' }[if_missing] ?? 'required';
    const count = list.push([number, variable, threshold, ifMissing, yes.vote, no.vote]);
    flatten(yes, 2 * count - 1, list);
    flatten(no, 2 * count, list);
  }
  return list;
}

const table = read('obpg-bt4refdiff.json');
const trees = read('obpg-cloud-trees.json').trees.map(({ id, root }) => [
  id,
  { vote: root.vote, splits: flatten(root, 0, []) },
]);
const tables = {
  source: 'NASA OBPG, l2gen 9.6.0; the trees are those of Kilpatrick et al. 2019, JTECH 36, 387.',
  trees: Object.fromEntries(trees),
  fourMicron: {
    firstDeg: table.zenith_start,
    stepDeg: table.zenith_step,
    expectedK: table.expected.map((value) => Number(value.toFixed(5))),
  },
};
const target = join(import.meta.dirname, '../src/main/screening/obpg/tables.json');
writeFileSync(target, `${JSON.stringify(tables)}\n`);
