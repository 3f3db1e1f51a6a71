/** The zone of a netCDF series whose time, against CF's rule, is not in UTC. */
import { FileError } from '../../../shared/model/errors';
import type { ReadOptions } from '../../../shared/model/read-options';
import type { Container, Dataset } from '../../containers/container';
import { textAttribute } from '../../containers/lookup';
import { parseZone, UTC, type Zone, zoneRemedy } from './zones';

const ENDS_IN_ZONE = /(\dZ|[ \d](UTC|GMT)| [A-Z]{2,3}T|:\d\d(\.\d+)? ?[-+ ][\d:]+)$/;

export function zoneOfTime(
  { path, attributes }: Container,
  time: Dataset,
  { timeZone }: ReadOptions,
): Zone {
  if (ENDS_IN_ZONE.test(textAttribute(time.attributes, 'units')?.trim() ?? '')) return UTC;
  const isLocal = /\blocal\b/i.test(textAttribute(time.attributes, 'long_name') ?? '');
  // A station's file may name its zone only for those who want its local time.
  const named =
    (isLocal ? [time.attributes, attributes] : [time.attributes])
      .flatMap((all) => ['time_zone', 'timezone', 'tz'].map((name) => textAttribute(all, name)))
      .find(Boolean) ?? (isLocal ? 'local' : undefined);
  if (named === undefined) return UTC;
  const own = parseZone(named);
  const zone = own && !own.isAbbreviated ? own : (parseZone(timeZone ?? '') ?? own);
  if (zone) return zone;
  throw new FileError(
    path,
    `its "${time.name}" is in "${named}", which is not one known time zone. ${zoneRemedy(named)}`,
  );
}
