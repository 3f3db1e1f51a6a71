/** No case that was acknowledged may be lost. */
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { readReview, updateReview } from '../../src/main/review/review-file';
import { BIN, ENV, startServe, swathscope } from '../support/cli';
import { fixture, saved, scratchFolder } from '../support/samples';

const ORIGINAL = readFileSync(fixture('review-v1.json'), 'utf8');
const [TEMPLATE] = JSON.parse(ORIGINAL).cases;
const ADD = [fixture('l1b-aqua.hdf'), '--row', '1', '--col', '1', '--label', 'glint'];
const idsIn = (path) => JSON.parse(readFileSync(path, 'utf8')).cases.map(({ id }) => id);

/** Adds cases until it has `most`, or the server is gone. Returns those that were acknowledged. */
async function keepAdding(server, path, name, most = Infinity) {
  const acknowledged = [];
  while (acknowledged.length < most) {
    const id = `${name}-${acknowledged.length}`;
    const answer = await server
      .post('review/change', { path, change: { type: 'add', case: { ...TEMPLATE, id } } })
      .catch(() => undefined);
    if (!answer) break;
    expect(answer.status).toBe(200);
    acknowledged.push(id);
    await answer.arrayBuffer().catch(() => undefined);
  }
  return acknowledged;
}

test('when the writer is killed at any moment', async () => {
  const path = saved('review.json', ORIGINAL);
  const acknowledged = idsIn(path);
  for (let round = 0; round < 10; round++) {
    const server = await startServe([path]);
    acknowledged.push(...(await keepAdding(server, path, `first${round}`, 1)));
    const adding = Promise.all(
      ['a', 'b'].map((name) => keepAdding(server, path, `${name}${round}`)),
    );
    await setTimeout(5 + 13 * round);
    server.child.kill('SIGKILL');
    await once(server.child, 'exit');
    acknowledged.push(...(await adding).flat());
    expect(idsIn(path)).toEqual(expect.arrayContaining(acknowledged));
    expect(readReview(`${path}.bak`).cases.length).toBeGreaterThanOrEqual(acknowledged.length - 1);
  }
});

test('when several processes write at once', async () => {
  const path = join(scratchFolder(), 'review.json');
  const servers = await Promise.all([0, 1, 2].map(() => startServe([fixture('review-v1.json')])));
  try {
    const added = await Promise.all(
      [...servers, ...servers].map((server, at) => keepAdding(server, path, at, 8)),
    );
    expect(added.flat()).toHaveLength(48);
    expect(idsIn(path).sort()).toEqual(added.flat().sort());
    expect(readdirSync(dirname(path))).toEqual(['review.json', 'review.json.bak']);
  } finally {
    for (const server of servers) server.stop();
  }
});

test('when a writer is ousted from the lock, and then wakes', async () => {
  const path = saved('review.json', ORIGINAL);
  let tries = 0;
  await updateReview(path, (review) => {
    // This process stands still with the lock while another waits, ousts it and writes.
    if (tries++ === 0) expect(swathscope('cases', 'add', path, ...ADD).status).toBe(0);
    return { ...review, cases: [...review.cases, { ...TEMPLATE, id: 'slow' }] };
  });
  expect(tries).toBe(2);
  expect(readReview(path).cases.slice(-2)).toMatchObject([{ label: 'glint' }, { id: 'slow' }]);
});

// A limit on the size of files makes a write stop part-way, as a full disk does.
test.skipIf(process.platform === 'win32').each([
  ['the backup', 0.5],
  ['the review', 1],
])('when the disk fills while %s is written', (_, share) => {
  const path = saved('review.json', ORIGINAL);
  const limit = `ulimit -f ${Math.ceil((share * statSync(path).size) / 1024)}; exec "$@"`;
  const { status, stderr } = spawnSync(
    'bash',
    ['-c', limit, '-', process.execPath, BIN, 'cases', 'add', path, ...ADD],
    { encoding: 'utf8', env: ENV },
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(/review\.json: the disk .*not saved/);
  expect(readFileSync(path, 'utf8')).toBe(ORIGINAL);
  expect(swathscope('cases', 'add', path, ...ADD).status).toBe(0);
  expect(idsIn(path)).toHaveLength(JSON.parse(ORIGINAL).cases.length + 1);
});

test.each([
  ['cut short', ORIGINAL.slice(0, 900), 'not JSON'],
  ['empty', '', 'not JSON'],
  ['not Unicode', Buffer.from(ORIGINAL, 'latin1'), 'UTF-8'],
  ['lacking a label', ORIGINAL.replace('"label"', '"lable"'), 'cases.0.label'],
  ['newer', ORIGINAL.replace('"version": 1', '"version": 2'), 'newer Swathscope'],
  ['something else', '{"screen": "obpg"}', 'not a Swathscope review'],
])('a file that is %s is refused and left alone', (_, text, cause) => {
  const path = saved('review.json', text);
  writeFileSync(`${path}.bak`, ORIGINAL);
  for (const command of [
    ['add', path, ...ADD],
    ['merge', fixture('review-v1.json'), '-o', path],
  ]) {
    const { status, stderr } = swathscope('cases', ...command);
    expect(status).toBe(1);
    expect(stderr).toContain(path);
    expect(stderr).toContain(cause);
  }
  expect([path, `${path}.bak`].map((one) => readFileSync(one, 'utf8'))).toEqual([
    String(text),
    ORIGINAL,
  ]);
});

test('files are found again by checksum, and an impostor is not taken for them', async () => {
  const [old, moved] = [scratchFolder(), join(scratchFolder(), 'deep')];
  const [granule, path] = [join(old, 'granule.hdf'), join(scratchFolder(), 'review.json')];
  copyFileSync(ADD[0], granule);
  swathscope('cases', 'add', path, granule, ...ADD.slice(1));
  mkdirSync(moved);
  copyFileSync(granule, join(moved, 'renamed.bin'));
  writeFileSync(granule, readFileSync(granule).fill(7, 3000, 3001));
  expect(swathscope('cases', 'relink', path, old).stderr).toContain(
    'no file has the checksum of granule.hdf',
  );

  const server = await startServe([path]);
  try {
    const restore = async (folders) =>
      (await server.post('review/restore', { path, id: idsIn(path)[0], folders })).json();
    expect((await restore([])).error).toContain('granule.hdf: no file with the same checksum');
    expect((await restore([dirname(moved)])).files[0].name).toBe('renamed.bin');
    expect(readReview(path).cases[0].files[0].path).toBe(join(moved, 'renamed.bin'));
  } finally {
    server.stop();
  }
});
