/** The one gateway to the main process. */
import type { DesktopBridge } from '../../shared/api/session';

/** Present in the Electron window only. */
export const desktop = (window as { swathscopeDesktop?: DesktopBridge }).swathscopeDesktop;

/** In characters. A browser refuses to finish a request of over 64 kB for a page that has closed. */
const MOST_KEPT_ALIVE = 30_000;

const token = new URLSearchParams(location.search).get('token');

async function request(route: string, body?: object, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(`/api/${route}`, {
    method: body ? 'POST' : 'GET',
    headers: {
      'Content-Type': 'application/json',
      ...(token && { Authorization: `Bearer ${token}` }),
    },
    body: body && JSON.stringify(body),
    signal,
    // The last of these is sent as the page closes.
    keepalive: route === 'remember' && JSON.stringify(body).length < MOST_KEPT_ALIVE,
  }).catch((error) => {
    throw signal?.aborted ? error : new Error('Swathscope does not answer. Is it still running?');
  });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

export async function fetchJson<T>(route: string, body?: object, signal?: AbortSignal): Promise<T> {
  return (await request(route, body, signal)).json();
}

/** A piece at a time, since `arrayBuffer` would copy tens of megabytes in one task. */
export async function fetchBytes(
  route: string,
  body: object,
  signal?: AbortSignal,
): Promise<ArrayBuffer> {
  const response = await request(route, body, signal);
  const size = response.headers.get('X-Byte-Count');
  if (!size || !response.body) return response.arrayBuffer();
  const [bytes, reader] = [new Uint8Array(Number(size)), response.body.getReader()];
  let filled = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    bytes.set(piece.value, filled);
    filled += piece.value.length;
  }
  if (filled !== bytes.length) throw new Error(`The answer to "${route}" was cut short.`);
  return bytes.buffer;
}

const RECONNECT_MS = 1000;

/** Holds a request open for as long as the page lasts. */
export async function stayPresent(): Promise<never> {
  for (;;) {
    await request('presence')
      .then((response) => response.arrayBuffer())
      .catch(() => undefined);
    await new Promise((done) => setTimeout(done, RECONNECT_MS));
  }
}
