import { readFileSync } from 'node:fs';
import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { messageOf } from '../../shared/model/errors';

const KEPT = 10;
const listSchema = z.array(z.array(z.string()).min(1));

/** Each entry is a swath with the companions that were open beside it. Newest first. */
export class RecentFiles {
  entries: string[][];

  constructor(private readonly path: string) {
    try {
      this.entries = listSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
    } catch {
      this.entries = [];
    }
  }

  add(paths: string[]): void {
    this.entries = [paths, ...this.entries.filter(([first]) => first !== paths[0])].slice(0, KEPT);
    try {
      writeFileAtomic.sync(this.path, JSON.stringify(this.entries));
    } catch (error) {
      console.error(`The list of recent files was not saved: ${messageOf(error)}`);
    }
  }
}
