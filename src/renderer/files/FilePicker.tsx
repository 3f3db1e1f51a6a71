import { useQuery } from '@tanstack/react-query';
import { type FormEvent, type ReactElement, useState } from 'react';
import {
  Dialog,
  Heading,
  ListBox,
  ListBoxItem,
  Modal,
  type Selection,
} from 'react-aria-components';
import type { FolderListing } from '../../shared/api/session';
import { fetchJson } from '../engine/api';
import { type FileChoice, useFileDialogs } from './choose';

/** The picker reopens where it was left. */
let lastFolder: string | undefined;

function formatSize(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** Browses the machine that the engine runs on, which a browser's own dialog cannot. */
export function FilePicker({ choice }: { choice: FileChoice }): ReactElement {
  const { title, kind, several, hint, open: use } = choice;
  const [folder, setFolder] = useState(lastFolder);
  // A slow folder's listing must not replace what is being typed.
  const [typed, setTyped] = useState<string>();
  const [selection, setSelection] = useState<Selection>(new Set());
  const { data: listing, error } = useQuery({
    queryKey: ['folder', folder],
    queryFn: () => fetchJson<FolderListing>('folder', { path: folder }),
  });
  const entries = listing?.entries ?? [];
  const chosen = entries.filter(
    (entry) => !entry.folder && (selection === 'all' || selection.has(entry.path)),
  );
  const picked = (kind === 'folder' && listing ? [listing] : chosen).map(({ path }) => path);
  const close = (): void => useFileDialogs.setState({ picker: undefined });

  function enter(path: string): void {
    setSelection(new Set());
    setTyped(undefined);
    setFolder(path);
  }

  function open(paths: string[]): void {
    lastFolder = listing?.path;
    close();
    void use(paths);
  }

  async function submitPath(event: FormEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const path = String(new FormData(event.currentTarget).get('path')).trim();
    const isFolder = await fetchJson('folder', { path }).then(
      () => true,
      () => false,
    );
    if (isFolder) enter(path);
    else if (path) open([path]);
  }

  function select(keys: Selection): void {
    const entered = keys !== 'all' && entries.find((entry) => entry.folder && keys.has(entry.path));
    if (entered) enter(entered.path);
    else setSelection(keys);
  }

  return (
    <Modal isOpen isDismissable onOpenChange={close}>
      <Dialog className="picker">
        <Heading slot="title">{title}</Heading>
        <form className="row" onSubmit={submitPath}>
          <button
            type="button"
            disabled={!listing?.parent}
            onClick={() => enter(listing?.parent ?? '')}
          >
            Up
          </button>
          <input
            name="path"
            aria-label="Folder or file path"
            value={typed ?? listing?.path ?? folder ?? ''}
            onChange={({ target }) => setTyped(target.value)}
          />
        </form>
        <ListBox
          aria-label="Files in this folder"
          items={entries}
          selectionMode={several ? 'multiple' : 'single'}
          escapeKeyBehavior="none"
          selectedKeys={selection}
          onSelectionChange={select}
          renderEmptyState={() => (
            <p className="muted">
              {error?.message ?? (listing ? 'This folder is empty.' : 'Reading…')}
            </p>
          )}
        >
          {(entry) => (
            <ListBoxItem id={entry.path} textValue={entry.name}>
              <span className="clipped">{entry.folder ? <b>{entry.name}/</b> : entry.name}</span>
              <span className="muted">{entry.folder ? '' : formatSize(entry.bytes)}</span>
            </ListBoxItem>
          )}
        </ListBox>
        <div className="row">
          <span className="muted grow">{hint}</span>
          <button type="button" onClick={close}>
            Cancel
          </button>
          <button
            type="button"
            className="primary"
            disabled={picked.length === 0}
            onClick={() => open(picked)}
          >
            {kind === 'folder' ? 'Open this folder' : 'Open selected'}
          </button>
        </div>
      </Dialog>
    </Modal>
  );
}
