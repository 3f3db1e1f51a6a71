import { type FormEvent, type ReactElement, useState } from 'react';
import { Input } from 'react-aria-components';
import { STATUSES, USUAL_LABELS } from '../../shared/api/case-words';
import type { Case, Remarks } from '../../shared/api/review';
import { messageOf } from '../../shared/model/errors';
import { ModalDialog } from '../controls/ModalDialog';
import { save, useReview } from '../review/review-state';
import { useSelection } from '../session/selection-state';
import { flagSelection } from './restore';

const close = (): void => useReview.setState({ editing: undefined });

/** Only what was changed is sent, so that it does not undo what another writer has changed since. */
function saveEdit(old: Case, remarks: Remarks): Promise<void> {
  const changed = Object.entries(remarks).filter(([name, text]) => old[name] !== text);
  return changed.length
    ? save('change', { change: { type: 'edit', id: old.id, remarks: Object.fromEntries(changed) } })
    : Promise.resolve();
}

/** It stays open, with its text, until the case is saved. */
export function CaseForm({ editing }: { editing: Case | 'new' }): ReactElement {
  const open = useReview((state) => state.open);
  const kind = useSelection((state) => state.shape?.kind ?? 'pixel');
  const [outcome, setOutcome] = useState<{ saving?: boolean; problem?: string }>({});
  const old = editing === 'new' ? undefined : editing;
  const labels = new Set([
    ...Object.values(USUAL_LABELS),
    ...(open?.review.cases ?? []).map(({ label }) => label),
  ]);

  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const remarks = Object.fromEntries(new FormData(event.currentTarget)) as Remarks;
    setOutcome({ saving: true });
    (old ? saveEdit(old, remarks) : flagSelection(remarks)).then(close, (error) =>
      setOutcome({ problem: messageOf(error) }),
    );
  }

  return (
    <ModalDialog title={old ? 'Edit the case' : `Flag this ${kind}`} onClose={close}>
      <form className="case-form" onSubmit={submit}>
        <label className="stacked" htmlFor="case-label">
          Label
          <Input
            id="case-label"
            name="label"
            list="labels"
            required
            autoFocus
            autoComplete="off"
            placeholder="Choose one, or write your own"
            defaultValue={old?.label}
          />
        </label>
        <datalist id="labels">
          {[...labels].map((label) => (
            <option key={label} value={label} />
          ))}
        </datalist>
        <label className="stacked">
          Note
          <textarea name="note" rows={4} defaultValue={old?.note} />
        </label>
        <div className="row">
          <label className="stacked grow">
            Author
            <input name="author" defaultValue={old?.author ?? open?.author} />
          </label>
          <label className="stacked">
            Status
            <select name="status" defaultValue={old?.status}>
              {STATUSES.map((status) => (
                <option key={status}>{status}</option>
              ))}
            </select>
          </label>
        </div>
        {outcome.problem && (
          <p className="problem" role="alert">
            {outcome.problem}
          </p>
        )}
        <button type="submit" className="primary" disabled={outcome.saving}>
          Save the case
        </button>
      </form>
    </ModalDialog>
  );
}
