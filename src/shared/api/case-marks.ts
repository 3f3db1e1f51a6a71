import type { Mark } from './figures';
import type { Case } from './review';

/** `at` is its place in its list. */
export function markOf(
  { lat, lon, outline, kind }: Pick<Case, 'lat' | 'lon' | 'outline' | 'kind'>,
  at: number,
): Mark {
  return {
    label: String(at + 1),
    place: lat === null || lon === null || Math.abs(lat) > 90 ? undefined : [lon, lat],
    // An outline along the lidar's track would hide its colours.
    outline: kind === 'track' ? undefined : outline?.map,
  };
}
