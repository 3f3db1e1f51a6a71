import type { ReactElement } from 'react';
import { offeredOptions, READ_OPTIONS } from '../../shared/model/read-options';
import { answerQuestion } from '../files/open-files';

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

/** A button for each option that a message offers, and a box for those that must be typed. */
export function Answers({ message }: { message: string }): ReactElement {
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
