/** One sheet of an Excel workbook, as a text file. */
import { FileError } from '../../../shared/model/errors';
import { offer } from '../../../shared/model/read-options';
import { openByteSource } from '../byte-source';
import type { Container } from '../container';
import { withUnpacked } from '../packed/unpacked-file';
import { TextFile } from '../text-file';
import { visitCells } from './cells';
import type { Parts } from './parts';
import { writeSheet } from './sheet-text';
import { readWorkbook, type Sheet, type Workbook } from './workbook';

/** Reads no further than its first value. */
async function hasData(workbook: Workbook, sheet: Sheet): Promise<boolean> {
  const found = new Error('a cell was found');
  try {
    await visitCells(workbook, sheet, () => {
      throw found;
    });
    return false;
  } catch (error) {
    if (error === found) return true;
    throw error;
  }
}

async function chooseSheet(workbook: Workbook, wanted?: string): Promise<Sheet> {
  const { path, sheets } = workbook;
  // Excel allows no two names that differ only in case.
  const named = sheets.find(({ name }) => name.toLowerCase() === wanted?.toLowerCase());
  if (named && (await hasData(workbook, named))) return named;
  const filled: Sheet[] = [];
  for (const sheet of sheets) if (await hasData(workbook, sheet)) filled.push(sheet);
  if (filled.length === 0) throw new FileError(path, 'no sheet of the workbook holds anything');
  if (!wanted && filled.length === 1) return filled[0];
  let cause = `the workbook has ${filled.length} sheets with data`;
  if (wanted)
    cause = named ? `the sheet "${wanted}" is empty` : `the workbook has no sheet "${wanted}"`;
  const names = filled.map(({ name }) => name);
  throw new FileError(path, `${cause}. ${offer('sheet', names)}`);
}

export async function openWorkbook(parts: Parts, wanted?: string): Promise<Container> {
  const { path } = parts;
  const workbook = await readWorkbook(parts);
  const sheet = await chooseSheet(workbook, wanted);
  let warnings: string[] = [];
  return withUnpacked(
    path,
    async (write) => {
      warnings = await writeSheet(workbook, sheet, write);
    },
    (location) => {
      const source = openByteSource(path, location);
      return {
        path,
        format: 'xlsx',
        attributes: { sheet: sheet.name },
        datasets: [],
        tables: [],
        text: new TextFile(source),
        warnings,
        close: source.close,
      };
    },
  );
}
