/** What the map asks about a run before, and besides, its pixels. */
import type { Brush } from '../../shared/api/bias';
import { type FieldList, type LayerHeads, shownField } from '../../shared/api/layers';
import type { Rows } from '../../shared/mesh/strips';
import { isInputError } from '../../shared/model/errors';
import { isExpression } from '../../shared/model/expressions';
import { composites } from '../fields/derivations/composites';
import type { Run } from '../fields/run';
import { brushMask } from '../questions/bias/brush';
import { curvesFor } from '../questions/explain/adjust';
import { fieldStamp } from '../questions/layers';
import { overlayOf } from '../questions/overlays';
import { fieldInfo } from '../questions/result-summary';

export function listFields(run: Run): FieldList {
  return {
    recipe: run.resolved.recipe,
    fields: run.fields().map(fieldInfo),
    composites: composites(run.scene).map(fieldInfo),
  };
}

/** A worker that replaces a dead one counts its stamps afresh, so the process is part of each. */
function stampOf(run: Run, name: string): string {
  return `${process.pid} ${name} ${fieldStamp(run, name)}`;
}

function overlayHead(run: Run, id: string): LayerHeads['overlay'] {
  // A producer's flag is named after its field, and changes only with it.
  const flagged = run.fields().find(({ name, flags }) => flags && id.startsWith(`${name}:`));
  const basis = flagged ? stampOf(run, flagged.name) : JSON.stringify(run.resolved.recipe);
  try {
    const name = isExpression(id) ? id.slice(1) : overlayOf(run, id).name;
    return { id, name, stamp: `${id} ${basis}` };
  } catch (error) {
    // The flag was chosen under another recipe.
    if (isInputError(error)) return null;
    throw error;
  }
}

export function layerHeads(run: Run, fieldName?: string, overlayId?: string): LayerHeads {
  const shown = shownField(listFields(run), fieldName);
  return {
    field: isExpression(shown.name) ? fieldInfo(run.expression(shown.name)) : shown,
    valueStamp: stampOf(run, shown.name),
    qualityStamp: stampOf(run, 'quality'),
    overlay: overlayId ? overlayHead(run, overlayId) : null,
  };
}

/** A brush is worked out for the whole swath, so the last is kept for its other strips. */
const lastBrushes = new WeakMap<Run, { key: string; mask: Uint8Array }>();

export function brushRows(run: Run, brush: Brush, [from, to]: Rows): Uint8Array {
  const key = JSON.stringify([brush.options, brush.keys, brush.differences]);
  const last = lastBrushes.get(run);
  const mask = last?.key === key ? last.mask : brushMask(run, brush, curvesFor(run, brush.options));
  lastBrushes.set(run, { key, mask });
  const { cols } = run.granule.swath;
  return mask.slice(from * cols, to * cols);
}
