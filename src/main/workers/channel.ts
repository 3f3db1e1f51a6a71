/** Comlink between two processes, which can pass neither ports nor functions. */
import { type Endpoint, transferHandlers } from 'comlink';

export interface Channel {
  send(message: unknown): void;
  listen(listener: (message: unknown) => void): void;
}

type Report = (stage: string) => void;

/** The host's functions for progress, by the number that the engine knows. */
const reports = new Map<number, Report>();
/** Only the latest tasks show progress. */
const MOST_REPORTS = 16;
let lastReport = 0;
let toHost: Channel | undefined;

transferHandlers.set('progress', {
  canHandle: (value): value is Report => typeof value === 'function',
  serialize(report) {
    reports.set(++lastReport, report as Report);
    reports.delete(lastReport - MOST_REPORTS);
    return [lastReport, []];
  },
  deserialize: (report) => (stage: string) => toHost?.send({ report, stage }),
});

export function endpointOf(channel: Channel): Endpoint {
  const listeners = new Set<EventListener>();
  channel.listen((data) => {
    const { report, stage = '' } = data as { report?: number; stage?: string };
    if (report) reports.get(report)?.(stage);
    else for (const listener of [...listeners]) listener({ data } as MessageEvent);
  });
  return {
    postMessage: (message) => channel.send(message),
    addEventListener: (_, listener) => listeners.add(listener as EventListener),
    removeEventListener: (_, listener) => listeners.delete(listener as EventListener),
  };
}

/** What Electron gives a utility process in place of Node's channel. */
interface ParentPort {
  postMessage(message: unknown): void;
  on(event: 'message', listener: (event: { data: unknown }) => void): void;
}

/** The engine's end. It ends with its host. */
export function channelToHost(): Channel {
  const { parentPort } = process as { parentPort?: ParentPort };
  process.on('disconnect', () => process.exit());
  toHost = parentPort
    ? {
        send: (message) => parentPort.postMessage(message),
        listen: (listener) => parentPort.on('message', ({ data }) => listener(data)),
      }
    : {
        send: (message) => process.send?.(message, (error: unknown) => error && process.exit()),
        listen: (listener) => process.on('message', listener),
      };
  return toHost;
}
