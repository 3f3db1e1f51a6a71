import { lazy } from './lazy';
import { DAY_MS, HOUR_MS, MINUTE_MS } from './units';

/** The shortest decimal that is the same 32-bit float: 0.01 for 0.009999999776482582. */
export function shortestFloat32(value: number): number {
  const target = Math.fround(value);
  for (let digits = 6; digits < 9; digits++) {
    const candidate = Number(target.toPrecision(digits));
    if (Math.fround(candidate) === target) return candidate;
  }
  return Number(target.toPrecision(9));
}

/** A field value as it goes into JSON: null where missing. */
export function jsonNumber(value: number | undefined): number | null {
  return value !== undefined && Number.isFinite(value) ? shortestFloat32(value) : null;
}

export function isoTime(timeMs: number): string | null {
  const date = new Date(Math.round(timeMs));
  return Number.isNaN(date.getTime()) ? null : date.toISOString();
}

export function formatTime(iso: string | null): string {
  return iso ? `${iso.slice(0, 10)} ${iso.slice(11, 19)} UTC` : 'time unknown';
}

export function formatNumber(value: number | null, decimals?: number): string {
  if (value === null || Number.isNaN(value)) return '–';
  const text =
    decimals === undefined ? String(Number(value.toPrecision(6))) : value.toFixed(decimals);
  return Number(text) === 0 ? text.replace('-', '') : text.replace('-', '−');
}

export function withUnits(text: string, units: string): string {
  if (!units || text === '–') return text;
  return units === '°' ? `${text}°` : `${text} ${units}`;
}

/** Temperatures and angles to a hundredth; anything else to six significant digits. */
export function formatValue(value: number | null, units: string): string {
  return withUnits(formatNumber(value, ['K', '°C', '°'].includes(units) ? 2 : undefined), units);
}

export function formatSigned(value: number | null, decimals: number): string {
  const text = formatNumber(value, decimals);
  return Number(text) > 0 ? `+${text}` : text;
}

const GROUPED = lazy(() => new Intl.NumberFormat('en-US'));

export function formatCount(count: number): string {
  return GROUPED().format(count);
}

/** "1 granule" or "2,000 granules". */
export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatPosition(lat: number | null, lon: number | null): string {
  if (lat === null || lon === null) return 'no position';
  const northing = `${Math.abs(lat).toFixed(3)}° ${lat < 0 ? 'S' : 'N'}`;
  return `${northing}, ${Math.abs(lon).toFixed(3)}° ${lon < 0 ? 'W' : 'E'}`;
}

/** Of a line of the graticule. */
export function degreeLabel(degrees: number, [positive, negative]: 'NS' | 'EW'): string {
  const size = Number(Math.abs(degrees).toFixed(2));
  if (size === 0 || size === 180) return `${size}°`;
  return `${size}° ${degrees > 0 ? positive : negative}`;
}

export function formatDuration(durationMs: number): string {
  const size = Math.abs(durationMs);
  if (size < 3 * MINUTE_MS) return `${Math.round(size / 1000)} s`;
  if (size < 3 * HOUR_MS) return `${Math.round(size / MINUTE_MS)} min`;
  if (size < 2 * DAY_MS) return `${Math.round(size / HOUR_MS)} h`;
  return `${formatCount(Math.round(size / DAY_MS))} days`;
}

/** "75 s after" or "3 min before". */
export function formatOffset(offsetMs: number): string {
  return `${formatDuration(offsetMs)} ${offsetMs < 0 ? 'before' : 'after'}`;
}

/** Lowers the first letter of a label for use inside a sentence; "SST" stays as it is. */
export function inSentence(label: string): string {
  return /^[A-Z][a-z]/.test(label) ? label[0].toLowerCase() + label.slice(1) : label;
}

export function axisLabel({ label, units }: { label: string; units: string }): string {
  return units ? `${label} (${units})` : label;
}
