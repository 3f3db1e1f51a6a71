import type { ReactElement, ReactNode } from 'react';
import { Button, Dialog, DialogTrigger, Popover } from 'react-aria-components';

/** A button that opens a small panel. */
export function Flyout({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <DialogTrigger>
      <Button>{label}…</Button>
      <Popover className="popover" placement="top end">
        <Dialog aria-label={label} className="flyout">
          {children}
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}
