import type { ReactElement } from 'react';
import { READ_OPTIONS } from '../../shared/model/read-options';
import { Flyout } from '../controls/Flyout';
import { openFiles, useAttempt } from '../files/open-files';
import { useSession } from '../session/session-state';

const LABELS = {
  microwindows: 'Microwindows',
  variables: 'Variable names',
  geostationary: 'Geostationary longitude',
};
const NAMES = Object.keys(LABELS) as (keyof typeof LABELS)[];

export function ReadingOptions(): ReactElement {
  const files = useSession((state) => state.session?.files) ?? [];
  const earlier = useAttempt((state) => state.attempt?.options);
  function reread(form: FormData): void {
    const options = Object.fromEntries(
      NAMES.map((name) => [name, String(form.get(name)) || undefined]),
    );
    void openFiles(
      files.map(({ path }) => path),
      false,
      { ...earlier, ...options },
    );
  }
  return (
    <Flyout label="Reading">
      <form className="flyout" action={reread}>
        {NAMES.map((name) => (
          <label key={name} className="stacked">
            <span>
              {LABELS[name]} <span className="muted">{READ_OPTIONS[name].help}</span>
            </span>
            <input name={name} defaultValue={earlier?.[name]} />
          </label>
        ))}
        <button type="submit" disabled={files.length === 0}>
          Read the files again
        </button>
      </form>
    </Flyout>
  );
}
