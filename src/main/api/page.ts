import { readFile } from 'node:fs/promises';
import type { Hono } from 'hono';
import { getMimeType } from 'hono/utils/mime';

const RENDERER_FOLDER = new URL('../renderer/', import.meta.url);

/** Nothing may come from, or go to, anywhere else. Plots and the map set inline styles. */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

async function rendererFile(path: string): Promise<Response> {
  try {
    const bytes = await readFile(new URL(path, RENDERER_FOLDER));
    return new Response(bytes, {
      headers: { 'Content-Type': getMimeType(path) ?? 'application/octet-stream' },
    });
  } catch {
    return new Response('Not found', { status: 404 });
  }
}

/** Serves the built renderer. The pattern admits no path that could leave its folder. */
export function addPageRoutes(app: Hono): void {
  app.get('/', () => rendererFile('index.html'));
  app.get('/assets/:name{[\\w][\\w.-]*}', (context) =>
    rendererFile(`assets/${context.req.param('name')}`),
  );
}
