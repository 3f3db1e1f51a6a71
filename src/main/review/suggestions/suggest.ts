import type { Suggestion, Suggestions } from '../../../shared/api/shapes';
import { jsonNumber } from '../../../shared/model/format';
import type { Run } from '../../fields/run';
import { coldPatches, disagreements } from './patch-finders';
import { stripes } from './stripes';
import { buoyOutliers, missedCirrus } from './truth-finders';

const FINDERS = [missedCirrus, coldPatches, disagreements, stripes, buoyOutliers];
const MOST_OF_A_KIND = 20;

const worstFirst = (a: { kelvin: number }, b: { kelvin: number }): number => b.kelvin - a.kelvin;

export function suggestCases(run: Run): Suggestions {
  const suggestions = new Map<string, Suggestion>();
  const notes: string[] = [];
  for (const { label, find } of FINDERS) {
    const found = find(run);
    if (typeof found === 'string') {
      notes.push(`No search for ${label}: it ${found}.`);
      continue;
    }
    if (found.length > MOST_OF_A_KIND)
      notes.push(`Of ${found.length} for ${label}, the worst ${MOST_OF_A_KIND} are listed.`);
    for (const one of found.sort(worstFirst).slice(0, MOST_OF_A_KIND)) {
      const id = `${label} ${one.row} ${one.col}`;
      const [lat, lon] = ['lat', 'lon'].map((name) =>
        jsonNumber(run.scene.valueAt(name, one.row * run.scene.cols + one.col)),
      );
      if (!suggestions.has(id)) suggestions.set(id, { id, label, lat, lon, ...one });
    }
  }
  return { suggestions: [...suggestions.values()].sort(worstFirst), notes };
}
