import { glintField } from '../../physics/infrared/clear-sky';
import type { Setting } from '../../physics/scene';
import { atMost, field } from '../quantities';
import type { ScreenContext, Test } from '../screen';
import { day, GLINT_LIMIT } from './conditions';

export const GLINT_TEST: Setting = {
  key: 'glint.test',
  label: 'Glint test',
  standard: 0,
  options: { 0: 'visible coefficient', 1: 'kelvin at 3.7 µm', 2: 'kelvin at 11 µm' },
};

/** Our limits, by the setting. */
const IN_KELVIN: Record<number, { band: string; label: string; limitK: number }> = {
  1: { band: 'bt37', label: 'Glint at 3.7 µm', limitK: 0.5 },
  2: { band: 'bt11', label: 'Glint at 11 µm', limitK: 0.01 },
};

export function glintChecks({ settings }: ScreenContext): Pick<Test, 'checks' | 'assumption'> {
  const chosen = IN_KELVIN[settings?.[GLINT_TEST.key] ?? GLINT_TEST.standard];
  if (!chosen) {
    return {
      checks: [{ quantity: field('glint'), limit: atMost(GLINT_LIMIT), when: [day] }],
      assumption:
        'Glint is calculated from Cox-Munk slopes, for a wind of 5 m/s where the file gives none.',
    };
  }
  const name = glintField(chosen.band);
  const quantity = field(name, { name, label: chosen.label, units: 'K' });
  return { checks: [{ quantity, limit: atMost(chosen.limitK, 'kelvin'), when: [day] }] };
}
