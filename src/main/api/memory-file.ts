/** The window's memory is on the engine's disk, since the page has another address at each start. */
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { type Memory, memorySchema } from '../../shared/api/memory';
import { InputError, messageOf } from '../../shared/model/errors';
import { dataFolder } from '../containers/user-folders';

const location = (): string => join(dataFolder(), 'window.json');

export const hasStartedBefore = (): boolean => existsSync(location());

export function readMemory(): Memory {
  try {
    return memorySchema.parse(JSON.parse(readFileSync(location(), 'utf8')));
  } catch {
    return {};
  }
}

export function saveMemory(memory: Memory): void {
  try {
    mkdirSync(dataFolder(), { recursive: true });
    writeFileAtomic.sync(location(), JSON.stringify(memory), { fsync: false });
  } catch (error) {
    throw new InputError(
      `${location()}: the view and the recipe are not kept: ${messageOf(error)}`,
    );
  }
}
