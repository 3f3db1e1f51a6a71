/** What a line of a table's titles says of positions. */
import { parseCoordinate } from '../series/numbers';

const AXES = {
  lat: { name: 'latitudes?|lat', sides: ['north', 'south'] },
  lon: { name: 'longitudes?|long?', sides: ['east', 'west'] },
};

type Axis = keyof typeof AXES;

const NUMBER = `[-+−]?\\d[\\d.°'′ ]*`;
const PAIR = new RegExp(
  `^\\W*(?:position|location|coordinates)[ :=,;\\t"]+(${NUMBER}[NS])[ ,;/\\t]+(${NUMBER}[EW])\\b`,
  'i',
);

/** "36.75 degrees South" becomes "36.75 S". */
function withLetters(title: string): string {
  return title
    .replace(/\b(north|south|east|west)\b/gi, (side) => side[0])
    .replace(/(?<![a-z])(decimal )?deg(ree)?s?\b\.?/gi, ' ');
}

/** As in "Latitude: 34.7 N". A title of a region's bounds has other words before it. */
export function coordinateIn(title: string, axis: Axis): number | undefined {
  const text = withLetters(title);
  const [positive, negative] = AXES[axis].sides.map((side) => side[0].toUpperCase());
  const pattern = new RegExp(
    `(?:^\\W*|[,;\\t] *|(?:station|site|nmea) |\\d[ NS°]+)(?:${AXES[axis].name})(?: ?[([][ °]*([NSEW]?) *[)\\]])?[ :=,;\\t"]+((?:[NSEW] ?)?${NUMBER}[NSEW]?)(?![\\w.]|,\\d)(.*)`,
    'i',
  );
  const [, headed, written = PAIR.exec(text)?.[axis === 'lat' ? 1 : 2] ?? '', rest = ''] =
    pattern.exec(text) ?? [];
  const { degrees, side = headed?.toUpperCase() } = parseCoordinate(written.trim()) ?? {};
  // A word after the number that is not understood may be its side.
  const isFollowed = !side && /^\W*(?!(lat|lon|depth)\w*\b)\p{L}(?!.*[:=])/iu.test(rest);
  if (degrees === undefined || isFollowed || (side && side !== positive && side !== negative))
    return undefined;
  return side === negative ? -Math.abs(degrees) : degrees;
}

/** As in "Longitude is positive west" or "longitudes are degrees West". */
export function positiveSideIn(title: string, axis: Axis): string | undefined {
  const { name, sides } = AXES[axis];
  const clause = title
    .toLowerCase()
    .split(/;|\. /)
    .find((one) => new RegExp(`\\b(${name})\\b`).test(one) && !/\d/.test(one));
  const [side, other] = clause?.match(new RegExp(`\\b(${sides.join('|')})\\b`, 'g')) ?? [];
  const sign = clause && /\b(positive|negative)\b/.exec(clause)?.[0];
  if (!clause || !side) return undefined;
  if (sign) return sign === 'positive' ? side : sides.find((one) => one !== side);
  return !other && /deg|°|\b(are|is) (all )?(north|south|east|west)\W*$|hemisphere/.test(clause)
    ? side
    : undefined;
}
