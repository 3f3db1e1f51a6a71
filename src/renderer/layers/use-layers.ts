import type { UseQueryResult } from '@tanstack/react-query';
import { DISAGREEMENT, type LayerHeads } from '../../shared/api/layers';
import type { SwathSummary } from '../../shared/api/session';
import type { Rows } from '../../shared/mesh/strips';
import type { FieldInfo } from '../../shared/model/products';
import { fetchBytes, fetchJson } from '../engine/api';
import { useEngine, useFieldList, useRecipeRequest } from '../session/queries';
import { useSession } from '../session/session-state';
import { viewControls } from '../view/view-controls';
import { lookOf, type Side, useLayerChoices } from './layer-state';
import { KeptStrips, loadStrips, type Strips } from './load-strips';
import {
  type MeasuredMask,
  type MeasuredQuality,
  type MeasuredValues,
  measureMask,
  measureQuality,
  measureValues,
} from './measure-strip';

export const CLOUD_BAND = 'bt11';

export interface LayerStrip extends MeasuredValues, MeasuredQuality {
  rows: Rows;
  overlay?: MeasuredMask;
  /** The 11 µm temperatures, to show where the pixels are rejected. */
  cloud?: Float32Array;
}

/** Values arrive together with their label and their quality, so they cannot get out of step. */
export interface Layers extends Strips<LayerStrip> {
  session: number;
  field: FieldInfo;
  valueStamp: string;
  overlayName?: string;
  /** The overlay is of two kinds of pixel: those that each of two masks alone calls clear. */
  isDisagreement: boolean;
}

/** A changed threshold seldom changes the values, nor a changed field the quality. */
const keptValues: Record<Side, KeptStrips<MeasuredValues>> = {
  style: new KeptStrips(),
  second: new KeptStrips(),
};
const keptQuality = new KeptStrips<MeasuredQuality>();
const keptCloud = new KeptStrips<Float32Array>();
const keptMasks = new KeptStrips<MeasuredMask>();

/** The session whose picture was last asked for. A new one starts at the strip that opening read. */
let lastSession = 0;

export function useLayers(side: Side = 'style'): UseQueryResult<Layers> {
  const swath = useSession((state) => state.session?.swath);
  const isShown = useLayerChoices((state) => state[side] !== undefined);
  const hasBand = useFieldList().data?.fields.some(({ name }) => name === CLOUD_BAND);
  const choices = {
    side,
    field: useLayerChoices((state) => state[side]?.field),
    overlay: useLayerChoices((state) => state.overlay),
    brush: useLayerChoices((state) => state.brush),
    withCloud: useLayerChoices((state) => lookOf(state, 'cloud').shown) && Boolean(hasBand),
  };
  const request = useRecipeRequest(isShown ? choices : undefined);
  return useEngine('layers', request, async (body, signal, show) => {
    const { session, recipe, field, overlay, brush, withCloud } = body;
    const fromRow = session === lastSession ? viewControls.current?.middleRow() : undefined;
    lastSession = session;
    const heads = await fetchJson<LayerHeads>(
      'layers',
      { session, recipe, field, overlay },
      signal,
    );
    const fetchRows = (route: string, rows: Rows, more?: object): Promise<ArrayBuffer> =>
      fetchBytes(route, { session, recipe, rows, ...more }, signal);

    const values = keptValues[side].under(`${session} ${heads.valueStamp}`);
    const quality = keptQuality.under(`${session} ${heads.qualityStamp}`);
    const cloud = keptCloud.under(`${session}`);
    const masks = keptMasks.under(
      JSON.stringify([session, brush ? [recipe, brush] : heads.overlay?.stamp]),
    );
    function loadMask(rows: Rows): Promise<MeasuredMask | undefined> | undefined {
      const from = (route: string, more: object): Promise<MeasuredMask> =>
        masks(rows, () => fetchRows(route, rows, more).then(measureMask));
      // A recipe may take away the fields that were brushed.
      if (brush) return from('brush', brush).catch(() => undefined);
      return heads.overlay ? from('overlay', { name: heads.overlay.id }) : undefined;
    }
    async function load(rows: Rows): Promise<LayerStrip> {
      const [ofField, ofQuality, mask, band] = await Promise.all([
        values(rows, () =>
          fetchRows('field', rows, { name: heads.field.name }).then(measureValues),
        ),
        quality(rows, () => fetchRows('quality', rows, { withLand: true }).then(measureQuality)),
        loadMask(rows),
        withCloud
          ? cloud(
              rows,
              async () => new Float32Array(await fetchRows('field', rows, { name: CLOUD_BAND })),
            )
          : undefined,
      ]);
      return { rows, ...ofField, ...ofQuality, overlay: mask, cloud: band };
    }

    const name = brush ? 'Brushed' : heads.overlay?.name;
    const labelled = (part: Strips<LayerStrip>): Layers => ({
      ...part,
      session,
      field: heads.field,
      valueStamp: `${session} ${heads.valueStamp}`,
      overlayName: part.strips.every((strip) => strip.overlay) ? name : undefined,
      isDisagreement: !brush && heads.overlay?.id === DISAGREEMENT,
    });
    return labelled(
      await loadStrips({
        swath: swath as SwathSummary,
        fromRow,
        signal,
        load,
        show: (part) => show(labelled(part)),
      }),
    );
  });
}
