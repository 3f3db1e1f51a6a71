/** The cells of one sheet, in the order in which it stores them. */
import { type Attribute, damaged, visitPart } from './parts';
import type { Sheet, Workbook } from './workbook';

/** Excel's own limits. */
const MAX_ROWS = 2 ** 20;
const MAX_COLS = 2 ** 14;

export interface Cell {
  /** Both from 1. */
  row: number;
  col: number;
  /** Its `t`: n for a number, s for a shared string, b, d, e for an error, str or inlineStr. */
  type: string;
  style: number;
  /** As stored; of a formula, its last result. */
  value: string;
  isFormula: boolean;
  isHidden: boolean;
}

export function cellName({ row, col }: Pick<Cell, 'row' | 'col'>): string {
  let letters = '';
  for (let rest = col; rest > 0; rest = Math.floor((rest - 1) / 26))
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  return `${letters}${row}`;
}

function columnOf(name: string): number {
  let col = 0;
  for (let at = 0; name[at] >= 'A'; at++) col = 26 * col + name.charCodeAt(at) - 64;
  return col;
}

export async function visitCells(
  workbook: Workbook,
  sheet: Sheet,
  onCell: (cell: Cell) => void,
  onMerge?: (range: string) => void,
): Promise<void> {
  let [row, col] = [0, 0];
  let [isHidden, isValue, isPhonetic] = [false, false, false];
  let cell: Cell | undefined;

  function following(previous: number, stated: number | undefined, most: number): number {
    const next = stated ?? previous + 1;
    if (Number.isInteger(next) && next > previous && next <= most) return next;
    throw damaged(
      workbook,
      `the cells of "${sheet.name}" are out of order or range after row ${row}`,
    );
  }

  function openRow(attribute: Attribute): void {
    const stated = attribute('r');
    row = following(row, stated ? Number(stated) : undefined, MAX_ROWS);
    col = 0;
    isHidden = /^(1|true)$/.test(attribute('hidden') ?? '');
  }

  function openCell(attribute: Attribute): void {
    const name = attribute('r');
    col = following(col, name ? columnOf(name) : undefined, MAX_COLS);
    const [type, style] = [attribute('t') ?? 'n', Number(attribute('s') ?? 0)];
    cell = { row, col, type, style, value: '', isFormula: false, isHidden };
  }

  await visitPart(workbook, sheet.part, {
    open(element, attribute) {
      if (element === 'row') openRow(attribute);
      else if (element === 'c') openCell(attribute);
      else if (element === 'f' && cell) cell.isFormula = true;
      else if (element === 'rPh') isPhonetic = true;
      else if (element === 'mergeCell') onMerge?.(attribute('ref') ?? '');
      isValue = element === 'v' || (element === 't' && !isPhonetic);
    },
    text(text) {
      if (isValue && cell) cell.value += text;
    },
    close(element) {
      isValue = false;
      if (element === 'rPh') isPhonetic = false;
      if (element !== 'c' || !cell) return;
      if (cell.value !== '' || cell.isFormula) onCell(cell);
      cell = undefined;
    },
  });
}
