/** The engine as a Request → Response function, mounted by Electron and by `serve` alike. */

import { Hono, type MiddlewareHandler } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { z } from 'zod';
import { memorySchema, type Recalled } from '../../shared/api/memory';
import type { SessionSummary } from '../../shared/api/session';
import { isInputError, messageOf } from '../../shared/model/errors';
import { readRecipeFile } from '../fields/recipe-file';
import type { EngineHost } from '../workers/host';
import { addAnalysisRoutes } from './analysis-routes';
import { commandLine } from './command-line';
import { listFolder } from './folders';
import { addMapRoutes } from './map-routes';
import { readMemory, saveMemory } from './memory-file';
import { addPageRoutes, CONTENT_SECURITY_POLICY } from './page';
import type { Presence } from './presence';
import * as requests from './requests';
import { addReviewRoutes } from './review-routes';
import { createRouting } from './routing';
import { type Start, sortPaths } from './start';

export interface AppOptions extends Start {
  host: EngineHost;

  /** Runs before every route. */
  guard?: MiddlewareHandler;
  /** Where the program ends with its page. */
  presence?: Presence;
  onOpened?(summary: SessionSummary): void;
}

export function createApp({
  host,
  initial,
  waits,
  others,
  guard,
  presence,
  onOpened,
}: AppOptions): Hono {
  const app = new Hono();
  const isUntouched = (): boolean => host.summary.id === 0 && host.stage === null;

  app.use(async (context, next) => {
    await next();
    context.header('Content-Security-Policy', CONTENT_SECURITY_POLICY);
    context.header('X-Content-Type-Options', 'nosniff');
    context.header('Referrer-Policy', 'no-referrer');
    context.header('Cache-Control', 'no-store');
  });
  if (guard) app.use(guard);
  presence?.watch(app);
  app.onError((error, context) => {
    if (error instanceof HTTPException) return context.json({ error: error.message }, error.status);
    if (isInputError(error)) return context.json({ error: error.message }, 422);
    console.error(error);
    return context.json({ error: `Swathscope met a fault of its own: ${messageOf(error)}` }, 500);
  });
  addPageRoutes(app);

  const routing = createRouting(app, host);
  const { route } = routing;

  app.get('/api/session', async (context) => {
    const error = waits && !isUntouched() ? null : await initial().then(() => null, messageOf);
    return context.json({
      session: host.summary,
      others,
      error: host.summary.id === 0 ? error : null,
    });
  });
  app.get('/api/progress', (context) => context.json({ stage: host.stage }));
  app.post('/api/cancel', (context) => {
    host.cancel();
    return context.json(null);
  });
  route('changed', z.object({}), () => host.changedFiles());
  route('interrupt', z.object({}), () => host.interrupt());
  route(
    'recall',
    z.object({}),
    (): Recalled => ({
      memory: readMemory(),
      atStartScreen: waits && isUntouched(),
      isWatched: presence !== undefined,
    }),
  );
  route('remember', memorySchema, saveMemory);
  route('command', requests.commandRequest, (request) => commandLine(request, host.summary.files));
  route('open', requests.openRequest, async ({ paths, join, options }) => {
    const summary = await host.open(paths, join, options);
    if (Array.isArray(paths)) onOpened?.(summary);
    return summary;
  });
  route('folder', requests.folderRequest, ({ path }) => listFolder(path));
  route('dump', requests.pathRequest, ({ path }) =>
    host.callApart((engine) => engine.dump(path, false, host.optionsOf(path))),
  );
  route('preview', requests.previewRequest, (request) =>
    host.callApart((engine) => engine.preview(request, host.optionsOf(request.path))),
  );
  route('fit', requests.fitRequest, ({ path, form, truth }) =>
    host.callApart((engine) => engine.fit(path, form, truth)),
  );
  route('recipe', requests.pathRequest, ({ path }) => readRecipeFile(path));

  route('sort', requests.pathsRequest, ({ paths }) => sortPaths(paths));
  route('catalogue', requests.pathsRequest, ({ paths }) =>
    host.callInFront((engine, report) => engine.scan(paths, host.usualOptions, report)),
  );
  route('archive', requests.archiveRequest, ({ paths, ...options }) =>
    host.callInFront((engine) => engine.openArchive(paths, options)),
  );
  route('ahead', requests.pathsRequest, ({ paths }) => host.loadAhead(paths));
  addMapRoutes(routing);
  addAnalysisRoutes(routing);
  addReviewRoutes(routing);
  return app;
}
