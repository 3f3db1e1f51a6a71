/** Numbers and coordinates as people and spreadsheets write them. */

const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$/;
const MISSING = /^(|nan|na|n\/a|n\.a\.|#n\/a|null|none|nil|mm|missing|-+|\?|\.)$/i;

export function isMissingMark(cell: string): boolean {
  return MISSING.test(cell.replace(/[–—−]/g, '-'));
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
  /^([-+]?\d+)\s*[°ºo:d ]\s*(\d+(?:\.\d+)?)\s*(?:['′’:m ]\s*(?:(\d+(?:\.\d+)?)\s*(?:"|″|′′|''|s)?)?)?$/;

/** Degrees from "34.7", "34,7", "121.6 W", "N34.7" or "34° 43.9' N". `hemispheres` is "NS" or "EW". */
export function parseCoordinate(cell: string, hemispheres: string): number | undefined {
  const letter = new RegExp(`^[${hemispheres}]|[${hemispheres}]$`, 'i');
  const side = letter.exec(cell)?.[0].toUpperCase();
  const text = cell
    .replace(letter, '')
    .trim()
    .replace(/[°ºo]$/, '')
    .replace(/[–−]/g, '-');
  const [, degrees, minutes, seconds = '0'] = SEXAGESIMAL.exec(text.replaceAll(',', '.')) ?? [];
  let value = degrees === undefined ? parseLooseNumber(text) : undefined;
  if (degrees !== undefined && Number(minutes) < 60 && Number(seconds) < 60) {
    value =
      (degrees.startsWith('-') ? -1 : 1) *
      (Math.abs(Number(degrees)) + Number(minutes) / 60 + Number(seconds) / 3600);
  }
  if (value === undefined || side === undefined) return value;
  // A sign and a letter together could mean either side.
  if (value < 0) return undefined;
  return side === hemispheres[1] ? -value : value;
}
