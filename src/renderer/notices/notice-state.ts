/** The warnings and assumptions that hold now. */

import { create } from 'zustand';
import { IRREGULAR_POSITIONS } from '../../shared/api/layers';
import { subjectOf } from '../../shared/api/open-files';
import { useLayerChoices } from '../layers/layer-state';
import { useExtent } from '../map/use-geometry';
import { useResult } from '../session/queries';
import { useSession } from '../session/session-state';

const MOST_REMEMBERED = 200;

export const useNoticeState = create<{ dismissed: string[]; isListed: boolean }>(() => ({
  dismissed: [],
  isListed: false,
}));

export function dismiss(warnings: string[]): void {
  useNoticeState.setState(({ dismissed }) => ({
    dismissed: [...dismissed, ...warnings].slice(-MOST_REMEMBERED),
  }));
}

/** A changed limit changes the counts in a warning, which does not make it a new one. */
export function useWarningKey(): (warning: string) => string {
  const subject = useSession((state) => subjectOf(state.session?.files)?.name ?? '');
  return (warning) => `${subject} ${warning.replace(/\b\d[\d,.]*( %| pixels)/g, '')}`;
}

export function useWarnings(): string[] {
  const ofFiles = useSession((state) => state.session?.warnings) ?? [];
  const isSameSst = useSession(
    ({ whose, own, session }) =>
      whose === 'difference' &&
      !(own.retrieval === undefined ? session?.swath?.usual.retrieval : own.retrieval),
  );
  // Opening sees only the first strip of a large swath, so the map knows better.
  const ofPlacing = useExtent().data?.warnings;
  const ofOpening = ofFiles.filter(
    (warning) => !(ofPlacing && warning.startsWith(IRREGULAR_POSITIONS)),
  );
  return [
    ...new Set([
      ...(isSameSst
        ? ["No SST is retrieved here, so ours is the producer's and only the masks differ."]
        : []),
      ...ofOpening,
      ...(ofPlacing ?? []),
      ...(useResult().data?.warnings ?? []),
    ]),
  ];
}

export function useAssumptions(): string[] {
  const ofFiles = useSession((state) => state.session?.assumptions);
  const result = useResult().data;
  const showsDeparture = useLayerChoices((state) => state.style.field?.endsWith('_departure'));
  const ofField = (showsDeparture && result?.simulation) || [];
  return [...new Set([...(result?.assumptions ?? ofFiles ?? []), ...ofField])];
}
