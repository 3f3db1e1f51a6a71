import { MapPin } from 'lucide-react';
import { type FormEvent, type ReactElement, useState } from 'react';
import { messageOf } from '../../shared/model/errors';
import { goTo } from '../session/go-to';

export function focusGoTo(): void {
  document.querySelector<HTMLInputElement>('[name=place]')?.select();
}

export function GoToBox(): ReactElement {
  const [problem, setProblem] = useState<string>();
  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const box = event.currentTarget.querySelector('input') as HTMLInputElement;
    // At once, so that the very next key acts on the window.
    box.blur();
    goTo(box.value).catch((error) => {
      // It is plain which file is meant.
      setProblem(messageOf(error).replace(/^.*[\\/].*?: /, ''));
      box.focus();
    });
  }
  return (
    <form className="go-to floating" onSubmit={submit}>
      <MapPin aria-hidden />
      <input
        name="place"
        aria-label="Go to"
        title="A latitude and longitude, or a row and column (G)"
        placeholder="Go to a place"
        autoComplete="off"
        aria-invalid={problem !== undefined}
        onChange={() => setProblem(undefined)}
        onBlur={() => setProblem(undefined)}
        onKeyDown={({ key, currentTarget }) => key === 'Escape' && currentTarget.blur()}
      />
      {problem && (
        <span className="input-problem" role="alert">
          {problem}
        </span>
      )}
    </form>
  );
}
