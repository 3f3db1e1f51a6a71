import type { Remarks } from '../../shared/api/review';
import { currentMoment } from '../campaign/campaign-state';
import { startNote } from '../campaign/FlightPane';
import { blankRemarks, startDraft, useDraft } from '../review/draft-state';
import { save } from '../review/review-state';
import { say } from '../session/activity-state';
import { inOrder } from '../session/history';
import { useSelection } from '../session/selection-state';
import { useSession } from '../session/session-state';
import { currentView } from './stored-view';

/** The label that the window suggests, if it led the user to what is selected. */
function suspectedLabel(): string | undefined {
  const { selection, suspected } = useSelection.getState();
  const isThere = suspected?.at.row === selection?.row && suspected?.at.col === selection?.col;
  return isThere ? suspected?.label : undefined;
}

/** It waits for any step that is still on its way to the next place. */
export async function startCase(): Promise<void> {
  await inOrder(async () => undefined);
  const { selection, shape } = useSelection.getState();
  if (selection || shape || useDraft.getState().draft) startDraft(blankRemarks(suspectedLabel()));
  else if (currentMoment()) startNote();
  else say('Select a pixel or draw a region first.');
}

const madeLabel = ({ label }: Remarks): string => `making the case "${label}"`;

/** Of the shape if there is one, and else of the selected pixel. */
export function saveSelection(remarks: Remarks, suggestion?: string): Promise<void> {
  const { session, recipe } = useSession.getState();
  const { selection, shape } = useSelection.getState();
  if (!selection && !shape)
    return Promise.reject(new Error('Select a pixel or draw a region for this case.'));
  const pixel = shape && !suspectedLabel() ? undefined : selection;
  const request = {
    session: session?.id,
    recipe,
    remarks,
    pixel,
    shape,
    suggestion,
    view: currentView(),
  };
  return save('flag', request, madeLabel(remarks), remarks.author);
}

export function saveMoment(remarks: Remarks): Promise<void> {
  const { session, recipe } = useSession.getState();
  const moment = currentMoment();
  if (!moment)
    return Promise.reject(new Error('Open the flight or the sonde that this note is about.'));
  const view = {
    ...currentView(),
    tab: 'Flight',
    flight: { ...currentView().flight, timeMs: moment.timeMs },
  };
  return save(
    'note',
    { session: session?.id, recipe, remarks, moment, view },
    madeLabel(remarks),
    remarks.author,
  );
}
