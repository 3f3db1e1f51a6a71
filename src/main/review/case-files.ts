import { parse } from 'node:path';
import type { Case } from '../../shared/api/review';

export type CasesFormat = 'csv' | 'geojson' | 'html';

export async function renderCases(
  cases: Case[],
  reviewPath: string,
  format: CasesFormat,
  title = `SST review: ${parse(reviewPath).name}`.replace(/: review$/, ''),
): Promise<string> {
  if (format === 'html') return (await import('../export/report/report')).reportHtml(title, cases);
  const { casesCsv, casesGeoJson } = await import('../export/case-tables');
  return format === 'csv' ? casesCsv(cases) : casesGeoJson(cases);
}
