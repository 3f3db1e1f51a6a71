import { useIsFetching, useQuery } from '@tanstack/react-query';
import { LoaderCircle } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { fetchJson } from '../engine/api';
import { cancelOpening } from '../files/open-files';
import { useActivity } from '../session/activity-state';
import { queryClient } from '../session/query-client';
import { holdPasses, resumePasses, usePasses } from '../session/turns';

const PROGRESS_POLL_MS = 250;
/** Shorter work is not worth stopping, since the files must then be read again. */
const LONG_MS = 2000;

function stopWork(): void {
  holdPasses();
  void fetchJson('interrupt', {});
}

function resume(): void {
  resumePasses();
  void queryClient.refetchQueries({ predicate: ({ state }) => state.status === 'error' });
}

/** Whole seconds since it became true, once that is long. */
function useLongSeconds(isBusy: boolean): number | undefined {
  const [seconds, setSeconds] = useState<number>();
  useEffect(() => {
    setSeconds(undefined);
    if (!isBusy) return undefined;
    const startMs = performance.now();
    const timer = setInterval(() => {
      const ms = performance.now() - startMs;
      if (ms >= LONG_MS) setSeconds(Math.round(ms / 1000));
    }, 1000);
    return () => clearInterval(timer);
  }, [isBusy]);
  return isBusy ? seconds : undefined;
}

export function Activity(): ReactElement {
  const opening = useActivity((state) => state.opening);
  const task = useActivity((state) => state.task);
  const isHeld = usePasses((state) => state.isHeld);
  const computing =
    useIsFetching({ predicate: ({ queryKey }) => typeof queryKey[0] === 'number' }) > 0;
  const { data } = useQuery({
    queryKey: ['progress'],
    queryFn: () => fetchJson<{ stage: string | null }>('progress'),
    enabled: opening,
    refetchInterval: PROGRESS_POLL_MS,
  });
  const text = opening
    ? (data?.stage ?? 'Opening')
    : (task ?? (computing ? 'Updating' : undefined));
  const seconds = useLongSeconds(text !== undefined);
  return (
    <div className="row activity" role="status" aria-label="Activity">
      {text && (
        <>
          <LoaderCircle className="muted" aria-hidden />
          <span className="clipped muted">
            {text}…<span aria-hidden>{seconds && ` ${seconds} s`}</span>
          </span>
        </>
      )}
      {(opening || seconds) && (
        <button type="button" onClick={opening ? cancelOpening : stopWork}>
          Cancel
        </button>
      )}
      {isHeld && !text && (
        <button type="button" onClick={resume}>
          Resume
        </button>
      )}
    </div>
  );
}
