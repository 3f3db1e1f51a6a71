/** Notes among and under a table's records, which may say as much as its titles do. */
import { FileError } from '../../../shared/model/errors';
import type { TextRow } from '../../containers/text-table';
import type { Table } from './table';
import { readTitles, type Stated } from './titles';

/** Each with what messages call it, and the role of a column that makes it irrelevant. */
const STATEMENTS: [key: keyof Stated, words: string, role?: string][] = [
  ['lat', 'position', 'latitude'],
  ['lon', 'position', 'longitude'],
  ['depthM', 'depth', 'depth'],
  ['zone', 'time zone'],
  ['scale', 'unit'],
  ['latPositive', 'hemisphere'],
  ['lonPositive', 'hemisphere'],
];

const textOf = ({ cells }: TextRow): string => cells.filter(Boolean).join(', ');

/** What a line says that the titles do not. */
function newsIn(table: Table, row: TextRow): typeof STATEMENTS {
  const said = readTitles([textOf(row)]);
  const roles = [...table.readings.values()].map(({ role }) => role);
  return STATEMENTS.filter(
    ([key, , role = '']) =>
      said[key] !== undefined && said[key] !== table.stated[key] && !roles.includes(role),
  );
}

/** Once the records are read. Returns what the titles and footers say together, if the footers add anything. */
export function statedWithFooters(table: Table): Stated | undefined {
  const footers: string[] = [];
  for (const row of table.notes) {
    const [news] = newsIn(table, row);
    const isFooter = row.line > table.lastRecordLine;
    if (isFooter && (news || readTitles([textOf(row)]).missing.length > 0))
      footers.push(textOf(row));
    if (!news) continue;
    const [key, words] = news;
    if (table.stated[key] !== undefined)
      throw new FileError(
        table.path,
        `line ${row.line} gives another ${words} than the lines above the header. Give each part a file of its own`,
      );
    if (!isFooter)
      table.warnings.push(
        `Line ${row.line} may give the ${words} of some records, and is not applied.`,
      );
  }
  return footers.length > 0 ? readTitles([...table.layout.titles, ...footers]) : undefined;
}
