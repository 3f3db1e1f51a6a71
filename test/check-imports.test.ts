import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from './support/samples';

test.each([
  ['renderer/a.tsx', "import type { X } from '../main/engine/run';", 1],
  ['main/physics/a.ts', "await import('../engine/run');", 1],
  ['main/cli/a.ts', "import { app } from 'electron';", 1],
  ['shared/a.ts', "import 'node:fs';", 1],
  ['main/products/a.ts', "import '../containers/open';", 0],
])('the import check on %s: %s', (file, source, status) => {
  const root = scratchFolder();
  mkdirSync(dirname(join(root, file)), { recursive: true });
  writeFileSync(join(root, file), source);
  expect(spawnSync(process.execPath, [join(ROOT, 'scripts/check-imports.js'), root]).status).toBe(
    status,
  );
});
