import type { Remote } from 'comlink';
import type { Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import type { z } from 'zod';
import { describeIssues } from '../../shared/model/recipe';
import type { Engine } from '../workers/engine';
import type { EngineHost } from '../workers/host';

export interface Routing {
  host: EngineHost;
  route<T>(name: string, schema: z.ZodType<T>, handle: (request: T) => unknown): void;
  /** One that is answered from the open files. */
  engineRoute<T extends { session: number }>(
    name: string,
    schema: z.ZodType<T>,
    task: (engine: Remote<Engine>, request: T) => Promise<unknown>,
  ): void;
}

/** Arrays travel as raw bytes, everything else as JSON. Their size has a header of its own, which no proxy rewrites. */
function toResponse(result: unknown): Response {
  if (!ArrayBuffer.isView(result)) return Response.json(result ?? null);
  const bytes = new Uint8Array(result.buffer as ArrayBuffer, result.byteOffset, result.byteLength);
  // A response would copy the bytes, but not a stream of them.
  const body = new ReadableStream({
    start(controller) {
      controller.enqueue(bytes);
      controller.close();
    },
  });
  return new Response(body, {
    headers: { 'Content-Type': 'application/octet-stream', 'X-Byte-Count': String(bytes.length) },
  });
}

export function createRouting(app: Hono, host: EngineHost): Routing {
  function route<T>(name: string, schema: z.ZodType<T>, handle: (request: T) => unknown): void {
    app.post(`/api/${name}`, async (context) => {
      const parsed = schema.safeParse(await context.req.json().catch(() => undefined));
      if (!parsed.success) throw new HTTPException(400, { message: describeIssues(parsed.error) });
      return toResponse(await handle(parsed.data));
    });
  }

  function engineRoute<T extends { session: number }>(
    name: string,
    schema: z.ZodType<T>,
    task: (engine: Remote<Engine>, request: T) => Promise<unknown>,
  ): void {
    route(name, schema, (request) => {
      if (request.session !== host.summary.id) {
        throw new HTTPException(409, {
          message: 'Other files have been opened since. Reload the page.',
        });
      }
      return host.call((engine) => task(engine, request));
    });
  }

  return { host, route, engineRoute };
}
