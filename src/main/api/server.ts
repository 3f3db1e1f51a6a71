import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { serve } from '@hono/node-server';
import { InputError, messageOf } from '../../shared/model/errors';
import type { ReadOptions } from '../../shared/model/read-options';
import { EngineHost } from '../workers/host';
import { createApp } from './app';
import { loopbackGuard } from './guard';
import type { Presence } from './presence';
import { openAtStart } from './start';

/** Opens the files, and returns the address with its token. */
export async function startServer(
  paths: string[],
  port: number,
  options: ReadOptions,
  presence?: Presence,
): Promise<string> {
  const host = new EngineHost();
  const start = openAtStart(host, paths, options);
  const token = randomBytes(24).toString('base64url');
  const app = createApp({ host, ...start, presence, guard: loopbackGuard(token) });
  // A bad file on the command line ends the command; the demo reports its progress in the window.
  if (paths.length) await start.initial();

  const server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port });
  try {
    await once(server, 'listening');
  } catch (error) {
    host.close();
    throw new InputError(
      `cannot listen on port ${port} (${messageOf(error)}); choose another with --port`,
    );
  }
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`;
}
