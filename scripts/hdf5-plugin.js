import { runInNewContext } from 'node:vm';

const EMBEDDED = /binaryDecode\(('\0asm(?:[^'\\]|\\.)*')\)/;
const NOTICE =
  '/*! h5wasm, from the National Institute of Standards and Technology. Changed for Swathscope on 2026-12-20: its WebAssembly is read from hdf5.wasm. */';

/**
 * h5wasm keeps its WebAssembly in a 4 MB string, and decoding that takes a tenth of a short command.
 * This moves the same bytes into a file of their own.
 * @returns {import('vite').Plugin}
 */
export function hdf5Binary() {
  return {
    name: 'hdf5-binary',
    enforce: 'pre',
    transform(code, id) {
      if (!id.endsWith('hdf5_util.js')) return undefined;
      const [call, literal] = EMBEDDED.exec(code) ?? [];
      if (!call)
        throw new Error('h5wasm no longer embeds its WebAssembly in the way that is expected.');
      const decoder = /function binaryDecode.*?return o\}/.exec(code)?.[0];
      const bytes = runInNewContext(`${decoder}; binaryDecode(${literal})`);
      this.emitFile({ type: 'asset', fileName: 'hdf5.wasm', source: Buffer.from(bytes) });
      const read =
        "require('node:fs').readFileSync(require('node:url').fileURLToPath(import.meta.url).replace(/[^\\\\/]*$/, 'hdf5.wasm'))";
      return { code: `${NOTICE}\n${code.replace(call, () => read)}`, map: null };
    },
  };
}
