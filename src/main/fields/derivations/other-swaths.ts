/** The fields that other sensors' swaths fill. Pairing their pixels takes the whole of both. */

import { hasOwnValues } from '../../products/image-field';
import { TESTED_SST } from '../../screening/screen';
import type { OtherSwath } from '../companions/other-swath';
import { alias, type Derivation } from '../graph/derivation';
import type { GraphField } from '../graph/window-scene';
import type { FileContext } from './context';

const SST_NAMES = ['sst_microwave', 'sst_infrared'];

/** Each pixel takes the first of the arrays that has a value there. */
function firstKnown([first, ...rest]: Float32Array[]): Float32Array {
  return rest.reduce(
    (known, more) => known.map((value, index) => (Number.isNaN(value) ? more[index] : value)),
    first,
  );
}

function brought(
  name: string,
  sources: OtherSwath[],
  read: (other: OtherSwath) => Float32Array,
  filler?: GraphField,
): Derivation[] {
  if (sources.length === 0) return [];
  const fillers = filler ? [filler] : [];
  const names = [...sources.map((other) => other.name), ...fillers.map((one) => one.nativeName)];
  return [
    {
      name,
      nativeName: names.join(' and '),
      whole: () => firstKnown([...sources.map(read), ...fillers.map((one) => one.values())]),
      whyMissing: () => 'no good pixel of the other swath here',
    },
  ];
}

export function otherSst({ others }: FileContext): Derivation[] {
  return SST_NAMES.flatMap((name) => {
    const sources = others.filter(({ sstName }) => sstName === name);
    return brought(name, sources, (other) => other.bringField(TESTED_SST));
  });
}

export function referenceFromOtherSwath({ scene }: FileContext): Derivation[] {
  return SST_NAMES.filter((name) => scene.has(name)).map((name) => ({
    ...alias(name, { name: 'sst_reference', nativeName: scene.field(name).nativeName }),
    yields: true,
  }));
}

export function otherMinutes({ others }: FileContext): Derivation[] {
  return brought('other_swath_minutes', others, (other) => other.minutesAfter());
}

export function otherAir({ swath, scene, others }: FileContext): Derivation[] {
  return (['wind_speed', 'tcwv'] as const).flatMap((name) => {
    if (hasOwnValues(swath, name)) return [];
    // A weather model fills the gaps, and is better than a swath of another day.
    const model = scene.fields.get(name);
    const sources = others.filter((other) => other.airField(name) && (other.isTimely || !model));
    const read = (other: OtherSwath): Float32Array =>
      other.bringField(other.airField(name) as string);
    return brought(name, sources, read, model);
  });
}
