/** Opens a session, and does enough of its first picture for a bad file to fail now. */
import { resolve } from 'node:path';
import type { SessionSummary } from '../../shared/api/session';
import { mainField } from '../../shared/colour/limits';
import { mapStripsOf } from '../../shared/mesh/strips';
import { isLarge } from '../../shared/model/windows';
import type { Progress } from '../inputs/open-inputs';
import { fieldRows, qualityRows } from '../questions/layers';
import { summariseResult } from '../questions/result-summary';
import { Session } from '../questions/session';
import type { OpenRequest } from './open-request';
import { Placement } from './placement';

export interface Opened {
  summary: Omit<SessionSummary, 'id'>;
  /** The pixels lie where they did before these files joined. */
  samePlacement: boolean;
}

export interface OpenFiles extends Opened {
  session: Session;
  /** Undefined where there is nothing to draw. */
  placement?: Placement;
}

/** All that the first picture needs; of a large swath, its first strip. */
function tryFirstPicture(session: Session): void {
  const { swath } = session.requireGranule();
  const run = session.run({});
  if (isLarge(swath)) {
    const [rows] = mapStripsOf(swath);
    fieldRows(run, mainField(run.fields()).name, rows);
    qualityRows(run, rows);
    return;
  }
  summariseResult(run);
  if (session.inputs.swath) session.probe({}, 0, 0);
}

function prepare(session: Session, progress: Progress, earlier?: Placement): OpenFiles {
  if (!session.granule && !session.inputs.swath)
    return { session, summary: session.summary(), samePlacement: false };
  progress('Placing the pixels');
  const placement = new Placement(session.requireGranule(), earlier);
  const ofPlacing = placement.warnings();
  progress('Retrieving and screening');
  tryFirstPicture(session);
  const summary = session.summary();
  return {
    session,
    placement,
    summary: { ...summary, warnings: [...summary.warnings, ...ofPlacing] },
    samePlacement: placement.isKept,
  };
}

/** What `earlier` has read is taken over, and it stays usable whether or not this succeeds. */
export async function openFiles(
  paths: string[],
  options: OpenRequest['options'],
  progress: Progress,
  earlier?: OpenFiles,
): Promise<OpenFiles> {
  const settings = {
    progress,
    optionsFor: (path: string) => options[resolve(path)],
    showGrid: true,
    reusing: earlier?.session,
  };
  const session = await Session.open(paths, settings);
  try {
    return prepare(session, progress, earlier?.placement);
  } catch (error) {
    session.inputs.close();
    throw error;
  }
}
