import type { ComponentProps, ReactElement } from 'react';
import { qualityOptions } from '../controls/quality-options';
import { Select, type SelectOption } from '../controls/Select';
import { useResult } from './queries';

type Props = Omit<ComponentProps<typeof Select>, 'options'> & { first?: SelectOption[] };

/** Chooses the least quality, in the words that suit whoever judged the open swath. */
export function QualitySelect({ first = [], ...props }: Props): ReactElement {
  const by = useResult().data?.quality_by;
  return <Select {...props} options={[...first, ...qualityOptions(by)]} />;
}
