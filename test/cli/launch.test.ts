/** Starting the window, with scripts that stand in for Electron, npm and the browser. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { BIN, ENV, swathscopeJson } from '../support/cli';
import { fixture, ROOT, scratchFolder } from '../support/samples';

const BINARY = process.platform === 'darwin' ? 'Electron.app/Contents/MacOS/Electron' : 'electron';

function script(name, body, folder = scratchFolder()) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(join(dirname(path), 'package.json'), '{"type": "commonjs"}');
  writeFileSync(path, `#!${process.execPath}\nconst fs = require('fs');\n${body}`, { mode: 0o755 });
  return { path, folder };
}

/** It says what it was given, and stays until it is ended. */
const BROWSER =
  "fs.writeFileSync(__filename + '.ran', process.argv.join(' ')); setInterval(() => {}, 1000);";

function launch(env, args = [], bin = BIN) {
  const browser = script('browser', BROWSER).path;
  const child = spawn(process.execPath, [bin, ...args, fixture('l1b-aqua.hdf')], {
    env: { ...ENV, ELECTRON_SKIP_BINARY_DOWNLOAD: '', SWATHSCOPE_CHROMIUM: browser, ...env },
    timeout: 90_000,
  });
  const said = child.stderr.toArray().then((parts) => parts.join(''));
  const ended = once(child, 'exit').then(async ([code]) => ({ code, said: await said }));
  async function inBrowser() {
    await expect.poll(() => existsSync(`${browser}.ran`), { timeout: 60_000 }).toBe(true);
    child.kill();
    return { ...(await ended), flags: readFileSync(`${browser}.ran`, 'utf8') };
  }
  return { child, ended, inBrowser };
}

describe.skipIf(process.platform === 'win32')('the window', () => {
  test('an Electron that aborts on its sandbox gives way to the browser, with the remedy', async () => {
    const { folder, path } = script(
      BINARY,
      `fs.writeFileSync(__filename + '.ran', process.argv.join(' '));
console.error('[1:1/1:FATAL:setuid_sandbox_host.cc(158)] The SUID sandbox helper binary was found, but is not configured correctly.');
process.kill(process.pid, 'SIGTRAP');`,
    );
    const { code, said, flags } = await launch({ ELECTRON_OVERRIDE_DIST_PATH: folder }).inBrowser();
    expect(said).toMatch(
      /did not start \(SIGTRAP: The SUID.*chmod 4755 .*chrome-sandbox.*in a browser/s,
    );
    expect(flags + readFileSync(`${path}.ran`, 'utf8')).not.toContain('no-sandbox');
    expect(code).toBe(0);
  });

  test('one that fails after it has shown its window is not followed by a second', async () => {
    const { folder } = script(
      BINARY,
      "fs.writeFileSync(process.env.SWATHSCOPE_SHOWN, ''); process.exit(7);",
    );
    expect(await launch({ ELECTRON_OVERRIDE_DIST_PATH: folder }).ended).toEqual({
      code: 7,
      said: expect.stringContaining('ended early'),
    });
  });

  test('a browser that hands over and exits does not end the server; its page does', async () => {
    const { path } = script('browser', '');
    const temporary = scratchFolder();
    const env = {
      SWATHSCOPE_CHROMIUM: path,
      TMPDIR: temporary,
      npm_lifecycle_event: 'start',
      npm_config_browser: 'true',
    };
    const { child, ended } = launch(env);
    const address = String((await once(child.stdout, 'data'))[0]).trim();
    await setTimeout(500);
    const page = new AbortController();
    const held = await fetch(address.replace('/?', '/api/presence?'), { signal: page.signal });
    await setTimeout(6000);
    expect([held.status, (await fetch(address)).status]).toEqual([200, 200]);
    page.abort();
    expect(await ended).toEqual({ code: 0, said: expect.not.stringContaining('Electron') });
    expect(readdirSync(temporary).filter((name) => !name.includes('compile-cache'))).toEqual([]);
  });

  test('an installation without Electron fetches it when asked, and remembers a failure', async () => {
    // Outside the checkout, whose own Electron would be found.
    const home = mkdtempSync(join(tmpdir(), 'swathscope-test-'));
    for (const part of ['bin', 'out/main', 'package.json'])
      cpSync(join(ROOT, part), join(home, part), { recursive: true });
    mkdirSync(join(home, 'node_modules'));
    for (const name of readdirSync(join(ROOT, 'node_modules')).filter((one) => one !== 'electron'))
      symlinkSync(join(ROOT, 'node_modules', name), join(home, 'node_modules', name));
    const installer = `const fs = require('fs');
fs.appendFileSync(${JSON.stringify(join(home, 'tries'))}, 'x');
if (!process.env.ONLINE) { console.error('RequestError: getaddrinfo ENOTFOUND\\n    at somewhere'); process.exit(1); }
fs.mkdirSync('dist'); fs.writeFileSync('dist/electron', '#!/bin/sh\\necho shown >&2', { mode: 0o755 }); fs.writeFileSync('path.txt', 'electron');`;
    const npm = script(
      'npm',
      `fs.mkdirSync('node_modules/electron', { recursive: true }); fs.writeFileSync('node_modules/electron/install.js', ${JSON.stringify(installer)});`,
    );
    const env = {
      SWATHSCOPE_CACHE: scratchFolder(),
      PATH: npm.folder + delimiter + process.env.PATH,
      NODE_PATH: '',
    };
    const start = (args, more = {}) =>
      launch({ ...env, ...more }, args, join(home, 'bin/swathscope.js'));
    try {
      expect((await start([]).inBrowser()).said).toContain('"swathscope desktop" fetches it');
      for (const args of [['desktop'], []])
        expect((await start(args).inBrowser()).said).toMatch(/ENOTFOUND\)\..*HTTPS_PROXY/);
      expect(readFileSync(join(home, 'tries'), 'utf8')).toBe('x');
      expect(await start(['desktop'], { ONLINE: '1' }).ended).toEqual({
        code: 0,
        said: expect.stringContaining('shown'),
      });
    } finally {
      rmSync(home, { recursive: true });
    }
  });
});

test('doctor tells the versions, and no secret', () => {
  ENV.HTTPS_PROXY = 'http://user:secret@127.0.0.1:9';
  const facts = swathscopeJson('doctor');
  delete ENV.HTTPS_PROXY;
  expect(facts).toMatchObject({ node: process.versions.node, hdf5: 'loads' });
  expect(facts.environment).toContain('HTTPS_PROXY is set');
  expect(JSON.stringify(facts)).not.toContain('secret');
});
