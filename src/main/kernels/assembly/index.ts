/**
 * AssemblyScript, which compiles to WebAssembly. Arrays are given by their addresses, and the first
 * argument is the number of pixels. A SIMD loop may run up to 16 pixels past the end.
 */
export * from './arrays';
export * from './equations';
export * from './grids';
export * from './screening';
export * from './statistics';
