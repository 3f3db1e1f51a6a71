// Writes the bundled SST climatology, and the coarse map of sea and land that goes with it.
// Usage: make-atlas.js ocean_atlas_subset.nc, which is in Debian's ferret-datasets.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from './training.js';

const [path] = process.argv.slice(2);
if (!path) {
  console.error('Usage: npm run make:atlas -- /usr/share/ferret-vis/data/ocean_atlas_subset.nc');
  process.exit(2);
}
const { makeAtlas } = await load('atlas/make.ts');
const target = join(import.meta.dirname, '../src/main/collocation/atlas/atlas.json');
writeFileSync(target, `${JSON.stringify(await makeAtlas(path))}\n`);
