/** Gathers the evidence that a case keeps, so that it can be read without its files. */
import { statSync } from 'node:fs';
import type { Case, CaseFile, Remarks, View } from '../../shared/api/review';
import type { Shape, ShapePoint, ShapeReading } from '../../shared/api/shapes';
import {
  automaticLimits,
  defaultColourMap,
  defaultGreyBelow,
  mainField,
} from '../../shared/colour/limits';
import type { PixelAddress } from '../../shared/mesh/surface';
import type { RecipeChoices } from '../../shared/model/recipe';
import { inspectorLines, shapeLines } from '../../shared/text/inspector-text';
import { drawCasePicture } from '../export/case-picture';
import { overlayIfAny } from '../questions/overlays';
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

export function makeCase(
  session: Session,
  { recipe, remarks, pixel, shape, view, suggestion }: CaseRequest,
  reviewPath: string,
): Case {
  const run = session.run(recipe);
  const { rows, cols } = run.scene;
  const field = run.drawable(view.style.field ?? mainField(run.fields()).name);
  const [values, quality] = [field.values(), run.scene.values('quality')];
  const greyBelow = view.style.greyBelow ?? defaultGreyBelow(field.name, quality);
  const style = {
    field: field.name,
    greyBelow,
    colourMap: view.style.colourMap ?? defaultColourMap(field.name),
    limits:
      view.style.limits ??
      automaticLimits(field.name, values, (index) => quality[index] >= greyBelow) ??
      ([0, 1] as [number, number]),
  };
  const reading = shape && readShape(run, shape, field.name, greyBelow);
  const { row, col } = pixel ?? (reading as ShapeReading).middle;
  const probe = session.probe(recipe, row, col);
  const overlay = overlayIfAny(run, view.overlay);
  const { version, recipe: resolved } = session.provenance(recipe);
  const now = new Date().toISOString();
  return {
    id: newId(),
    ...remarks,
    kind: shape?.kind ?? 'pixel',
    created: now,
    modified: now,
    suggestion,
    lat: probe.values.lat,
    lon: probe.values.lon,
    row,
    col,
    time: probe.time,
    shape,
    outline: reading && {
      map: reading.outline.places.map(({ lat, lon }) => rounded([lon, lat])),
      scan: reading.outline.scan.map(rounded),
    },
    synthetic: probe.synthetic,
    files: caseFiles(session, reviewPath),
    swathscope: version,
    recipe: resolved,
    view: { ...view, style, overlay: overlay && view.overlay },
    values: probe.values,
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
    picture: drawCasePicture(
      {
        ...style,
        rows,
        cols,
        field,
        values,
        quality,
        overlay: overlay && {
          name: overlay.name,
          mask: run.scene.gather(Uint8Array, overlay.maskIn),
        },
      },
      [...(reading?.outline.scan ?? []), [col + 0.5, row + 0.5]],
    ),
  };
}
