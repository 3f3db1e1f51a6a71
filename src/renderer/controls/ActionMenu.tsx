import type { ReactElement } from 'react';
import { Button, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';

interface Props {
  label: string;
  /** Shown in place of the label, which is then only spoken. */
  symbol?: string;
  disabled?: boolean;
  /** By the text of each item. */
  actions: Record<string, () => unknown>;
}

export function ActionMenu({ label, symbol, disabled, actions }: Props): ReactElement {
  return (
    <MenuTrigger>
      <Button aria-label={label} isDisabled={disabled} className={symbol ? 'corner-button' : ''}>
        {symbol ?? label}
      </Button>
      <Popover placement="bottom end">
        <Menu onAction={(text) => void actions[text]()}>
          {Object.keys(actions).map((text) => (
            <MenuItem key={text} id={text}>
              {text}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
