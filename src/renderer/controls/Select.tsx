import { groups } from 'd3-array';
import { Check, ChevronDown } from 'lucide-react';
import { type ReactElement, useId } from 'react';
import {
  Autocomplete,
  Button,
  Header,
  Input,
  Menu,
  MenuItem,
  MenuSection,
  MenuTrigger,
  Popover,
  SearchField,
} from 'react-aria-components';
import { matchesWords } from './matches-words';

export interface SelectOption {
  value: string;
  label: string;
  /** Shown beside the label, and searched with it. */
  detail?: string;
  group?: string;
  disabled?: boolean;
}

interface Props {
  label: string;
  /** The label is only spoken. */
  bare?: boolean;
  value: string;
  options: SelectOption[];
  onChange(value: string): void;
}

/** A longer list gets a search box. */
const MOST_UNSEARCHED = 12;
/** The kit takes an empty key for none. */
const keyOf = (value: string): string => `:${value}`;

function item({ value, label, detail, disabled }: SelectOption): ReactElement {
  return (
    <MenuItem
      key={value}
      id={keyOf(value)}
      textValue={`${label} ${detail ?? ''}`}
      isDisabled={disabled}
    >
      <Check className="tick" aria-hidden />
      <span className="grow">{label}</span>
      {detail && <span className="detail">{detail}</span>}
    </MenuItem>
  );
}

function Choices({ label, value, options, onChange }: Props): ReactElement {
  const menu = (
    <Menu
      className="menu choices"
      selectionMode="single"
      selectedKeys={[keyOf(value)]}
      onAction={(key) => onChange(String(key).slice(1))}
      renderEmptyState={() => <p className="empty">Nothing matches.</p>}
    >
      {groups(options, ({ group }) => group).flatMap(([group, some]) =>
        group ? (
          <MenuSection key={`group ${group}`}>
            <Header>{group}</Header>
            {some.map(item)}
          </MenuSection>
        ) : (
          some.map(item)
        ),
      )}
    </Menu>
  );
  if (options.length <= MOST_UNSEARCHED) return menu;
  return (
    <Autocomplete filter={matchesWords}>
      <SearchField className="search" aria-label={`Search: ${label}`} autoFocus>
        <Input placeholder="Search" />
      </SearchField>
      {menu}
    </Autocomplete>
  );
}

/** Its list is made only while it is open, since some hold a hundred fields. */
export function Select(props: Props): ReactElement {
  const { label, bare, value, options } = props;
  const id = useId();
  const chosen = options.find((option) => option.value === value)?.label ?? '';
  return (
    <div className="control">
      {!bare && <span className="control-label">{label}</span>}
      <MenuTrigger>
        <Button className="select" aria-label={label} aria-describedby={id}>
          <span id={id} className="clipped" title={`${label}: ${chosen}`}>
            {chosen}
          </span>
          <ChevronDown aria-hidden />
        </Button>
        <Popover className="popover list" placement="bottom start" offset={4}>
          <Choices {...props} />
        </Popover>
      </MenuTrigger>
    </div>
  );
}

/** For a list whose values are their own labels. */
export function plainOptions(values: readonly string[]): SelectOption[] {
  return values.map((value) => ({ value, label: value }));
}
