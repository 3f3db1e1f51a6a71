/** The engine as a Request → Response function, mounted by Electron and by `serve` alike. */
import type { Remote } from 'comlink';
import { Hono, type MiddlewareHandler } from 'hono';
import { HTTPException } from 'hono/http-exception';
import type { z } from 'zod';
import type { SessionSummary } from '../../shared/api';
import { isInputError, messageOf } from '../../shared/errors';
import { describeIssues } from '../../shared/recipe';
import type { EngineHost } from '../engine/host';
import { readRecipeFile } from '../engine/recipe-file';
import type { Engine } from '../engine/worker';
import { listFolder } from './folders';
import { addPageRoutes, CONTENT_SECURITY_POLICY } from './page';
import * as requests from './requests';

export interface AppOptions {
  host: EngineHost;
  /** The files of the command line, opening or open. */
  initial: Promise<unknown>;
  /** Runs before every route. */
  guard?: MiddlewareHandler;
  onOpened?(summary: SessionSummary): void;
}

/** Arrays travel as raw bytes, everything else as JSON. */
function toResponse(result: unknown): Response {
  if (!ArrayBuffer.isView(result)) return Response.json(result ?? null);
  const bytes = new Uint8Array(result.buffer as ArrayBuffer, result.byteOffset, result.byteLength);
  return new Response(bytes, { headers: { 'Content-Type': 'application/octet-stream' } });
}

export function createApp({ host, initial, guard, onOpened }: AppOptions): Hono {
  const app = new Hono();
  const initialError = initial.then(() => null, messageOf);

  app.use(async (context, next) => {
    await next();
    context.header('Content-Security-Policy', CONTENT_SECURITY_POLICY);
    context.header('X-Content-Type-Options', 'nosniff');
    context.header('Referrer-Policy', 'no-referrer');
    context.header('Cache-Control', 'no-store');
  });
  if (guard) app.use(guard);
  app.onError((error, context) => {
    if (error instanceof HTTPException) return context.json({ error: error.message }, error.status);
    if (isInputError(error)) return context.json({ error: error.message }, 422);
    console.error(error);
    return context.json({ error: `Swathscope met a fault of its own: ${messageOf(error)}` }, 500);
  });
  addPageRoutes(app);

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

  app.get('/api/session', async (context) => {
    const error = await initialError;
    return context.json({ session: host.summary, error: host.summary.id === 0 ? error : null });
  });
  app.get('/api/progress', (context) => context.json({ stage: host.stage }));
  app.post('/api/cancel', () => toResponse(host.cancel()));
  route('open', requests.openRequest, async ({ paths, join, options }) => {
    const summary = await host.open(paths, join, options);
    if (Array.isArray(paths)) onOpened?.(summary);
    return summary;
  });
  route('folder', requests.folderRequest, ({ path }) => listFolder(path));
  route('dump', requests.pathRequest, ({ path }) =>
    host.callApart((engine) => engine.dump(path, false)),
  );
  route('preview', requests.previewRequest, (request) =>
    host.callApart((engine) => engine.preview(request)),
  );
  route('fit', requests.fitRequest, ({ path, form, truth }) =>
    host.callApart((engine) => engine.fit(path, form, truth)),
  );
  route('recipe', requests.pathRequest, ({ path }) => readRecipeFile(path));

  engineRoute('mesh', requests.sessionRequest, (engine) => engine.mesh());
  engineRoute('points', requests.sessionRequest, (engine) => engine.points());
  engineRoute('tracks', requests.sessionRequest, (engine) => engine.tracks());
  engineRoute('locate', requests.locateRequest, (engine, { lat, lon }) => engine.locate(lat, lon));
  engineRoute('result', requests.recipeRequest, (engine, { recipe }) => engine.result(recipe));
  engineRoute('quality', requests.recipeRequest, (engine, { recipe }) => engine.quality(recipe));
  engineRoute('field', requests.namedRequest, (engine, { recipe, name }) =>
    engine.field(recipe, name),
  );
  engineRoute('overlay', requests.namedRequest, (engine, { recipe, name }) =>
    engine.overlay(recipe, name),
  );
  engineRoute('probe', requests.probeRequest, (engine, { recipe, row, col }) =>
    engine.probe(recipe, row, col),
  );
  engineRoute('bias', requests.biasRequest, (engine, { recipe, options }) =>
    engine.bias(recipe, options),
  );
  engineRoute('density', requests.qualityRequest, (engine, { recipe, minQuality }) =>
    engine.density(recipe, minQuality),
  );
  engineRoute('verify', requests.recipeRequest, (engine, { recipe }) => engine.verify(recipe));
  engineRoute('brush', requests.brushRequest, (engine, { recipe, ...brush }) =>
    engine.brush(recipe, brush),
  );
  engineRoute('matchups', requests.matchupRequest, (engine, { recipe, options, brief }) =>
    engine.matchups(recipe, options, brief),
  );
  engineRoute('export/matchups', requests.matchupRequest, (engine, { recipe, options }) =>
    engine.matchupFile(recipe, options),
  );
  engineRoute('campaign', requests.sessionRequest, (engine) => engine.campaign());
  engineRoute('angular', requests.angularRequest, (engine, { recipe, options }) =>
    engine.angular(recipe, options),
  );
  engineRoute('curtain', requests.curtainRequest, (engine, request) => engine.curtain(request));
  engineRoute('strips', requests.stripsRequest, (engine, { recipe, track }) =>
    engine.strips(recipe, track),
  );
  engineRoute('column', requests.columnRequest, (engine, { track, record }) =>
    engine.column(track, record),
  );
  engineRoute(
    'contamination',
    requests.contaminationRequest,
    (engine, { recipe, minQuality, basin }) => engine.contamination(recipe, minQuality, basin),
  );
  engineRoute('matrices', requests.sessionRequest, (engine) => engine.matrices());
  engineRoute('export/collocated', requests.qualityRequest, (engine, { recipe, minQuality }) =>
    engine.collocatedFile(recipe, minQuality),
  );
  engineRoute('export/l2p', requests.recipeRequest, (engine, { recipe }) => engine.l2pFile(recipe));
  engineRoute('export/bias', requests.biasFileRequest, (engine, { recipe, options, format }) =>
    engine.biasFile(recipe, options, format),
  );
  return app;
}
