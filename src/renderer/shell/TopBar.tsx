import { ChevronLeft, ChevronRight, Redo2, Search, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { WHOSE_SST } from '../../shared/api/memory';
import { subjectOf } from '../../shared/api/open-files';
import { formatTime } from '../../shared/model/format';
import { ActionMenu } from '../controls/ActionMenu';
import { IconButton } from '../controls/IconButton';
import { Segments } from '../controls/Segments';
import { stepGranule, useFolder } from '../granules/folder-state';
import iconUrl from '../icon.svg';
import { NoticeList } from '../notices/NoticeList';
import { retrace, useHistory } from '../session/history';
import { setJudging, useSession } from '../session/session-state';
import { isEdited, WHOSE_NAMES } from '../session/whose';
import { Activity } from './Activity';
import { exportActions, openActions } from './actions';
import { chooseFolder } from './open-anything';
import { showPalette } from './Palette';

function Granule(): ReactElement | null {
  const session = useSession((state) => state.session);
  const { order, asked } = useFolder();
  const subject = subjectOf(session?.files) ?? session?.files.at(0);
  if (!subject) return null;
  const { swath, synthetic } = session ?? {};
  const at = order.findIndex(({ path }) => path === asked);
  // With no folder, the arrows lead to opening one.
  const step = (by: number) => (): unknown => (order.length > 0 ? stepGranule(by) : chooseFolder());
  return (
    <div className="row granule">
      <IconButton
        icon={ChevronLeft}
        label="Previous granule"
        keys="["
        disabled={at === 0}
        onClick={step(-1)}
      />
      <span
        className="clipped"
        title={swath ? `${subject.name}: ${swath.rows} × ${swath.cols} pixels` : subject.name}
      >
        <b>{swath ? formatTime(swath.start) : subject.name}</b>
        <span className="muted">
          {' '}
          · {[subject.product, swath?.platform].filter(Boolean).join(', ')}
        </span>
      </span>
      <IconButton
        icon={ChevronRight}
        label="Next granule"
        keys="]"
        disabled={at >= 0 && at === order.length - 1}
        onClick={step(1)}
      />
      {synthetic && <span className="synthetic">Synthetic data</span>}
    </div>
  );
}

function WhoseSwitch(): ReactElement | null {
  const { session, whose, own } = useSession();
  const swath = session?.swath;
  if (!swath || !(swath.has_sst || swath.retrievals.some(({ unavailable }) => !unavailable)))
    return null;
  const options = WHOSE_SST.map((value) => ({
    value,
    disabled: !swath.has_sst && value !== 'swathscope',
    label: (
      <>
        {WHOSE_NAMES[value]}{' '}
        {value === 'swathscope' && isEdited(own, swath) && <span className="edited">edited</span>}
      </>
    ),
  }));
  return (
    <div
      className="whose"
      title={swath.has_sst ? 'Whose SST and quality (W)' : 'This file has no SST of its own'}
    >
      <Segments
        label="Whose SST"
        value={whose}
        options={options}
        onChange={(chosen) => setJudging({ whose: chosen })}
      />
    </div>
  );
}

function History(): ReactElement {
  const { undo, redo } = useHistory();
  return (
    <span className="row tight">
      <IconButton
        icon={Undo2}
        label={`Undo ${undo.at(-1)?.label ?? ''}`.trim()}
        keys="Ctrl+Z"
        disabled={undo.length === 0}
        onClick={() => retrace('undo')}
      />
      <IconButton
        icon={Redo2}
        label={`Redo ${redo.at(-1)?.label ?? ''}`.trim()}
        keys="Ctrl+Shift+Z"
        disabled={redo.length === 0}
        onClick={() => retrace('redo')}
      />
    </span>
  );
}

export function TopBar(): ReactElement {
  return (
    <header className="top-bar">
      <div className="row top-left">
        <h1>
          <img src={iconUrl} alt="Swathscope" title="Swathscope" />
        </h1>
        <ActionMenu label="Open" actions={openActions} />
        <Granule />
      </div>
      <WhoseSwitch />
      <div className="row top-right">
        <Activity />
        <History />
        <NoticeList />
        <ActionMenu label="Export" actions={exportActions} />
        <button
          type="button"
          className="plain"
          aria-label="Search everything"
          title="Every action, field, test and place (Ctrl+K)"
          onClick={showPalette}
        >
          <Search aria-hidden />
          <kbd className="wide-only">Ctrl K</kbd>
        </button>
      </div>
    </header>
  );
}
