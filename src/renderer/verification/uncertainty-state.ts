import type { UseQueryResult } from '@tanstack/react-query';
import { create } from 'zustand';
import type { UncertaintyOptions, UncertaintyResult } from '../../shared/api/uncertainty';
import { useHasPoints, useMatchupOptions } from '../matchups/matchup-state';
import { useEngineJson, useFieldList, useRecipeRequest } from '../session/queries';

const REFERENCE_FIELDS = ['sst_reference', 'sst_microwave', 'sst_infrared'];

interface Choices {
  model?: string;
  reference?: string;
  /** By the reference's name, since each has its own. */
  referenceErrors: Record<string, number>;
  minQuality: number;
}

/** The pane's choices outlast a look at another tab. */
export const useUncertaintyChoices = create<Choices>(() => ({
  referenceErrors: {},
  minQuality: 4,
}));

/** Those that the open files allow, the most independent first. */
export function useReferences(): string[] | undefined {
  const fields = useFieldList().data?.fields;
  const inSitu = useHasPoints() ? ['insitu_sst'] : [];
  if (!fields) return undefined;
  return [...inSitu, ...REFERENCE_FIELDS.filter((name) => fields.some((one) => one.name === name))];
}

/** Matchups are made within the limits of their own pane. */
export function useUncertainty(options?: UncertaintyOptions): UseQueryResult<UncertaintyResult> {
  const { km, minutes, sigmaFilter, perDegree } = useMatchupOptions();
  return useEngineJson(
    'uncertainty',
    useRecipeRequest(options && { options: { km, minutes, sigmaFilter, perDegree, ...options } }),
  );
}
