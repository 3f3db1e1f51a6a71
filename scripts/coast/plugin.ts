import type { Plugin } from 'vite';
import { makeCoastTiles } from './make';

/** Adds the tiles of the fine coastline to the page's files. */
export function coastTiles(): Plugin {
  return {
    name: 'coast-tiles',
    generateBundle() {
      for (const [name, tile] of makeCoastTiles())
        this.emitFile({ type: 'asset', fileName: `assets/${name}`, source: JSON.stringify(tile) });
    },
  };
}
