import type { ReactElement } from 'react';
import { Button, Dialog, DialogTrigger, Popover } from 'react-aria-components';
import { IRREGULAR_POSITIONS } from '../../shared/api/layers';
import { counted } from '../../shared/model/format';
import { offeredOptions, READ_OPTIONS } from '../../shared/model/read-options';
import { useFileDialogs } from '../files/choose';
import { answerQuestion, useAttempt } from '../files/open-files';
import { useLayerChoices } from '../layers/layer-state';
import { useExtent } from '../map/use-geometry';
import { useActivity } from '../session/activity-state';
import { useResult } from '../session/queries';
import { useSession } from '../session/session-state';

const ANSWER_LABELS: Record<string, string> = {
  dmy: 'Day first',
  mdy: 'Month first',
  ymd: 'Year first',
  K: 'Kelvin',
  C: 'Celsius',
  F: 'Fahrenheit',
};

const TYPED_ANSWERS = [
  { name: 'position', label: 'Station latitude, longitude', example: 'Latitude, longitude' },
  { name: 'timeZone', label: 'Zone of the times', example: 'UTC-8 or Europe/Berlin' },
  { name: 'goodFlags', label: 'Flags that are good', example: '1,2' },
  { name: 'variables', label: 'Variable names', example: 'radiance=…,wavenumber=…' },
] as const;

const OF_A_TABLE = /\bline \d|column|header|--time-zone/;

/** A button for each option that a message offers, and a box for those that must be typed. */
function Answers({ message }: { message: string }): ReactElement {
  return (
    <>
      {offeredOptions(message).map(({ name, value }) => (
        <button
          key={`${name} ${value}`}
          type="button"
          onClick={() => answerQuestion(message, { [name]: value })}
        >
          {ANSWER_LABELS[value] ?? value}
        </button>
      ))}
      {TYPED_ANSWERS.filter(({ name }) => message.includes(READ_OPTIONS[name].flag)).map(
        ({ name, label, example }) => (
          <input
            key={name}
            aria-label={label}
            placeholder={example}
            onKeyDown={({ key, currentTarget }) => {
              if (key === 'Enter') answerQuestion(message, { [name]: currentTarget.value });
            }}
          />
        ),
      )}
    </>
  );
}

export function ErrorBanner(): ReactElement | null {
  const error = useActivity((state) => state.error);
  const attempt = useAttempt((state) => state.attempt);
  if (!error) return null;
  const table =
    OF_A_TABLE.test(error) && attempt?.paths.find((path) => error.startsWith(`${path}: `));
  return (
    <div className="banner error" role="alert">
      <span className="grow">
        {error} <Answers message={error} />
        {table && (
          <button type="button" onClick={() => useFileDialogs.setState({ reading: table })}>
            Change how it is read…
          </button>
        )}
      </span>
      <button type="button" onClick={() => useActivity.setState({ error: undefined })}>
        Dismiss
      </button>
    </div>
  );
}

/** Warnings stay in view for as long as they hold. */
export function WarningBanner(): ReactElement | null {
  const ofFiles = useSession((state) => state.session?.warnings) ?? [];
  // Opening sees only the first strip of a large swath, so the map knows better.
  const ofPlacing = useExtent().data?.warnings;
  const ofOpening = ofFiles.filter(
    (warning) => !(ofPlacing && warning.startsWith(IRREGULAR_POSITIONS)),
  );
  const warnings = new Set([
    ...ofOpening,
    ...(ofPlacing ?? []),
    ...(useResult().data?.warnings ?? []),
  ]);
  if (warnings.size === 0) return null;
  return (
    <ul className="banner warning" aria-label="Warnings">
      {[...warnings].map((warning) => (
        <li key={warning}>
          {warning} <Answers message={warning} />
        </li>
      ))}
    </ul>
  );
}

export function Assumptions(): ReactElement | null {
  const ofFiles = useSession((state) => state.session?.assumptions);
  const result = useResult().data;
  const showsDeparture = useLayerChoices((state) => state.style.field?.endsWith('_departure'));
  const ofField = (showsDeparture && result?.simulation) || [];
  const assumptions = [...new Set([...(result?.assumptions ?? ofFiles ?? []), ...ofField])];
  if (assumptions.length === 0) return null;
  return (
    <DialogTrigger>
      <Button className="assumed">{counted(assumptions.length, 'assumption')}</Button>
      <Popover placement="bottom">
        <Dialog aria-label="Assumptions">
          <ul className="notes">
            {assumptions.map((assumption) => (
              <li key={assumption}>{assumption}</li>
            ))}
          </ul>
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}
