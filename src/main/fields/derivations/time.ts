/** The time of each pixel, for binning. */
import { timeAt } from '../../../shared/model/products';
import { HOUR_MS } from '../../../shared/model/units';
import { floats } from '../../kernels/workspace';
import { type Derivation, derivation } from '../graph/derivation';
import { axis } from './calculated';
import type { FileContext } from './context';

/** A 32-bit count of hours since 1970 holds sixteenths exactly, so no pixel slips into the next bin. */
const STEPS_PER_HOUR = 16;

export function timeFields({ swath }: FileContext): Derivation[] {
  const hoursAt = (index: number): number => timeAt(swath, index) / HOUR_MS;
  return [
    axis(
      'time',
      'no time',
      (index) => Math.floor(STEPS_PER_HOUR * hoursAt(index)) / STEPS_PER_HOUR,
    ),
    derivation({
      name: 'local_time',
      nativeName: 'calculated',
      auxiliary: true,
      yields: true,
      needs: ['lon'],
      compute([lon], scene) {
        const hours = floats(lon.length);
        for (let at = 0; at < hours.length; at++)
          hours[at] = (((hoursAt(scene.indexOf(at)) + lon[at] / 15) % 24) + 24) % 24;
        return hours;
      },
      whyMissing: () => 'no time or position',
    }),
  ];
}
