import './notices.css';
import { Bell, Info, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, Dialog, DialogTrigger, Popover } from 'react-aria-components';
import { Answers } from './Answers';
import { useAssumptions, useNoticeState, useWarnings } from './notice-state';

/** Every warning and assumption, dismissed or not. */
export function NoticeList(): ReactElement {
  const [warnings, assumptions] = [useWarnings(), useAssumptions()];
  const isListed = useNoticeState((state) => state.isListed);
  const count = warnings.length + assumptions.length;
  return (
    <DialogTrigger
      isOpen={isListed}
      onOpenChange={(isOpen) => useNoticeState.setState({ isListed: isOpen })}
    >
      <Button className="menu-button plain" aria-label={`Notices ${count}`}>
        {warnings.length > 0 ? (
          <TriangleAlert className="caution" aria-hidden />
        ) : (
          <Bell aria-hidden />
        )}
        <span className="wide-only">Notices</span>
        <span className={warnings.length > 0 ? 'count assumed' : 'count'}>{count}</span>
      </Button>
      <Popover className="popover" placement="bottom end">
        <Dialog aria-label="Notices" className="notice-list stack">
          {count === 0 && <p className="muted">Nothing was assumed, and there is no warning.</p>}
          {warnings.length > 0 && <h2>Warnings</h2>}
          <ul aria-label="Warnings" className="stack">
            {warnings.map((warning) => (
              <li key={warning} className="notice">
                <TriangleAlert className="caution" aria-hidden />
                <span>
                  {warning} <Answers message={warning} />
                </span>
              </li>
            ))}
          </ul>
          {assumptions.length > 0 && <h2>Assumptions</h2>}
          <ul aria-label="Assumptions" className="stack">
            {assumptions.map((assumption) => (
              <li key={assumption} className="notice">
                <Info className="muted" aria-hidden />
                {assumption}
              </li>
            ))}
          </ul>
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}
