/** What a workbook's sheets have in common (ECMA-376, part 1, section 18). */
import { posix } from 'node:path';
import { FileError } from '../../../shared/model/errors';
import { MAX_TEXT_BYTES } from '../text-file';
import { type CellFormat, cellFormat } from './cell-formats';
import { damaged, findPart, type Parts, visitPart } from './parts';

export interface Sheet {
  name: string;
  part: string;
}

export interface Workbook extends Parts {
  /** Without those that hold only a chart. */
  sheets: Sheet[];
  countsFrom1904: boolean;
  strings: string[];
  /** By a cell's style. */
  formats: CellFormat[];
}

interface Relation {
  id?: string;
  kind: string;
  part: string;
}

async function readRelations(parts: Parts, owner: string): Promise<Relation[]> {
  const folder = posix.dirname(owner);
  const relations: Relation[] = [];
  await visitPart(parts, posix.join(folder, '_rels', `${posix.basename(owner)}.rels`), {
    open(element, attribute) {
      if (element !== 'Relationship') return;
      relations.push({
        id: attribute('Id'),
        kind: posix.basename(attribute('Type') ?? ''),
        part: posix.resolve('/', folder, attribute('Target') ?? '').slice(1),
      });
    },
  });
  return relations;
}

async function readStrings(parts: Parts, part: string): Promise<string[]> {
  if (findPart(parts, part).bytes > MAX_TEXT_BYTES)
    throw new FileError(parts.path, 'its cells hold over 256 MiB of text, which is the limit');
  const strings: string[] = [];
  let [isText, isPhonetic] = [false, false];
  await visitPart(parts, part, {
    open(element) {
      if (element === 'si') strings.push('');
      if (element === 'rPh') isPhonetic = true;
      isText = element === 't' && !isPhonetic;
    },
    text(text) {
      if (isText) strings[strings.length - 1] += text;
    },
    close(element) {
      if (element === 'rPh') isPhonetic = false;
      isText = false;
    },
  });
  return strings;
}

async function readFormats(parts: Parts, part: string): Promise<CellFormat[]> {
  const codes = new Map<number, string | undefined>();
  const ids: number[] = [];
  // Named styles and conditional formats use the same elements in lists of their own.
  let list = '';
  await visitPart(parts, part, {
    open(element, attribute) {
      if (element === 'numFmts' || element === 'cellXfs') list = element;
      if (list === 'numFmts' && element === 'numFmt')
        codes.set(Number(attribute('numFmtId')), attribute('formatCode'));
      if (list === 'cellXfs' && element === 'xf') ids.push(Number(attribute('numFmtId') ?? 0));
    },
    close(element) {
      if (element === list) list = '';
    },
  });
  return ids.map((id) => cellFormat(id, codes.get(id)));
}

export async function readWorkbook(parts: Parts): Promise<Workbook> {
  const main = (await readRelations(parts, '')).find(({ kind }) => kind === 'officeDocument');
  if (!main) throw new FileError(parts.path, 'this is an Office file, but it names no workbook');
  const relations = await readRelations(parts, main.part);
  const sheets: Sheet[] = [];
  let countsFrom1904 = false;
  await visitPart(parts, main.part, {
    open(element, attribute) {
      if (element === 'workbookPr' && /^(1|true)$/.test(attribute('date1904') ?? ''))
        countsFrom1904 = true;
      if (element !== 'sheet') return;
      const name = attribute('name') ?? '';
      const relation = relations.find(({ id }) => id === attribute('id'));
      if (!relation) throw damaged(parts, `it does not say where the sheet "${name}" is`);
      if (relation.kind === 'worksheet') sheets.push({ name, part: relation.part });
    },
  });
  const [strings, styles] = ['sharedStrings', 'styles'].map(
    (wanted) => relations.find(({ kind }) => kind === wanted)?.part,
  );
  return {
    ...parts,
    sheets,
    countsFrom1904,
    strings: strings ? await readStrings(parts, strings) : [],
    formats: styles ? await readFormats(parts, styles) : [],
  };
}
