import { ChevronDown } from 'lucide-react';
import {
  type FormEvent,
  type KeyboardEvent,
  type ReactElement,
  useEffect,
  useRef,
  useState,
} from 'react';
import { STATUSES, USUAL_LABELS } from '../../shared/api/case-words';
import type { Case, Remarks } from '../../shared/api/review';
import { messageOf } from '../../shared/model/errors';
import { formatTime, isoTime } from '../../shared/model/format';
import { useFlight } from '../campaign/campaign-state';
import { ActionMenu } from '../controls/ActionMenu';
import { plainOptions, Select } from '../controls/Select';
import { type Draft, dropDraft, leaveDraft, useDraft } from '../review/draft-state';
import { save, useReview } from '../review/review-state';
import { useSelection } from '../session/selection-state';
import { saveMoment, saveSelection } from './make-case';

/** Only what was changed is sent, so that it does not undo what another writer has changed since. */
function saveEdit(old: Case, remarks: Remarks): Promise<void> {
  const changed = Object.entries(remarks).filter(([name, text]) => old[name] !== text);
  const change = { type: 'edit', id: old.id, remarks: Object.fromEntries(changed) };
  return changed.length
    ? save('change', { change }, `editing the case "${old.label}"`)
    : Promise.resolve();
}

function saveDraft({ old, ofMoment, remarks }: Draft): Promise<void> {
  if (old) return saveEdit(old, remarks);
  return ofMoment ? saveMoment(remarks) : saveSelection(remarks);
}

function useTitle({ old, ofMoment }: Draft): string {
  const { selection, shape } = useSelection();
  const { timeMs } = useFlight();
  if (old) return 'Edit the case';
  if (ofMoment) return `Note at ${formatTime(isoTime(timeMs))}`;
  if (shape) return `New case: this ${shape.kind === 'track' ? 'stretch of track' : shape.kind}`;
  return selection
    ? `New case: row ${selection.row}, column ${selection.col}`
    : 'New case: nothing is selected';
}

function Discard({ onKeep }: { onKeep(): void }): ReactElement {
  return (
    <div className="row" role="alert">
      <span className="grow caution">Throw away what you typed?</span>
      <button type="button" onClick={dropDraft}>
        Discard
      </button>
      <button type="button" className="primary" onClick={onKeep}>
        Keep
      </button>
    </div>
  );
}

/** It stays open, with its text, until the case is saved. The map and the curtain can be used meanwhile. */
export function CaseForm({ draft }: { draft: Draft }): ReactElement {
  const cases = useReview((state) => state.open?.review.cases) ?? [];
  const { isAsking, calls } = useDraft();
  const [outcome, setOutcome] = useState<{ saving?: boolean; problem?: string }>({});
  const form = useRef<HTMLFormElement>(null);
  const title = useTitle(draft);
  const { remarks } = draft;
  const labels = [...new Set([...Object.values(USUAL_LABELS), ...cases.map(({ label }) => label)])];
  const change = (some: Partial<Remarks>): void =>
    useDraft.setState({ draft: { ...draft, remarks: { ...remarks, ...some } }, isAsking: false });
  useEffect(() => {
    const first = useDraft.getState().draft?.remarks.label ? 'textarea' : 'input';
    if (calls > 0) form.current?.querySelector(first)?.focus();
  }, [calls]);

  function submit(event: FormEvent): void {
    event.preventDefault();
    if (outcome.saving) return;
    setOutcome({ saving: true });
    saveDraft(draft).then(dropDraft, (error) => setOutcome({ problem: messageOf(error) }));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const target = event.target as Element;
    // A menu's keys come here too, though it lies elsewhere on the page.
    if (!form.current?.contains(target)) return;
    if (event.key === 'Escape') leaveDraft();
    else if (
      event.key === 'Enter' &&
      !event.shiftKey &&
      !event.nativeEvent.isComposing &&
      target.matches('textarea')
    )
      form.current.requestSubmit();
    else return;
    event.preventDefault();
  }

  return (
    <form
      className="case-form stack"
      aria-label="Case"
      ref={form}
      onSubmit={submit}
      onKeyDown={onKeyDown}
    >
      <h3>{title}</h3>
      <div className="row">
        <input
          className="grow"
          aria-label="Label"
          required
          autoComplete="off"
          placeholder="Label: choose one, or write your own"
          value={remarks.label}
          onChange={({ target }) => change({ label: target.value })}
        />
        <ActionMenu
          label="Usual labels"
          icon={ChevronDown}
          actions={labels.map((label) => ({ label, run: () => change({ label }) }))}
        />
      </div>
      <textarea
        aria-label="Note"
        rows={3}
        placeholder="Note. Enter saves; Shift+Enter starts a line."
        value={remarks.note}
        onChange={({ target }) => change({ note: target.value })}
      />
      <div className="row">
        <input
          className="grow"
          aria-label="Author"
          placeholder="Author"
          value={remarks.author}
          onChange={({ target }) => change({ author: target.value })}
        />
        <Select
          bare
          label="Status"
          value={remarks.status}
          options={plainOptions(STATUSES)}
          onChange={(status) => change({ status: status as Remarks['status'] })}
        />
      </div>
      {outcome.problem && (
        <p className="problem" role="alert">
          {outcome.problem}
        </p>
      )}
      {isAsking ? (
        <Discard onKeep={() => useDraft.setState({ isAsking: false, calls: calls + 1 })} />
      ) : (
        <div className="row">
          <button type="submit" className="primary grow" disabled={outcome.saving}>
            Save the case
          </button>
          <button type="button" onClick={leaveDraft}>
            Cancel
          </button>
        </div>
      )}
    </form>
  );
}
