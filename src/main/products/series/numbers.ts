/** Numbers and coordinates as people and spreadsheets write them. */

const LONGEST_NUMBER = 64;
const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?$/;
const MISSING =
  /^(|nan|na|n\/a|n\.a\.|nd|nat|#n\/a|[-+]?inf|null|none|nil|mm|missing|[-–—−]+|\?|\.)$/i;

export function isMissingMark(cell: string): boolean {
  return MISSING.test(cell);
}

/** Undefined for anything but a plain decimal number. */
export function parseNumber(cell = ''): number | undefined {
  return PLAIN.test(cell.trim()) ? Number(cell) : undefined;
}

/**
 * Also takes a decimal comma, grouped thousands, a typeset minus and a spreadsheet's leading
 * apostrophe. One separator before three digits groups thousands only if it is `groupingMark`.
 */
export function parseLooseNumber(cell: string, groupingMark?: string): number | undefined {
  if (cell.length > LONGEST_NUMBER) return undefined;
  if (groupingMark !== '.' && PLAIN.test(cell)) return Number(cell);
  let text = cell
    .replace(/^'|^="|"$/g, '')
    .replace(/[–−]/g, '-')
    .replace(/(?<=\d)[ '](?=\d{3}\b)/g, '');
  const marks = text.match(/[.,]/g) ?? [];
  const grouping = marks.length > 1 ? marks[0] : groupingMark;
  if (
    grouping &&
    new RegExp(`^[-+]?[1-9]\\d{0,2}(\\${grouping}\\d{3})+([^\\d${grouping}]\\d*)?$`).test(text)
  ) {
    text = text.replaceAll(grouping, '');
  }
  return parseNumber(text.replace(',', '.'));
}

const SEXAGESIMAL =
  /^([-+]?\d+)\s*(?:deg|[-°ºo˚:d* ])\s*(\d+(?:\.\d+)?)\s*(?:[-'′’:m ]\s*(?:(\d+(?:\.\d+)?)\s*(?:"|″|”|′′|''|s)?)?)?$/;

export interface Coordinate {
  /** With its own sign, and without that of a letter. */
  degrees: number;
  /** N, S, E or W. */
  side?: string;
  /** It was written as degrees and minutes. */
  isSexagesimal?: boolean;
}

/** From "34.7", "34,7", "121.6 W", "N34.7", "34° 43.9' N" or "34-43.9N". */
export function parseCoordinate(cell: string): Coordinate | undefined {
  if (cell.length > LONGEST_NUMBER) return undefined;
  if (PLAIN.test(cell)) return { degrees: Number(cell) };
  // In "34d43m54s" the last letter is no hemisphere.
  const letter = /\dm\s*[\d.]+s$/.test(cell) ? null : /^[NSEW]|[NSEW]$/i.exec(cell);
  const side = letter?.[0].toUpperCase();
  const text = (letter ? cell.slice(Number(letter.index === 0), letter.index || undefined) : cell)
    .trim()
    .replace(/\s*[°ºo˚]$/, '')
    .replace(/[–−]/g, '-');
  const [, whole, minutes, seconds = '0'] = SEXAGESIMAL.exec(text.replaceAll(',', '.')) ?? [];
  if (whole === undefined) {
    const degrees = parseLooseNumber(text);
    return degrees === undefined ? undefined : { degrees, side };
  }
  if (Number(minutes) >= 60 || Number(seconds) >= 60) return undefined;
  const size = Math.abs(Number(whole)) + Number(minutes) / 60 + Number(seconds) / 3600;
  return { degrees: whole.startsWith('-') ? -size : size, side, isSexagesimal: true };
}
