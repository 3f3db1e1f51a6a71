/** A fold's parts are the same whoever works them out. */
import { range } from 'd3-array';
import { beforeEach, expect, test, vi } from 'vitest';
import { fold, joinFold } from '../../src/main/threads/fold';
import { sendToPool } from '../../src/main/threads/pool';

vi.mock('../../src/main/threads/pool', () => ({
  hasPool: () => true,
  threadCount: () => 2,
  sendToPool: vi.fn(),
}));

const STRIPS = 41;
const partOf = (strip) => ({ strip, values: Float32Array.of(strip, 1) });

/** The other thread does its share as soon as it is sent the task. Returns the strips that were left to this one. */
function foldWith(visitInPool) {
  sendToPool.mockImplementation((_, task) => joinFold(task, visitInPool));
  const own = [];
  const parts = fold(STRIPS, (strip) => own.push(strip) && partOf(strip), {});
  expect(parts).toEqual(range(STRIPS).map(partOf));
  return own;
}

beforeEach(() => void sendToPool.mockReset());

test('what another thread has done is not done again', () => {
  expect(foldWith(partOf)).toEqual([]);
});

test.each([0, 7, 40])('a thread that fails at strip %i leaves the rest to this one', (failing) => {
  const own = foldWith((strip) => {
    if (strip === failing) throw new Error('no such field here');
    return partOf(strip);
  });
  expect(own.toSorted((a, b) => a - b)).toEqual(range(failing, STRIPS));
});

test('a thread that never starts is not waited for', () => {
  expect(fold(STRIPS, partOf, {})).toEqual(range(STRIPS).map(partOf));
});

test('an error that both meet is raised here', () => {
  const visit = (strip) => {
    if (strip === 9) throw new Error('a damaged chunk');
    return partOf(strip);
  };
  sendToPool.mockImplementation((_, task) => joinFold(task, visit));
  expect(() => fold(STRIPS, visit, {})).toThrow('a damaged chunk');
});
