import './reading.css';
import { type ReactElement, useState } from 'react';
import { Dialog, Heading, Modal } from 'react-aria-components';
import {
  choicesFor,
  READ_OPTIONS,
  type ReadOptionName,
  type ReadOptions,
} from '../../shared/model/read-options';
import { columnTable, describeLayout, type Reading, recordTable } from '../../shared/model/reading';
import { plainOptions, Select } from '../controls/Select';
import { useActivity } from '../session/activity-state';
import { useSession } from '../session/session-state';
import { useFileDialogs } from './choose';
import { openFiles, useAttempt } from './open-files';

type Labels = Partial<Record<ReadOptionName, string>>;

const OF_WATER: Labels = {
  sstColumn: 'SST column',
  depthColumn: 'Depth column',
  maxDepth: 'Greatest depth (m)',
  flagColumn: 'QC column',
  goodFlags: 'Good flags',
};

const OF_TABLES: Record<string, Labels> = {
  Time: {
    timeColumn: 'Time column',
    timeZone: 'Time zone',
    dateOrder: 'Date order',
    timeUnits: 'Units of a numeric time',
  },
  Position: {
    latColumn: 'Latitude column',
    lonColumn: 'Longitude column',
    latPositive: 'Positive latitude',
    lonPositive: 'Positive longitude',
    positionFormat: 'Position format',
    position: 'Fixed station',
  },
  Temperature: { ...OF_WATER, temperatureUnit: 'Temperature unit' },
  Layout: {
    separator: 'Separator',
    headerLine: 'Header line',
    encoding: 'Encoding',
    ignoreColumns: 'Columns to ignore',
  },
};

const HEADINGS_LIST = 'reading-headings';

function Setting({
  name,
  label,
  value,
}: {
  name: ReadOptionName;
  label: string;
  value?: string;
}): ReactElement {
  const choices = choicesFor(name);
  const [chosen, choose] = useState(value ?? '');
  const shared = { name, defaultValue: value, title: READ_OPTIONS[name].help, 'aria-label': label };
  return (
    <div className="reading-setting">
      <span className="muted">{label}</span>
      {choices ? (
        <>
          <Select
            bare
            label={label}
            value={chosen}
            options={[{ value: '', label: 'automatic' }, ...plainOptions(choices)]}
            onChange={choose}
          />
          <input type="hidden" name={name} value={chosen} />
        </>
      ) : (
        <input
          {...shared}
          placeholder="automatic"
          list={/Columns?$/.test(name) ? HEADINGS_LIST : undefined}
        />
      )}
    </div>
  );
}

function WordTable({
  label,
  rows: [heading, ...rows],
}: {
  label: string;
  rows: string[][];
}): ReactElement {
  return (
    <table aria-label={label}>
      <thead>
        <tr>
          {heading.map((text) => (
            <th key={text}>{text}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {[...rows.entries()].map(([number, row]) => (
          <tr key={number}>
            {heading.map((column, at) => (
              <td key={column}>{row[at]}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Understood({ reading }: { reading: Reading }): ReactElement {
  return (
    <>
      <p className="muted">{describeLayout(reading)}</p>
      <WordTable label="First records" rows={recordTable(reading)} />
      <WordTable label="Columns" rows={columnTable(reading)} />
      <datalist id={HEADINGS_LIST}>
        {[...new Set(reading.columns.map(({ heading }) => heading))].map((heading) => (
          <option key={heading} value={heading} />
        ))}
      </datalist>
    </>
  );
}

/** How a table or an in situ file was read, and the means to read it otherwise. It may have been refused. */
export function ReadingDialog({ path }: { path: string }): ReactElement {
  const file = useSession((state) => state.session?.files.find((one) => one.path === path));
  const attempt = useAttempt((state) => state.attempt);
  const error = useActivity((state) => state.error);
  const options = file?.options ?? attempt?.options ?? {};
  const isTable = !file?.reading || file.reading.separator !== undefined;
  const close = (): void => useFileDialogs.setState({ reading: undefined });

  function reread(form: FormData): void {
    const typed = [...form].map(([name, value]) => [name, String(value).trim()]);
    const changed: ReadOptions = { ...options, ...Object.fromEntries(typed) };
    if (file || !attempt) void openFiles([path], true, changed);
    else void openFiles(attempt.paths, attempt.join, changed);
  }

  return (
    <Modal isOpen isDismissable onOpenChange={close}>
      <Dialog className="picker reading">
        <div className="row">
          <Heading slot="title" className="grow clipped">
            How {path.split(/[\\/]/).at(-1)} is read
          </Heading>
          <button type="button" onClick={close}>
            Close
          </button>
        </div>
        {error && (
          <p className="problem" role="status">
            {error} {file && 'The last sound reading is still shown.'}
          </p>
        )}
        <div className="reading-panes">
          <section aria-label="As understood" tabIndex={-1}>
            {file?.reading ? (
              <Understood reading={file.reading} />
            ) : (
              <p className="muted">It has not been read yet.</p>
            )}
          </section>
          <form
            onSubmit={(event) => {
              event.preventDefault();
              reread(new FormData(event.currentTarget));
            }}
          >
            {Object.entries(isTable ? OF_TABLES : { Temperature: OF_WATER }).map(
              ([title, labels]) => (
                <fieldset key={title}>
                  <legend>{title}</legend>
                  {Object.entries(labels).map(([name, label]) => (
                    <Setting
                      key={name}
                      name={name as ReadOptionName}
                      label={label}
                      value={options[name as ReadOptionName]}
                    />
                  ))}
                </fieldset>
              ),
            )}
            <button type="submit">Read again</button>
          </form>
        </div>
      </Dialog>
    </Modal>
  );
}
