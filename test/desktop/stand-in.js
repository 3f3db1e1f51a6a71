/** For `node --import`: whatever imports "electron" gets the stand-in. */
import { register } from 'node:module';

const standIn = JSON.stringify(new URL('electron.js', import.meta.url));
const hook = `export const resolve = (name, context, next) => next(name === 'electron' ? ${standIn} : name, context);`;
register(`data:text/javascript,${encodeURIComponent(hook)}`);
