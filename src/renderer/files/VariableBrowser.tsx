import './browser.css';
import { useQuery } from '@tanstack/react-query';
import { type ReactElement, useState } from 'react';
import { Dialog, Heading, ListBox, ListBoxItem, Modal } from 'react-aria-components';
import type { Attributes, Dump, DumpedDataset } from '../../shared/api/session';
import { fetchJson } from '../engine/api';
import { useFileDialogs } from './choose';
import { ValuePreview } from './ValuePreview';

interface Entry {
  id: string;
  name: string;
  attributes: Attributes;
  variable?: DumpedDataset & { index: number };
}

function listEntries({ attributes, groups, datasets, tables }: Dump): Entry[] {
  const columns = tables.flatMap((table) =>
    table.columns.map((column) => ({ ...column, name: `${table.name}/${column.name}` })),
  );
  return [
    { id: 'file', name: 'File attributes', attributes },
    ...groups
      .filter((group) => Object.keys(group.attributes).length > 0)
      .map((group) => ({ ...group, id: `group ${group.name}`, name: `${group.name}/` })),
    ...[...datasets, ...columns].map((variable, index) => ({
      ...variable,
      id: String(index),
      variable: { ...variable, index },
    })),
  ];
}

function Details({
  path,
  entry: { name, attributes, variable },
}: {
  path: string;
  entry: Entry;
}): ReactElement {
  const sizes = variable?.shape.map((size, axis) =>
    variable.dimensions ? `${variable.dimensions[axis]} ${size}` : size,
  );
  return (
    <section className="browser-details" aria-label="Details">
      <h3>{name}</h3>
      {variable && (
        <p className="muted">
          {[
            variable.type === 'other' ? 'text or records' : variable.type,
            sizes?.join(' × ') || 'one value',
          ].join(', ')}
        </p>
      )}
      {Object.keys(attributes).length === 0 && <p className="muted">No attributes.</p>}
      <table className="attributes">
        <tbody>
          {Object.entries(attributes).map(([key, value]) => (
            <tr key={key}>
              <th scope="row">{key}</th>
              <td>
                {[value]
                  .flat()
                  .map((item) => item ?? 'NaN')
                  .join(', ')}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {variable && <ValuePreview key={variable.index} path={path} variable={variable} />}
    </section>
  );
}

/** The variables and attributes of any file, whether or not it is a product that we read. */
export function VariableBrowser({ path }: { path: string }): ReactElement {
  const { data: dump, error } = useQuery({
    queryKey: ['dump', path],
    queryFn: () => fetchJson<Dump>('dump', { path }),
  });
  const [search, setSearch] = useState('');
  const [chosen, choose] = useState('file');
  const entries = dump ? listEntries(dump) : [];
  const entry = entries.find(({ id }) => id === chosen);
  const close = (): void => useFileDialogs.setState({ browsing: undefined });
  return (
    <Modal isOpen isDismissable onOpenChange={close}>
      <Dialog className="picker browser">
        <div className="row">
          <Heading slot="title" className="grow clipped">
            {path.split(/[\\/]/).at(-1)} <span className="muted">{dump?.format}</span>
          </Heading>
          <button type="button" onClick={close}>
            Close
          </button>
        </div>
        {error && <p className="problem">{error.message}</p>}
        <div className="browser-panes">
          <div className="browser-list">
            <input
              type="search"
              aria-label="Find a variable"
              placeholder="Find a variable"
              value={search}
              onChange={(event) => setSearch(event.target.value)}
            />
            <ListBox
              aria-label="Variables"
              items={entries.filter(({ name }) =>
                name.toLowerCase().includes(search.toLowerCase()),
              )}
              selectionMode="single"
              selectionBehavior="replace"
              disallowEmptySelection
              selectedKeys={[chosen]}
              onSelectionChange={(keys) => choose(String([...keys][0]))}
              renderEmptyState={() => (
                <p className="muted">{dump || error ? 'Nothing found.' : 'Reading…'}</p>
              )}
            >
              {({ id, name, variable }) => (
                <ListBoxItem id={id} textValue={name}>
                  <span className="clipped">{name}</span>
                  <span className="muted">{variable?.shape.join(' × ')}</span>
                </ListBoxItem>
              )}
            </ListBox>
          </div>
          {entry && <Details path={path} entry={entry} />}
        </div>
      </Dialog>
    </Modal>
  );
}
