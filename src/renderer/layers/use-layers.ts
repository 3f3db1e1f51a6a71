import type { UseQueryResult } from '@tanstack/react-query';
import type { ResultSummary } from '../../shared/api/session';
import { mainField } from '../../shared/colour/limits';
import { isExpression } from '../../shared/model/expressions';
import type { FieldInfo } from '../../shared/model/products';
import { fetchBytes, fetchJson } from '../engine/api';
import { useEngine, useResult } from '../session/queries';
import { type Side, useLayerChoices } from './layer-state';

/** Values arrive together with their label, so the two cannot get out of step. */
export interface Layers {
  field: FieldInfo;
  values: Float32Array;
  quality: Uint8Array;
  overlay?: { name: string; mask: Uint8Array };
}

/** The chosen field, composite or expression, or failing that the main one. */
export function shownField({ fields, composites }: ResultSummary, name = ''): FieldInfo {
  if (isExpression(name)) return { name, label: name.slice(1), units: '' };
  return [...fields, ...composites].find((field) => field.name === name) ?? mainField(fields);
}

function shownOverlay(
  { overlays }: ResultSummary,
  id = '',
): { id: string; name: string } | undefined {
  return isExpression(id)
    ? { id, name: id.slice(1) }
    : overlays.find((overlay) => overlay.id === id);
}

/** A changed threshold seldom changes the values, which then need not travel again. */
const held: Partial<Record<Side, { stamp: string; values: Float32Array }>> = {};

export function useLayers(side: Side = 'style'): UseQueryResult<Layers> {
  const { data: result } = useResult();
  const isShown = useLayerChoices((state) => state[side] !== undefined);
  const fieldName = useLayerChoices((state) => state[side]?.field);
  const overlayId = useLayerChoices((state) => state.overlay);
  const brush = useLayerChoices((state) => state.brush);
  const request = result && {
    brush,
    recipe: result.recipe,
    field: shownField(result, fieldName),
    overlay: shownOverlay(result, overlayId),
  };
  return useEngine(
    'layers',
    isShown ? request : undefined,
    async ({ session, recipe, field, overlay, brush }, signal) => {
      const load = (route: string, name?: string): Promise<ArrayBuffer> =>
        fetchBytes(route, { session, recipe, name }, signal);
      const loadValues = async (): Promise<Float32Array> => {
        const stamp = `${session} ${await fetchJson('stamp', { session, recipe, name: field.name }, signal)}`;
        const values =
          held[side]?.stamp === stamp
            ? held[side].values
            : new Float32Array(await load('field', field.name));
        held[side] = { stamp, values };
        return values;
      };
      const [info, values, quality, mask] = await Promise.all([
        isExpression(field.name)
          ? fetchJson<FieldInfo>('expression', { session, recipe, name: field.name }, signal)
          : field,
        loadValues(),
        load('quality'),
        // A recipe may take away the fields that were brushed.
        brush
          ? fetchBytes('brush', { session, recipe, ...brush }, signal).catch(() => undefined)
          : overlay && load('overlay', overlay.id),
      ]);
      return {
        field: info,
        values,
        quality: new Uint8Array(quality),
        overlay: mask && {
          name: brush || !overlay ? 'Brushed' : overlay.name,
          mask: new Uint8Array(mask),
        },
      };
    },
  );
}
