/**
 * AssemblyScript, which compiles to WebAssembly. Arrays are given by their addresses, those that
 * are written first. A SIMD loop may run up to 16 pixels past the end, unless it says otherwise.
 */
export * from './arrays';
export * from './bytes';
export * from './cells';
export * from './distances';
export * from './equations';
export * from './grids';
export * from './neighbours';
export * from './screening';
export * from './sphere';
export * from './statistics';
export * from './trees';
