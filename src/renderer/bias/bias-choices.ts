/** What the bias pane offers for the open files, and what the user has chosen of it. */

import { create } from 'zustand';
import type { BiasOptions } from '../../shared/api/bias';
import { BIAS_PRESETS, presetNeeds } from '../../shared/api/bias-presets';
import type { FieldInfo } from '../../shared/model/products';
import { useSession } from '../session/session-state';

export const BIAS_VIEWS = ['Bins', 'Histogram', 'Density', 'Table'];

/** The pane's choices outlast a look at another tab. */
export const useBiasChoices = create<BiasOptions & { view: string; more: boolean; why: boolean }>(
  () => ({
    view: BIAS_VIEWS[0],
    more: false,
    why: false,
  }),
);

/** The plot follows the switch, unless the user has made it of something other than an SST. */
useSession.subscribe(({ whose }, before) => {
  if (whose === before.whose) return;
  const { field, reference } = useBiasChoices.getState();
  if (whose === 'difference')
    useBiasChoices.setState({ field: 'recipe_difference', reference: 'zero' });
  else if (field === 'recipe_difference' || reference === 'sst')
    useBiasChoices.setState({ field: undefined, reference: undefined });
  else if (field === 'sst' || field === 'sst_retrieved')
    useBiasChoices.setState({ field: undefined });
});

const SSTS = {
  sst_retrieved: "Swathscope's",
  sst: "Producer's",
  sst_debiased: 'Debiased',
  sst_corrected: 'Cirrus-corrected',
};
const REFERENCES = {
  sst_reference: 'reference',
  sst: "producer's",
  sst_microwave: 'microwave',
  sst_infrared: 'infrared',
  insitu_sst: 'in situ',
};

export interface Comparison {
  field: string;
  reference: string;
  label: string;
}

/** The usual differences, of those that these fields allow. */
export function comparisonsOf(fields: FieldInfo[]): Comparison[] {
  const has = (name: string): boolean => fields.some((field) => field.name === name);
  const ssts = Object.entries(REFERENCES).flatMap(([reference, against]) =>
    Object.entries(SSTS).map(([field, own]) => ({
      field,
      reference,
      label: `${own} − ${against}`,
    })),
  );
  const departures = fields.filter(
    ({ name }) => name.endsWith('_departure') || name === 'recipe_difference',
  );
  return [
    ...ssts.filter(({ field, reference }) => field !== reference && has(field) && has(reference)),
    ...departures.map(({ name, label }) => ({ field: name, reference: 'zero', label })),
  ];
}

export function presetOptions(id: string): BiasOptions {
  const { by, bin, split, splitAt, where } = BIAS_PRESETS[id];
  return { by, bin, split, splitAt, where };
}

export function presetOf({ by, bin, split, splitAt, where }: BiasOptions): string | undefined {
  const wanted = JSON.stringify({ by, bin, split, splitAt, where });
  return Object.keys(BIAS_PRESETS).find((id) => JSON.stringify(presetOptions(id)) === wanted);
}

/** The choices, with the usual ones in place of any that these fields do not allow. */
export function usableOptions(chosen: BiasOptions, fields: FieldInfo[]): BiasOptions | undefined {
  const has = (name?: string): boolean =>
    name === 'zero' || fields.some((field) => field.name === name);
  const usual = comparisonsOf(fields);
  const pair =
    has(chosen.field) && has(chosen.reference)
      ? chosen
      : (usual.find(({ reference }) => reference === chosen.reference) ?? usual.at(0));
  if (!pair) return undefined;
  const { by = '', bin, split, splitAt, where, minQuality = 4, minCount = 30 } = chosen;
  const first =
    Object.keys(BIAS_PRESETS).find((id) => presetNeeds(BIAS_PRESETS[id]).every(has)) ?? 'latitude';
  const axes = presetNeeds({ label: '', by, split, where }).every(has)
    ? { by, bin, split, splitAt, where }
    : presetOptions(first);
  const adjust = chosen.adjust?.filter(has);
  return {
    field: pair.field,
    reference: pair.reference,
    ...axes,
    minQuality,
    minCount,
    adjust: adjust?.length ? adjust : undefined,
  };
}
