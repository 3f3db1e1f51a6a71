import { Search } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import {
  Autocomplete,
  Dialog,
  Input,
  Menu,
  MenuItem,
  Modal,
  SearchField,
} from 'react-aria-components';
import { create } from 'zustand';
import { formatPosition } from '../../shared/model/format';
import { restoreCase } from '../cases/restore';
import type { Action } from '../controls/ActionMenu';
import { matchesWords } from '../controls/matches-words';
import { Scrolling } from '../controls/Scrolling';
import { fieldOptions } from '../layers/field-options';
import { showFlag, useFlagOptions } from '../layers/LayersPane';
import { showField } from '../layers/layer-state';
import { useReview } from '../review/review-state';
import { chooseTest } from '../screening/test-state';
import { runTask } from '../session/activity-state';
import { goTo, isPlace } from '../session/go-to';
import { useEngineJson, useFieldList } from '../session/queries';
import { useSession } from '../session/session-state';
import { recipeFor } from '../session/whose';
import { allActions } from './actions';

export const usePalette = create<{ isOpen: boolean }>(() => ({ isOpen: false }));

export function showPalette(): void {
  usePalette.setState({ isOpen: true });
}

const close = (): void => usePalette.setState({ isOpen: false });

const MOST_SHOWN = 80;

type Entry = Action & { detail?: string };

/** Fields, tests, flags and cases. Our tests are offered even while the producer's SST is on show. */
function useEntries(): Entry[] {
  const list = useFieldList().data;
  const { own, session } = useSession();
  const ours = session?.swath ? { recipe: recipeFor('swathscope', own, session.swath) } : undefined;
  const tests = useEngineJson<{ id: string; name: string }[]>('test-names', ours).data ?? [];
  const flags = useFlagOptions();
  const cases = useReview((state) => state.open?.review.cases) ?? [];
  return [
    ...fieldOptions(list ? [...list.fields, ...list.composites] : []).map(
      ({ value, label, detail }) => ({
        label: `Field: ${label}`,
        detail,
        run: () => showField(value),
      }),
    ),
    ...tests.map(({ id, name }) => ({
      label: `Test: ${name}`,
      detail: id,
      run: () => chooseTest(id),
    })),
    ...flags.map(({ value, label }) => ({ label: `Flag: ${label}`, run: () => showFlag(value) })),
    ...cases.map((one) => ({
      label: `Case: ${one.label}`,
      detail: formatPosition(one.lat, one.lon),
      run: () => restoreCase(one),
    })),
  ];
}

export function Palette(): ReactElement {
  const [search, setSearch] = useState('');
  const [actions] = useState(() => allActions().filter(({ disabled }) => !disabled));
  const where = search.replace(/^go to /i, '');
  const place: Entry[] = isPlace(where)
    ? [{ label: `Go to ${where}`, run: () => runTask('Finding the pixel', () => goTo(where)) }]
    : [];
  const all: Entry[] = [...actions, ...useEntries()];
  const found = [
    ...place,
    ...all.filter(({ label, detail = '' }) => matchesWords(`${label} ${detail}`, search)),
  ];
  const shown = new Map(
    found.slice(0, MOST_SHOWN).map((entry, at) => [`${at} ${entry.label}`, entry]),
  );
  function run(entry?: Entry): void {
    close();
    // After the focus has gone back to where it was, since the action may move it.
    requestAnimationFrame(() => setTimeout(() => void entry?.run()));
  }
  return (
    <Modal isOpen isDismissable className="react-aria-Modal palette" onOpenChange={close}>
      <Dialog aria-label="Command palette">
        <Autocomplete inputValue={search} onInputChange={setSearch}>
          <SearchField className="search" aria-label="Search everything" autoFocus>
            <Search aria-hidden />
            <Input placeholder="An action, a field, a test, a case or a place" />
          </SearchField>
          <Scrolling>
            <Menu
              className="menu"
              aria-label="Found"
              onAction={(id) => run(shown.get(String(id)))}
              renderEmptyState={() => <p className="empty">Nothing matches.</p>}
            >
              {[...shown].map(([id, { label, detail, keys }]) => (
                <MenuItem key={id} id={id} textValue={label}>
                  <span className="grow clipped">{label}</span>
                  {detail && <span className="detail">{detail}</span>}
                  {keys && <kbd>{keys}</kbd>}
                </MenuItem>
              ))}
            </Menu>
          </Scrolling>
        </Autocomplete>
        <p className="palette-foot muted small">
          The arrow keys step the selection by a row or a column; with Shift, by ten.
        </p>
      </Dialog>
    </Modal>
  );
}
