import { basename } from 'node:path';
import type { Case } from '../../shared/api/review';

export type CasesFormat = 'csv' | 'geojson' | 'html';

export async function renderCases(
  cases: Case[],
  reviewPath: string,
  format: CasesFormat,
): Promise<string> {
  if (format === 'html')
    return (await import('../export/report')).reportHtml(
      `SST review: ${basename(reviewPath)}`,
      cases,
    );
  const { casesCsv, casesGeoJson } = await import('../export/case-tables');
  return format === 'csv' ? casesCsv(cases) : casesGeoJson(cases);
}
