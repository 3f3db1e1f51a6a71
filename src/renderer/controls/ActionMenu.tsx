import { ChevronDown, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';

export interface Action {
  label: string;
  /** Its shortcut, as it is written. */
  keys?: string;
  disabled?: boolean;
  run(): unknown;
}

interface Props {
  label: string;
  /** Shown in place of the label, which is then only spoken. */
  icon?: LucideIcon;
  disabled?: boolean;
  /** A list, a function that gives it as the menu opens, or each function by the text of its item. */
  actions: Action[] | (() => Action[]) | Record<string, () => unknown>;
}

function listOf(actions: Props['actions']): Action[] {
  if (typeof actions === 'function') return actions();
  return Array.isArray(actions)
    ? actions
    : Object.entries(actions).map(([label, run]) => ({ label, run }));
}

function Items({ actions }: Pick<Props, 'actions'>): ReactElement {
  const list = listOf(actions);
  return (
    <Menu className="menu" onAction={(at) => void list[Number(at)].run()}>
      {[...list.entries()].map(([at, action]) => (
        <MenuItem key={at} id={String(at)} textValue={action.label} isDisabled={action.disabled}>
          <span className="grow clipped">{action.label}</span>
          {action.keys && <kbd>{action.keys}</kbd>}
        </MenuItem>
      ))}
    </Menu>
  );
}

export function ActionMenu({ label, icon: Icon, disabled, actions }: Props): ReactElement {
  return (
    <MenuTrigger>
      <Button
        aria-label={label}
        isDisabled={disabled}
        className={Icon ? 'icon-button' : 'menu-button'}
      >
        {Icon ? (
          <span title={label}>
            <Icon aria-hidden />
          </span>
        ) : (
          <>
            {label}
            <ChevronDown aria-hidden />
          </>
        )}
      </Button>
      <Popover className="popover list" placement="bottom start" offset={4}>
        <Items actions={actions} />
      </Popover>
    </MenuTrigger>
  );
}
