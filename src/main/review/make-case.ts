/** Gathers the evidence that a case keeps, so that it can be read without its files. */
import { statSync } from 'node:fs';
import { extent } from 'd3-array';
import { markOf } from '../../shared/api/case-marks';
import type { Case, CaseFile, Remarks, Verdict, View } from '../../shared/api/review';
import type { Probe } from '../../shared/api/session';
import type { Shape, ShapePoint, ShapeReading } from '../../shared/api/shapes';
import type { PixelAddress } from '../../shared/mesh/surface';
import type { RecipeChoices } from '../../shared/model/recipe';
import { inspectorLines, shapeLines } from '../../shared/text/inspector-text';
import { swathLayer } from '../export/map/swath-layer';
import { caseCurtain, caseMap } from '../export/report/case-figures';
import { drawCasePicture } from '../export/report/case-picture';
import type { Session } from '../questions/session';
import { readShape } from '../questions/shape-reading';
import { newId } from './changes';
import { linkedTo } from './relink';

export interface CaseRequest {
  recipe: RecipeChoices;
  remarks: Remarks;
  /** With a shape, this may be left to its middle. */
  pixel?: PixelAddress;
  shape?: Shape;
  view: View;
  suggestion?: string;
}

const rounded = (point: ShapePoint): ShapePoint =>
  point.map((value) => Number(value.toFixed(5))) as ShapePoint;

export function caseFiles(session: Session, reviewPath: string): CaseFile[] {
  return session.usedFiles().map(({ path, name, product, role, sha256, options }) => {
    const file = { name, product, role, sha256, bytes: statSync(path).size, path };
    return linkedTo(Object.keys(options).length ? { ...file, options } : file, path, reviewPath);
  });
}

/** The producer's and ours, whichever is on show. Under the producer's, ours is by the usual recipe. */
function verdictsAt(session: Session, recipe: RecipeChoices, shown: Probe): Verdict[] {
  const { row, col, values } = shown;
  if (!('sst' in values || 'sst_retrieved' in values)) return [];
  const { retrieval, tests } = session.run(recipe).resolved;
  const isOurs = retrieval !== undefined || tests.length > 0;
  const verdictOf = (
    judge: Verdict['judge'],
    { values: own, screened }: Probe,
    sst?: number | null,
  ): Verdict => ({
    judge,
    quality: screened || own.quality === 0 ? own.quality : null,
    sst: sst ?? null,
  });
  const ours = isOurs ? shown : session.probe({ judge: 'swathscope' }, row, col);
  const theirs =
    'sst' in values && (isOurs ? session.probe({ judge: 'producer' }, row, col) : shown);
  const sstName = 'sst_retrieved' in ours.values ? 'sst_retrieved' : 'sst';
  const reason = `Swathscope${isOurs ? '' : ', by its usual recipe'}: ${ours.quality_reason}`;
  return [
    ...(theirs ? [verdictOf('Producer', theirs, values.sst)] : []),
    { ...verdictOf('Swathscope', ours, ours.values[sstName]), reason },
  ];
}

export function makeCase(
  session: Session,
  { recipe, remarks, pixel, shape, view, suggestion }: CaseRequest,
  reviewPath: string,
): Case {
  const run = session.run(recipe);
  const layer = swathLayer(run, { style: view.style, overlay: view.overlay });
  const { field, style, overlay } = layer;
  const reading = shape && readShape(run, shape, field.name, style.greyBelow);
  const { row, col } = pixel ?? (reading as ShapeReading).middle;
  const probe = session.probe(recipe, row, col);
  const { lat, lon } = probe.values;
  const kind = shape?.kind ?? 'pixel';
  const outline = reading && {
    map: reading.outline.places.map((place) => rounded([place.lon, place.lat])),
    scan: reading.outline.scan.map(rounded),
  };
  const around: ShapePoint[] = [...(outline?.scan ?? []), [col + 0.5, row + 0.5]];
  const picture = {
    ...drawCasePicture({ ...layer, ...style, field }, around),
    map: caseMap(session, recipe, layer, { mark: markOf({ lat, lon, kind, outline }, 0), row }),
    curtain: caseCurtain(session, recipe, probe, extent(around, ([, down]) => down) as ShapePoint),
  };
  const verdicts = verdictsAt(session, recipe, probe);
  const { version, recipe: resolved } = session.provenance(recipe);
  const now = new Date().toISOString();
  return {
    id: newId(),
    ...remarks,
    kind,
    created: now,
    modified: now,
    suggestion,
    lat,
    lon,
    row,
    col,
    time: probe.time,
    shape,
    outline,
    synthetic: probe.synthetic,
    files: caseFiles(session, reviewPath),
    swathscope: version,
    recipe: resolved,
    view: { ...view, style, overlay: overlay && view.overlay },
    values: probe.values,
    verdicts,
    statistics: reading && { field: reading.field.name, ...reading.statistics },
    inspector: {
      ...(reading && { [`Over the ${shape.kind}`]: shapeLines(reading) }),
      ...inspectorLines(probe, run.fields()),
    },
    assumptions: [
      ...new Set([
        ...probe.assumptions,
        ...run.notesOn([field.name]),
        ...(probe.lidar?.assumptions ?? []),
      ]),
    ],
    warnings: probe.warnings,
    revisions: [newId()],
    picture,
  };
}
