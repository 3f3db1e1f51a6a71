import type { UseQueryResult } from '@tanstack/react-query';
import { least, leastIndex } from 'd3-array';
import { useMemo } from 'react';
import { create } from 'zustand';
import type { Campaign, Flight, SondeProfile } from '../../shared/api/campaign';
import { automaticLimits, type Limits } from '../../shared/colour/limits';
import { COLOUR_MAPS, colourTable } from '../../shared/colour/maps';
import { useEngineJson } from '../session/queries';
import { queryClient } from '../session/query-client';
import { onSessionShown, useSession } from '../session/session-state';
import { launchMs, type Outing, outingsOf } from './outings';

interface FlightView {
  /** Undefined is the start. It also says which day is shown. */
  timeMs?: number;
  /** Undefined is the one nearest in time. */
  sonde?: string;
  /** As `variableKey` makes it. */
  variable?: string;
}

export const useFlightView = create<FlightView>(() => ({}));

onSessionShown(({ sameSubject }) => sameSubject || useFlightView.setState({}, true));

export function useCampaign(): UseQueryResult<Campaign> {
  return useEngineJson('campaign', {});
}

/** The variable that is plotted, and that colours the track. */
export interface FlightTrace {
  flight: Flight;
  field: Flight['fields'][number];
  limits: Limits;
  colours: Uint8Array;
  colourOf(value: number | null): string;
}

/** It stands out from viridis, the usual map of the SST beneath. */
const TRACK_COLOURS = 'inferno';
const NO_VALUE = '#8a94a1';

export const variableKey = (flight: Flight, name: string): string => `${flight.name}/${name}`;

export function pointAt({ times }: Flight, timeMs: number): number {
  return Math.max(0, leastIndex(times, (ms) => Math.abs(ms - timeMs)) ?? 0);
}

function traceOf(outing?: Outing, variable?: string): FlightTrace | undefined {
  const all =
    outing?.flights.flatMap((flight) => flight.fields.map((field) => ({ flight, field }))) ?? [];
  const shown =
    all.find(({ flight, field }) => variableKey(flight, field.name) === variable) ??
    all.find(({ field }) => field.name.startsWith('bt_')) ??
    all.find(({ field }) => /alt/i.test(field.name)) ??
    all.at(0);
  if (!shown) return undefined;
  const values = Float32Array.from(shown.field.values, (value) => value ?? Number.NaN);
  const [low, high] = automaticLimits('', values, () => true) ?? [0, 1];
  const shareOf = (value: number): number => Math.max(0, Math.min(1, (value - low) / (high - low)));
  return {
    ...shown,
    limits: [low, high],
    colours: colourTable(TRACK_COLOURS),
    colourOf: (value) =>
      value === null ? NO_VALUE : COLOUR_MAPS[TRACK_COLOURS].at(shareOf(value)),
  };
}

/** The one that holds the time, or else the one nearest to the swath's, or else the first. */
function outingAt(outings: Outing[], timeMs?: number): Outing | undefined {
  const nearMs = timeMs ?? Date.parse(useSession.getState().session?.swath?.start ?? '');
  return (
    least(outings, ({ startMs, endMs }) => Math.max(startMs - nearMs, nearMs - endMs)) ??
    outings.at(0)
  );
}

function momentIn(
  outing: Outing | undefined,
  { timeMs, sonde }: FlightView,
): { timeMs: number; sonde?: SondeProfile } {
  const { startMs = Number.NaN, endMs = Number.NaN, sondes = [] } = outing ?? {};
  const within = Math.max(startMs, Math.min(endMs, timeMs ?? startMs));
  const nearest = least(sondes, (one) => Math.abs(launchMs(one) - within)) ?? sondes.at(0);
  return { timeMs: within, sonde: sondes.find(({ name }) => name === sonde) ?? nearest };
}

export interface ShownFlight {
  outings: Outing[];
  outing?: Outing;
  trace?: FlightTrace;
  timeMs: number;
  sonde?: SondeProfile;
}

export function useFlight(): ShownFlight {
  const campaign = useCampaign().data;
  const view = useFlightView();
  const outings = useMemo(() => (campaign ? outingsOf(campaign) : []), [campaign]);
  const outing = outingAt(outings, view.timeMs);
  const trace = useMemo(() => traceOf(outing, view.variable), [outing, view.variable]);
  return { outings, outing, trace, ...momentIn(outing, view) };
}

/** What a note would now be about: the flight's moment, or else the sonde. */
export function currentMoment(): { file: string; timeMs: number; variable?: string } | undefined {
  const campaign = queryClient.getQueryData<Campaign>([
    useSession.getState().session?.id,
    'campaign',
    {},
  ]);
  const view = useFlightView.getState();
  const outing = campaign && outingAt(outingsOf(campaign), view.timeMs);
  const [trace, { timeMs, sonde }] = [traceOf(outing, view.variable), momentIn(outing, view)];
  if (trace) return { file: trace.flight.name, timeMs, variable: trace.field.name };
  return sonde && { file: sonde.name, timeMs: timeMs || 0 };
}
