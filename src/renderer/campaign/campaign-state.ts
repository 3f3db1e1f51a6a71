import type { UseQueryResult } from '@tanstack/react-query';
import { create } from 'zustand';
import type { Campaign } from '../../shared/api/campaign';
import { useEngineJson } from '../session/queries';
import { useSession } from '../session/session-state';

/** Undefined shows the whole flight, and the sonde nearest in time. */
export const useFlightView = create<{ timeMs?: number; sonde?: string }>(() => ({}));

useSession.subscribe((state, previous) => {
  if (state.session?.id !== previous.session?.id) useFlightView.setState({}, true);
});

export function useCampaign(): UseQueryResult<Campaign> {
  return useEngineJson('campaign', {});
}
