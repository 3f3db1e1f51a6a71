import { subjectOf } from '../../shared/api/open-files';
import { useSession } from '../session/session-state';

/** Named after the open swath, unless `source` is another file. */
export function download(content: BlobPart, ending: string, source?: string): void {
  const files = useSession.getState().session?.files;
  const name = source ?? (subjectOf(files) ?? files?.at(0))?.name ?? 'swathscope';
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content]));
  link.download = `${name.replace(/\.[^.]*$/, '')}.${ending}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export const fileName = (path: string): string => path.replace(/.*[\\/]/, '');
