/** For `node --import`: whatever imports "electron" gets the stand-in. */
import { register } from 'node:module';

const standIn = JSON.stringify(new URL('electron.js', import.meta.url));
const hook = `export const resolve = (name, context, next) => next(name === 'electron' ? ${standIn} : name, context);`;
register(`data:text/javascript,${encodeURIComponent(hook)}`);

// As when Electron is started on a folder, the script is the first argument.
process.defaultApp = true;
