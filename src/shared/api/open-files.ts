import type { OpenFile } from './session';

export function subjectOf(files: OpenFile[] = []): OpenFile | undefined {
  return files.find(({ role }) => role === 'swath' || role === 'grid');
}

export function subjectFirst(files: OpenFile[]): OpenFile[] {
  const subject = subjectOf(files);
  return subject ? [subject, ...files.filter((file) => file !== subject)] : files;
}
