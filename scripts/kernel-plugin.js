import asc from 'assemblyscript/asc';

const OPTIONS = [
  '-O3',
  '--enable',
  'simd',
  '--runtime',
  'stub',
  '--noAssert',
  '--initialMemory',
  // In pages of 64 kB. Only those that are used take memory.
  '2048',
  '--use',
  'abort=',
];

/**
 * Compiles an AssemblyScript file that is imported as "NAME.ts?wasm". Its bytes become part of the bundle.
 * @returns {import('vite').Plugin}
 */
export function kernels() {
  return {
    name: 'kernels',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith('.ts?wasm')) return undefined;
      let bytes = '';
      const { error, stderr } = await asc.main(
        [id.slice(0, -'?wasm'.length), '--outFile', 'module.wasm', ...OPTIONS],
        {
          writeFile: (_name, contents) => {
            bytes = Buffer.from(contents).toString('base64');
          },
        },
      );
      if (error) throw new Error(`${error.message}\n${stderr}`);
      return `export default Buffer.from('${bytes}', 'base64');`;
    },
  };
}
