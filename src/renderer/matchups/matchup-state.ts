import type { UseQueryResult } from '@tanstack/react-query';
import { create } from 'zustand';
import type { MatchupOptions, MatchupResult } from '../../shared/api/matchups';
import type { ViewCommand } from '../session/command-state';
import { useEngineJson, useRecipeRequest } from '../session/queries';
import { useSession } from '../session/session-state';

export const useMatchupOptions = create<MatchupOptions>(() => ({}));

// The usual limits depend on the sensor.
useSession.subscribe((state, previous) => {
  if (state.session?.swath?.product !== previous.session?.swath?.product)
    useMatchupOptions.setState({}, true);
});

export function useHasPoints(): boolean {
  return useSession(({ session }) =>
    ['swath', 'points'].every((role) => session?.files.some((file) => file.role === role)),
  );
}

/** With `brief`, the rows lack the swath's fields, some of which are slow to work out. */
export function useMatchups(brief = false): UseQueryResult<MatchupResult> {
  const options = useMatchupOptions();
  return useEngineJson(
    'matchups',
    useRecipeRequest(useHasPoints() ? { options, brief } : undefined),
  );
}

export function matchupFlags({ sigmaFilter, ...limits }: MatchupOptions): ViewCommand['flags'] {
  return { ...limits, noSigmaFilter: sigmaFilter === false };
}
