import type { Case } from '../../shared/api/review';
import { chooseFiles } from '../files/choose';
import { exportCases, mergeIntoReview, openReview } from '../review/review-state';
import { findCaseFiles } from './restore';

export const REVIEW_ACTIONS = {
  'Open a review…': () => chooseFiles({ title: 'Open a review', open: openReview }),
  'Start a review…': () =>
    chooseFiles({
      title: 'Start a review',
      kind: 'new file',
      hint: 'Add its name to the path above, and press Enter.',
      open: openReview,
    }),
  "Merge a colleague's…": () =>
    chooseFiles({
      title: "Merge a colleague's review into this one",
      several: true,
      open: mergeIntoReview,
    }),
  'Find files…': () =>
    chooseFiles({
      title: "Find the cases' files",
      kind: 'folder',
      hint: 'They are recognised by checksum.',
      open: findCaseFiles,
    }),
};

export function handOverActions(cases: Case[]): Record<string, () => unknown> {
  return {
    'Report (HTML)': () => exportCases(cases, 'html'),
    'Table (CSV)': () => exportCases(cases, 'csv'),
    'Map layer (GeoJSON)': () => exportCases(cases, 'geojson'),
  };
}
