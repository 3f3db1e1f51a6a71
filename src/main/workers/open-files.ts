/** Opens a session, and does enough of its first picture for a bad file to fail now. */
import { resolve } from 'node:path';
import type { SessionSummary } from '../../shared/api/session';
import { mainField } from '../../shared/colour/limits';
import { mapStripsOf } from '../../shared/mesh/strips';
import type { RecipeChoices } from '../../shared/model/recipe';
import { isLarge } from '../../shared/model/windows';
import type { Progress } from '../inputs/open-inputs';
import { isSatellitePass } from '../inputs/roles';
import { fieldRows, qualityRows } from '../questions/layers';
import { Placement } from '../questions/placement';
import { summariseResult } from '../questions/result-summary';
import { Session, type SessionSettings } from '../questions/session';
import type { OpenRequest } from './open-request';

export interface Opened {
  summary: Omit<SessionSummary, 'id'>;
  /** The pixels lie where they did before these files joined. */
  samePlacement: boolean;
  /** By each file's path. */
  stamps: Record<string, string | undefined>;
}

export interface OpenFiles extends Omit<Opened, 'stamps'> {
  session: Session;
  /** Undefined where there is nothing to draw. */
  placement?: Placement;
}

/** All that the first picture needs; of a large swath, its first strip. */
function tryFirstPicture(session: Session): void {
  const { swath } = session.requireGranule();
  // The window opens an L2 file on the producer's SST.
  const recipe: RecipeChoices = swath.fields.has('sst') ? { judge: 'producer' } : {};
  const run = session.run(recipe);
  if (isLarge(swath)) {
    const [rows] = mapStripsOf(swath);
    fieldRows(run, mainField(run.fields()).name, rows);
    qualityRows(run, rows);
    return;
  }
  summariseResult(run);
  if (session.inputs.swath) session.probe(recipe, 0, 0);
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

/** A satellite's pass is the subject, even if an aircraft's spectra were named before it. */
async function openSession(paths: string[], settings: SessionSettings): Promise<Session> {
  const session = await Session.open(paths, settings);
  const { swath, products } = session.inputs;
  const hasPass = products.some(
    (one) => one.kind === 'swath' && isSatellitePass(one) && paths.includes(one.path),
  );
  if (!swath?.spectrum || !hasPass) return session;
  const isSpectra = (path: string): boolean =>
    products.some((one) => one.path === path && one.kind === 'swath' && one.spectrum);
  const reordered = [...paths.filter((path) => !isSpectra(path)), ...paths.filter(isSpectra)];
  try {
    return await Session.open(reordered, { ...settings, reusing: session });
  } finally {
    session.inputs.close();
  }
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
  const session = await openSession(paths, settings);
  try {
    return prepare(session, progress, earlier?.placement);
  } catch (error) {
    session.inputs.close();
    throw error;
  }
}
