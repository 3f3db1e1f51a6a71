import type { MiddlewareHandler } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { timingSafeEqual } from 'hono/utils/buffer';

/** Any port, because an SSH tunnel may give the browser another. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;

/**
 * Keeps other users of the machine, and web pages, away from the user's files. The Host check
 * stops DNS rebinding. The program's own scripts and fonts are public and need no token.
 */
export function loopbackGuard(token: string): MiddlewareHandler {
  return async ({ req }, next) => {
    const host = req.header('Host') ?? '';
    const origin = req.header('Origin');
    if (!LOOPBACK_HOST.test(host) || (origin !== undefined && origin !== `http://${host}`)) {
      throw new HTTPException(403, {
        message: 'Swathscope answers only its own page on this machine.',
      });
    }
    const offered =
      req.header('Authorization')?.replace(/^Bearer /, '') ?? req.query('token') ?? '';
    if (!req.path.startsWith('/assets/') && !(await timingSafeEqual(offered, token))) {
      throw new HTTPException(401, {
        message: 'Use the whole address that Swathscope printed, with its token.',
      });
    }
    await next();
  };
}
