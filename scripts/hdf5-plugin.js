import { runInNewContext } from 'node:vm';

const EMBEDDED = /binaryDecode\(('\0asm(?:[^'\\]|\\.)*')\)/;
const NOTICE =
  '/*! h5wasm, from the National Institute of Standards and Technology. Changed for Swathscope on 2026-12-25: its WebAssembly is read from hdf5.wasm, its dynamic linker is exposed, and it tells open files apart by their descriptors. */';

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

const LINKER_START = 'var resolveGlobalSymbol=';
const LINKER = `Module.linker={
  provide:(symbol,implementation)=>{wasmImports[symbol]=implementation},
  load:(path,exports)=>loadDynamicLibrary(PATH.normalize(path),{global:false,nodelete:true},exports),
  addFunction:(implementation,signature)=>addFunction(implementation,signature),
};`;

/**
 * HDF5 takes two files with one inode for the same. Those of NTFS round together as numbers, and some
 * network disks have none, so each open file is given its descriptor instead.
 */
const STATUS = 'return fs.fstatSync(stream.nfd)';
const STATUS_APART = 'return Object.assign(fs.fstatSync(stream.nfd),{ino:stream.nfd})';

/**
 * Makes that change, and exposes Emscripten's linker, with which containers/hdf5/plugins.ts mends two filter plugins.
 * @returns {import('vite').Plugin}
 */
export function hdf5Linker() {
  return {
    name: 'hdf5-linker',
    enforce: 'pre',
    transform(code, id) {
      if (!id.endsWith('hdf5_util.js')) return undefined;
      if (!code.includes(LINKER_START))
        throw new Error('h5wasm no longer links its plugins in the way that is expected.');
      if (!code.includes(STATUS))
        throw new Error("h5wasm no longer reads a file's status in the way that is expected.");
      const changed = code
        .replace(LINKER_START, LINKER + LINKER_START)
        .replace(STATUS, STATUS_APART);
      return { code: changed, map: null };
    },
  };
}
