/** The fields as a list to choose from: grouped, and each with its name for expressions. */
import { sort } from 'd3-array';
import type { FieldList } from '../../shared/api/layers';
import { isExpression } from '../../shared/model/expressions';
import type { FieldInfo } from '../../shared/model/products';
import type { SelectOption } from '../controls/Select';

const named =
  (pattern: RegExp) =>
  (field: FieldInfo): boolean =>
    pattern.test(field.name);

/** A field is in the first that takes it. */
const GROUPS: [title: string, takes: (field: FieldInfo) => boolean][] = [
  [
    'Sea-surface temperature',
    named(/^(sst|insitu_sst|recipe_|sses_|dt_analysis|\w+_difference$|uncertainty_)/),
  ],
  ['Quality and cloud', named(/quality|flag|cloud|cirrus|lidar/)],
  [
    'Bands',
    (field) =>
      (field.wavelengthUm ?? field.frequencyGHz) !== undefined ||
      field.name.includes('reflectance'),
  ],
  ['Observed − simulated', named(/_departure$|simulated/)],
  ['Weather and surface', named(/tcwv|wind|ice|land|aerosol/)],
  [
    'Place, time and angles',
    named(/^(lat|lon|column|detector|ascending)$|time|zenith|azimuth|angle|glint|_side$/),
  ],
  ['Composites', ({ channels }) => channels !== undefined],
  ['Expressions', ({ name }) => isExpression(name)],
  ['Other', () => true],
];

function labelOf({ name, label, wavelengthUm, nativeName }: FieldInfo): string {
  if (name === 'sst_retrieved') return `${label} (Swathscope's)`;
  return wavelengthUm && nativeName ? `${label} (${nativeName})` : label;
}

export function fieldOptions(fields: FieldInfo[]): SelectOption[] {
  const unique = [
    ...new Map(fields.filter(({ sameAs }) => !sameAs).map((one) => [one.name, one])).values(),
  ];
  const rankOf = (field: FieldInfo): number =>
    isExpression(field.name) ? GROUPS.length - 2 : GROUPS.findIndex(([, takes]) => takes(field));
  return sort(unique, rankOf).map((field) => ({
    value: field.name,
    label: labelOf(field),
    detail: isExpression(field.name) || field.channels ? undefined : field.name,
    group: GROUPS[rankOf(field)][0],
  }));
}

/** Those that one click shows. */
export function usualFields({ fields }: FieldList): SelectOption[] {
  const has = (name: string): boolean => fields.some((field) => field.name === name);
  return [
    { value: has('sst_retrieved') ? 'sst_retrieved' : 'sst', label: 'SST' },
    { value: 'sst_difference', label: 'SST − reference' },
    { value: 'quality', label: 'Quality' },
    { value: 'bt11', label: '11 µm' },
  ].map((option) => ({ ...option, disabled: !has(option.value) }));
}
