import type { FieldInfo } from '../../../shared/model/products';

/** The upper limit, in GHz, of each family of channels. TMI's 19.35 GHz is in AMSR's 18. */
const FAMILIES: [belowGHz: number, name: string][] = [
  [7.1, '06'],
  [8, '07'],
  [12, '10'],
  [20, '18'],
  [25, '23'],
  [40, '36'],
  [95, '89'],
];

export const POLARISATIONS = ['V', 'H'];

/** The name is the family's, such as `tb18v`; the label has the true frequency. */
export function microwaveChannel(frequencyGHz: number, polarisation: string): FieldInfo {
  const family = FAMILIES.find(([belowGHz]) => frequencyGHz < belowGHz)?.[1];
  const nativeName = `${frequencyGHz} GHz ${polarisation}`;
  return {
    name: `tb${family}${polarisation.toLowerCase()}`,
    label: `${nativeName} temperature`,
    units: 'K',
    nativeName,
    frequencyGHz,
  };
}
