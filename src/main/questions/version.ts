import manifest from '../../../package.json';

export const VERSION: string = manifest.version;

export const ELECTRON_VERSION: string = manifest.devDependencies.electron;
