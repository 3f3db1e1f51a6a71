/**
 * Stands in for Electron's module, over real Chromium with only the switches that the product sets.
 * It follows Electron's documentation, and so cannot show where that is wrong.
 */
import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';

/** Chromium knows no private scheme. Requests to this origin are all answered here. */
const PAGE_ORIGIN = 'http://localhost';
const PARENT_PORT = `data:text/javascript,${encodeURIComponent(`
const send = process.send?.bind(process);
process.send = undefined;
process.parentPort = {
  postMessage: (message) => send(message, () => undefined),
  on: (_, listener) => process.on('message', (data) => listener({ data })),
};`)}`;

/** What the scenario looks at, and the dialogs' answers that it sets. */
export const seen = { switches: [], dialogs: [], errors: [], engines: [], answers: [] };
const handlers = new Map();
export let becomeReady;
const ready = new Promise((resolve) => {
  becomeReady = resolve;
});
let served;

export const app = Object.assign(new EventEmitter(), {
  commandLine: { appendSwitch: (name) => seen.switches.push(`--${name}`) },
  requestSingleInstanceLock: () => true,
  whenReady: () => ready,
  getPath: () => process.env.SWATHSCOPE_DATA,
  quit: () => app.emit('will-quit'),
  exit: (code) => process.exit(code),
});

export const protocol = {
  registerSchemesAsPrivileged() {},
  handle(scheme, handler) {
    served = { origin: `${scheme}://app`, handler };
  },
};
export const ipcMain = { handle: (channel, handler) => handlers.set(channel, handler) };
export const Menu = { buildFromTemplate: (template) => template, setApplicationMenu() {} };
export const session = {
  defaultSession: Object.assign(new EventEmitter(), {
    setPermissionRequestHandler() {},
    setPermissionCheckHandler() {},
    setSpellCheckerEnabled() {},
    webRequest: { onBeforeRequest() {} },
  }),
};

function answer(options) {
  seen.dialogs.push(options);
  return seen.answers.shift();
}

export const dialog = {
  showOpenDialog: async (_, options) => ({ filePaths: answer(options) }),
  showSaveDialog: async (_, options) => ({ canceled: false, filePath: answer(options) }),
  showErrorBox: (title, text) => seen.errors.push(`${title}: ${text}`),
};

export const utilityProcess = {
  fork(script, args, { env }) {
    const child = fork(script, args, {
      env,
      execArgv: ['--import', PARENT_PORT],
      serialization: 'advanced',
    });
    seen.engines.push(child);
    return Object.assign(child, { postMessage: (message) => child.send(message, () => undefined) });
  },
};

/** Runs in the page, as the sandbox's `require` does. */
function preloadModule() {
  const listeners = [];
  window.receive = (channel, message) => {
    for (const [name, listener] of listeners) if (name === channel) listener({}, message);
  };
  return {
    contextBridge: {
      exposeInMainWorld: (name, bridge) => Object.assign(window, { [name]: bridge }),
    },
    ipcRenderer: { invoke: window.invoke, on: (...pair) => listeners.push(pair), off() {} },
    webUtils: {},
  };
}

function offerDownload(download) {
  const item = Object.assign(new EventEmitter(), {
    getFilename: () => download.suggestedFilename(),
    setSavePath: (path) => download.saveAs(path).then(() => item.emit('done', {}, 'completed')),
    cancel() {},
  });
  session.defaultSession.emit('will-download', {}, item);
}

export class BrowserWindow extends EventEmitter {
  webContents = Object.assign(new EventEmitter(), {
    setWindowOpenHandler() {},
    // As in Electron, what is sent to a page that does not listen is lost.
    send: (...message) => seen.page?.evaluate((sent) => window.receive?.(...sent), message),
  });

  constructor(options) {
    super();
    seen.options = options;
  }

  isMinimized = () => false;
  focus() {}

  async loadURL(address) {
    seen.browser = await chromium.launch({
      executablePath: process.env.SWATHSCOPE_CHROMIUM,
      args: seen.switches,
      ignoreDefaultArgs: ['--enable-unsafe-swiftshader'],
    });
    const { width, height, webPreferences } = seen.options;
    const page = await seen.browser.newPage({ viewport: { width, height } });
    await page.route('**/*', async (route, request) => {
      const url = request.url().replace(PAGE_ORIGIN, served.origin);
      const init = {
        method: request.method(),
        headers: request.headers(),
        body: request.postDataBuffer(),
      };
      const response = await served.handler(new Request(url, init));
      const body = Buffer.from(await response.arrayBuffer());
      await route.fulfill({
        status: response.status,
        headers: Object.fromEntries(response.headers),
        body,
      });
    });
    await page.exposeFunction('invoke', (channel, ...args) =>
      handlers.get(channel)({ senderFrame: { url: address } }, ...args),
    );
    await page.addInitScript(
      `((require) => { ${readFileSync(webPreferences.preload, 'utf8')}\n})(${preloadModule})`,
    );
    page.on('download', offerDownload);
    seen.page = page;
    await page.goto(address.replace(served.origin, PAGE_ORIGIN), { waitUntil: 'commit' });
    this.webContents.emit('did-navigate');
    this.webContents.emit('did-finish-load');
  }
}
