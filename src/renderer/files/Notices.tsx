import type { ReactElement } from 'react';
import { Button, Dialog, DialogTrigger, Popover } from 'react-aria-components';
import { useResult } from '../state/queries';
import { update, useApp } from '../state/store';

export function ErrorBanner(): ReactElement | null {
  const error = useApp((state) => state.error);
  if (!error) return null;
  return (
    <div className="banner error" role="alert">
      <span className="grow">{error}</span>
      <button type="button" onClick={() => update({ error: undefined })}>
        Dismiss
      </button>
    </div>
  );
}

/** Warnings stay in view for as long as they hold. */
export function WarningBanner(): ReactElement | null {
  const ofFiles = useApp((state) => state.session?.warnings) ?? [];
  const warnings = new Set([...ofFiles, ...(useResult().data?.warnings ?? [])]);
  if (warnings.size === 0) return null;
  return (
    <ul className="banner warning" aria-label="Warnings">
      {[...warnings].map((warning) => (
        <li key={warning}>{warning}</li>
      ))}
    </ul>
  );
}

export function Assumptions(): ReactElement | null {
  const assumptions = useResult().data?.assumptions ?? [];
  if (assumptions.length === 0) return null;
  return (
    <DialogTrigger>
      <Button className="assumed">
        {assumptions.length} {assumptions.length === 1 ? 'assumption' : 'assumptions'}
      </Button>
      <Popover placement="bottom">
        <Dialog aria-label="Assumptions">
          <ul className="notes">
            {assumptions.map((assumption) => (
              <li key={assumption}>{assumption}</li>
            ))}
          </ul>
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}
