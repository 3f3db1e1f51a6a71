/** What a restart or a reload brings back. */
import { create } from 'zustand';
import type { FileSet, Memory, Recalled } from '../../shared/api/memory';
import type { SessionSummary } from '../../shared/api/session';
import { messageOf } from '../../shared/model/errors';
import { applyView, currentView } from '../cases/stored-view';
import { useTheme } from '../controls/theme-state';
import { fetchJson, stayPresent } from '../engine/api';
import { fileSetOf, reopen } from '../files/open-files';
import { listFolders, useFolder } from '../granules/folder-state';
import { useNoticeState } from '../notices/notice-state';
import { blankRemarks, isTyped, useDraft } from '../review/draft-state';
import { say, useActivity, whileOpening } from '../session/activity-state';
import { useSelection } from '../session/selection-state';
import { onSessionShown, setJudging, showSession, useSession } from '../session/session-state';
import { viewControls } from '../view/view-controls';
import { SIDES, useView } from '../view/view-state';
import { openAnything } from './open-anything';

const MOST_RECENT = 8;
const SAVE_EVERY_MS = 1000;

/** The newest first. */
export const useRecent = create<{ recent: FileSet[] }>(() => ({ recent: [] }));

/** As it was found. Until files are open, the view that it holds is kept as it is. */
let recalled: Memory = {};

onSessionShown(() => {
  const { session } = useSession.getState();
  if (!session?.files.length) return;
  const set = fileSetOf(session);
  const others = useRecent.getState().recent.filter(({ paths }) => paths[0] !== set.paths[0]);
  useRecent.setState({ recent: [set, ...others].slice(0, MOST_RECENT) });
});

function viewMemory(): Memory {
  const { session, whose } = useSession.getState();
  if (!session?.files.length) return recalled;
  const view = currentView();
  return {
    // A view that was only fitted is fitted again, to whatever size the window then has.
    view: viewControls.current?.isMoved() ? view : { ...view, camera: undefined },
    selection: useSelection.getState().selection,
    folders: useFolder.getState().catalogue?.folders,
    whose,
  };
}

function snapshot(): Memory {
  const { product, own, parked } = useSession.getState();
  const { side = '', celsius } = useView.getState();
  const { dark, chosen } = useTheme.getState();
  const { draft } = useDraft.getState();
  return {
    ...viewMemory(),
    ...useRecent.getState(),
    recipes: product ? { ...parked, [product]: own } : parked,
    product,
    side,
    celsius,
    dark: chosen ? dark : undefined,
    dismissed: useNoticeState.getState().dismissed,
    draft: draft && isTyped(draft) ? { ...draft.remarks } : undefined,
  };
}

/** A look each second is simpler than hearing from every pane, and from the camera. */
function keepSaving(): void {
  let saved = '';
  let hasFailed = false;
  function save(): void {
    const memory = snapshot();
    if (JSON.stringify(memory) === saved || useActivity.getState().opening) return;
    saved = JSON.stringify(memory);
    fetchJson('remember', memory).catch((error) => {
      if (!hasFailed) say(messageOf(error));
      hasFailed = true;
    });
  }
  setInterval(save, SAVE_EVERY_MS);
  addEventListener('pagehide', save);
}

/** What holds whichever files are opened. */
function restorePreferences({
  recent = [],
  recipes = {},
  product,
  side,
  celsius = false,
  dark,
  dismissed = [],
  draft,
}: Memory): void {
  useRecent.setState({ recent });
  useSession.setState({ product, parked: recipes, own: recipes[product ?? ''] ?? {} });
  useView.setState({
    celsius,
    ...(side !== undefined && { side: SIDES.find((one) => one === side) }),
  });
  useNoticeState.setState({ dismissed });
  if (dark !== undefined) useTheme.setState({ dark, chosen: true });
  if (draft) useDraft.setState({ draft: { remarks: draft, initial: blankRemarks() } });
}

/** Only for the files that it was of. */
async function restoreView(): Promise<void> {
  const { recent, view, whose, selection, folders } = recalled;
  const { session } = useSession.getState();
  if (!session?.files.length || `${fileSetOf(session).paths}` !== `${recent?.[0]?.paths}`) return;
  if (whose && session.swath?.has_sst) setJudging({ whose });
  if (view) applyView(view, true);
  const { rows = 0, cols = 0 } = session.swath ?? {};
  if (selection && selection.row < rows && selection.col < cols)
    useSelection.setState({ selection });
  if (folders && !useFolder.getState().catalogue) await listFolders(folders);
}

export async function openRecent(set: FileSet): Promise<void> {
  const isFirst = !useSession.getState().session?.files.length;
  await reopen(set);
  if (isFirst && !useActivity.getState().error) await whileOpening(restoreView);
}

export async function startWindow(): Promise<void> {
  await whileOpening(async () => {
    const { memory, atStartScreen, isWatched } = await fetchJson<Recalled>('recall', {});
    if (isWatched) void stayPresent();
    recalled = memory;
    restorePreferences(memory);
    useView.setState({ atStartScreen });
    if (atStartScreen) return;
    const { session, others, error } = await fetchJson<{
      session: SessionSummary;
      others: string[];
      error: string | null;
    }>('session');
    showSession(session);
    if (error) throw new Error(error);
    if (others.length === 0) await restoreView();
    await openAnything(others);
  });
  keepSaving();
}
