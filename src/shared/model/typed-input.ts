/** Reads what a user types, which includes all that the window prints. */
import type { LatLon } from './sphere';

const withPlainMinus = (text: string): string => text.replace(/[−–‐]/g, '-');

const THOUSANDS = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** NaN if it is no number. `units` may follow it; any other unit is refused, since it is not converted. */
export function parseNumber(text: string, units = ''): number {
  const typed = withPlainMinus(text).trim();
  const bare = (units && typed.endsWith(units) ? typed.slice(0, -units.length) : typed).trim();
  const plain = THOUSANDS.test(bare) ? bare.replaceAll(',', '') : bare.replace(',', '.');
  return DECIMAL.test(plain) ? Number(plain) : Number.NaN;
}

const PART = String.raw`\d+(?:\.\d*)?`;
const ANGLE = String.raw`([-+]?)(${PART})\s*(?:°\s*(?:(${PART})\s*[′']\s*(?:(${PART})\s*[″"])?)?)?\s*([NSEW]?)`;
const TWO_ANGLES = new RegExp(String.raw`^${ANGLE}(?:\s*[,;]\s*|\s+|(?<=[NSEW]))${ANGLE}$`);

function degreesOf([sign, degrees, minutes = '0', seconds = '0', side]: string[]): number {
  const isAmbiguous = sign === '-' && side !== '';
  if (isAmbiguous || Number(minutes) >= 60 || Number(seconds) >= 60) return Number.NaN;
  const size = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
  return sign === '-' || side === 'S' || side === 'W' ? -size : size;
}

/** Such as "19.719° S, 177.369° E" or "-18.5 176". Latitude comes first, unless letters say otherwise. */
export function parsePosition(text: string): LatLon | undefined {
  const found = TWO_ANGLES.exec(withPlainMinus(text).trim().toUpperCase());
  if (!found) return undefined;
  const angles = [found.slice(1, 6), found.slice(6)];
  const [north, east] = /[EW]/.test(angles[0][4]) ? angles.reverse() : angles;
  if (/[EW]/.test(north[4]) || /[NS]/.test(east[4])) return undefined;
  const [lat, lon] = [degreesOf(north), degreesOf(east)];
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 360 ? { lat, lon } : undefined;
}

/** Such as "row 700, column 843". */
export function parsePixel(text: string): { row: number; col: number } | undefined {
  const found = /\brow\s*(\d+)[\s,]*col(?:umn)?\s*(\d+)/i.exec(text);
  return found ? { row: Number(found[1]), col: Number(found[2]) } : undefined;
}
