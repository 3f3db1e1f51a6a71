/** The one gateway to the main process. */
import type { DesktopBridge } from '../../shared/api';

/** Present in the Electron window only. */
export const desktop = (window as { swathscopeDesktop?: DesktopBridge }).swathscopeDesktop;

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
  }).catch((error) => {
    throw signal?.aborted ? error : new Error('Swathscope does not answer. Is it still running?');
  });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

export async function fetchJson<T>(route: string, body?: object, signal?: AbortSignal): Promise<T> {
  return (await request(route, body, signal)).json();
}

export async function fetchBytes(
  route: string,
  body: object,
  signal?: AbortSignal,
): Promise<ArrayBuffer> {
  return (await request(route, body, signal)).arrayBuffer();
}
