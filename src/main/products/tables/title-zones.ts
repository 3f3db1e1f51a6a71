/** What a line of a table's titles says of its time zone. */
import { isZoneWord, REGION_NAME } from '../series/zones';

const OF_TIMES =
  /\b(times?|timestamps?|time ?zone|tz|zeit\w*|uhr\w*|clock|heures?|horas?|(utc|gmt) offset)\b/i;
const OFFSET =
  /\b(UTC?|GMT) ?[-+−] ?\d\d?(:?\d\d)?|(?<=(zone|offset|tz)[^\w+-]{1,4})[-+−]\d\d?(:?\d\d)?/i;
const ZONE_FIELD = /\b(?:time ?zone|zeitzone|tz)\W{1,4}(\p{L}[\p{L} ]*)/iu;
const ZONE_IN_WORDS =
  /\b(locale?|ortszeit|(pacific|mountain|central|eastern|ship'?s?) ((standard|daylight) )?time)\b/i;
const PLACE_TIME = /(?<=\btimes? (?:are|is) (?:given )?(?:in )?)(?!in |given |the )\p{L}+ time\b/iu;
/** Beside a zone's name, these say that the times may be in some other. */
const RELATION =
  /\b(locale?|ortszeit|not|behind|ahead|before|after|add|subtract|(east|west) of|convert)\b|\d ?(h|hrs?|hours?)\b/i;

/** "Pacific Standard Time" is PST. */
function abbreviationOf(title: string): string | undefined {
  const [, region, season] =
    /(?<!\b(?:australian?|european) )\b(pacific|mountain|central|eastern) (standard|daylight) time/i.exec(
      title,
    ) ?? [];
  return region && `${region[0]}${season[0]}T`.toUpperCase();
}

/** As written. What `parseZone` cannot read is refused later, so a doubtful title is returned whole. */
export function zoneIn(written: string): string | undefined {
  const title = written
    .replace(/\bnot (in )?local( time)?/i, '')
    .replace(/(?<=UTC|GMT) plus /i, '+')
    .replace(/(?<=UTC|GMT) minus /i, '-');
  const phrase = (pattern: RegExp): string | undefined => pattern.exec(title)?.[0];
  const besideOffset = title.replace(OFFSET, '');
  // The zone of a date in a title, such as that of the export, is not the records'.
  if (!OF_TIMES.test(title) || /\d:\d\d(:\d\d)? ?[a-z]/i.test(besideOffset)) return undefined;
  const words: string[] = besideOffset.match(/\b[A-Z]{3,4}\b/g) ?? [];
  const abbreviations = words.filter((word) => isZoneWord(word.toLowerCase()));
  const [offset, region] = [phrase(OFFSET), phrase(REGION_NAME)];
  const namesUtc = /\b(UTC|GMT)\b(?! offset)/i.test(besideOffset);
  if (namesUtc && (offset || region || RELATION.test(title))) return written.trim();
  if (abbreviations.length > 1 && !offset) return abbreviations.join(' or ');
  return (
    region ??
    offset ??
    abbreviations.at(0) ??
    abbreviationOf(title) ??
    phrase(ZONE_IN_WORDS) ??
    ZONE_FIELD.exec(title)?.[1].trim() ??
    phrase(PLACE_TIME)
  );
}
