/** Sorts swath files into the subject's granule and those of other sensors. */
import { basename } from 'node:path';
import { FileError } from '../../shared/model/errors';
import { isMicrowave, type Product, type Swath } from '../../shared/model/products';
import { MICROWAVE_CHANNELS } from '../physics/microwave/frequencies';
import { joinSwaths, whyNotSameGranule } from '../products/join-swaths';

export interface Granules {
  /** With the other files of its granule joined. */
  swath?: Swath;
  /** Infrared beside a microwave subject, or the reverse. */
  others: Swath[];
  clouds: Swath[];
}

/** `first` with the files of its granule that have no role yet; it gives them theirs. */
function joined(first: Swath, swaths: Swath[], roles: Map<Product, string>): Swath {
  let granule = first;
  for (const other of swaths) {
    if (other === first || roles.has(other) || whyNotSameGranule(first, other)) continue;
    const addsNothing =
      other.role === 'measurements' &&
      [...other.fields.keys()].every((name) => granule.fields.has(name));
    if (addsNothing) continue;
    granule = joinSwaths(granule, other);
    roles.set(other, other.role === 'measurements' ? 'bands' : other.role);
  }
  return granule;
}

function givesSst({ fields }: Swath): boolean {
  const has = (name: string): boolean => fields.has(name);
  return (
    has('lat') &&
    (has('sst') ||
      ['bt11', 'bt12'].every(has) ||
      [...MICROWAVE_CHANNELS, 'sensor_zenith'].every(has))
  );
}

/** Going on without the geolocation or simulation that was offered would hide the mistake. */
function checkOffers(subject: Swath, swaths: Swath[], roles: Map<Product, string>): void {
  const offered = swaths.filter(({ role }) => role === 'geolocation');
  const refuse = (other: Swath, what: string): never => {
    throw new FileError(
      other.path,
      `not ${what} of ${basename(subject.path)}: ${whyNotSameGranule(subject, other)}`,
    );
  };
  if (offered.length > 0 && !offered.some((other) => roles.has(other)))
    refuse(offered[0], 'the geolocation');
  const simulation = swaths.find((other) => other.role === 'simulation' && !roles.has(other));
  if (simulation) refuse(simulation, 'a simulation');
}

/** Sets the role of each swath file that is used. */
export function assembleGranules(swaths: Swath[], roles: Map<Product, string>): Granules {
  const subject =
    swaths.find(({ role }) => role === 'measurements') ??
    swaths.find(({ role }) => role === 'cloud') ??
    swaths.at(0);
  if (!subject) return { others: [], clouds: [] };
  roles.set(subject, 'swath');
  const swath = joined(subject, swaths, roles);

  const others: Swath[] = [];
  for (const other of swaths) {
    if (
      roles.has(other) ||
      other.role !== 'measurements' ||
      isMicrowave(other) === isMicrowave(subject)
    )
      continue;
    const parts = new Map(roles);
    const granule = joined(
      other,
      swaths.filter(({ role }) => role !== 'cloud'),
      parts,
    );
    if (!givesSst(granule)) continue;
    for (const [part, role] of parts) roles.set(part, role);
    roles.set(other, isMicrowave(other) ? 'microwave' : 'infrared');
    others.push(granule);
  }
  const clouds = swaths.filter(
    (other) =>
      isMicrowave(subject) &&
      !roles.has(other) &&
      other.role === 'cloud' &&
      !other.product.includes('mask'),
  );
  for (const other of clouds) roles.set(other, 'footprint clouds');
  checkOffers(subject, swaths, roles);
  return { swath, others, clouds };
}
