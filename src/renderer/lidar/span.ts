import type { Span } from '../../shared/model/curtain';

const NARROWEST = 4;

/** The same width, moved as little as will put it inside the track. */
export function insideTrack([from, to]: Span, records: number): Span {
  const width = Math.min(records, Math.max(NARROWEST, to - from));
  const start = Math.max(0, Math.min(records - width, from));
  return [start, start + width];
}

/** `factor` times as wide, with `about` staying where it is. */
export function zoomSpan([from, to]: Span, factor: number, about = (from + to) / 2): Span {
  const scale = Math.max(factor, NARROWEST / (to - from));
  return [about - (about - from) * scale, about + (to - about) * scale];
}
