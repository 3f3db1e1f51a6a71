import { type ReactElement, useEffect, useLayoutEffect, useRef } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { useArchive } from '../archive/archive-state';
import { CasesPane } from '../cases/CasesPane';
import { Inspector } from '../inspector/Inspector';
import { LayersPane } from '../layers/LayersPane';
import { type Picture, usePicture } from '../layers/picture';
import { MapPane } from '../map/MapPane';
import { WarningCard } from '../notices/WarningCard';
import { TestsPane } from '../screening/TestsPane';
import { useSelection } from '../session/selection-state';
import { useSession } from '../session/session-state';
import { useView } from '../view/view-state';
import { Dock } from './Dock';
import { FilesPane } from './FilesPane';
import { Rail } from './Rail';

const TAB_ROW_PX = 36;
const DOCK_PX = 306;
/** In a narrower window, the side pane folds away as the inspector opens. */
const BOTH_SIDES_PX = 1200;

/** Made once, so that they are not drawn again for each stage of a new picture. */
const STILL = {
  Tests: <TestsPane />,
  Files: <FilesPane />,
  Cases: <CasesPane />,
  rail: <Rail />,
  inspector: <Inspector />,
  warning: <WarningCard />,
};

function MapAndDock({ picture, second }: { picture?: Picture; second?: Picture }): ReactElement {
  const panel = usePanelRef();
  const dock = useView((state) => state.dock);
  const usualPx = useRef(DOCK_PX);
  useEffect(() => {
    const sizes = { folded: TAB_ROW_PX, usual: usualPx.current, enlarged: '100%' };
    panel.current?.resize(sizes[dock]);
  }, [dock, panel]);
  // An archive has nothing to show on the map.
  const hasFiles = useSession((state) => Boolean(state.session?.files.length));
  const archiveAlone = useArchive((state) => state.archive !== undefined) && !hasFiles;
  useEffect(() => {
    if (!archiveAlone) return undefined;
    useView.setState({ dock: 'enlarged' });
    return () => useView.setState({ dock: 'usual' });
  }, [archiveAlone]);
  const shapePicture = useSelection((state) => state.shape) && picture;
  return (
    <Group orientation="vertical">
      <Panel minSize={130}>
        <MapPane picture={picture} second={second}>
          {STILL.warning}
        </MapPane>
      </Panel>
      <Separator
        className="separator"
        aria-label="Height of the analyses"
        disabled={dock === 'folded'}
      />
      <Panel
        defaultSize={DOCK_PX}
        minSize={dock === 'folded' ? TAB_ROW_PX : 150}
        groupResizeBehavior="preserve-pixel-size"
        panelRef={panel}
        onResize={({ inPixels }) => {
          if (useView.getState().dock === 'usual' && inPixels > 150) usualPx.current = inPixels;
        }}
      >
        <Dock picture={shapePicture} />
      </Panel>
    </Group>
  );
}

export function Workspace(): ReactElement {
  const picture = usePicture();
  const second = usePicture('second');
  const side = useView((state) => state.side);
  const isCovered = useView((state) => state.atStartScreen);
  const isInspecting = useSelection((state) => Boolean(state.selection ?? state.lidarRecord));
  useLayoutEffect(() => {
    // A case that is being written, or a list that is being gone through, must stay.
    if (isInspecting && innerWidth < BOTH_SIDES_PX && useView.getState().side !== 'Cases')
      useView.setState({ side: undefined });
  }, [isInspecting]);
  return (
    <main className="workspace" inert={isCovered}>
      {STILL.rail}
      <Group className="panes">
        {side && (
          <>
            <Panel
              id="side"
              defaultSize={296}
              minSize={260}
              groupResizeBehavior="preserve-pixel-size"
            >
              {side === 'Layers' ? <LayersPane picture={picture} second={second} /> : STILL[side]}
            </Panel>
            <Separator className="separator" aria-label="Width of the side pane" />
          </>
        )}
        <Panel id="middle" minSize={300}>
          <MapAndDock picture={picture} second={second} />
        </Panel>
        {isInspecting && (
          <>
            <Separator className="separator" aria-label="Width of the inspector" />
            <Panel
              id="inspector"
              defaultSize={316}
              minSize={300}
              groupResizeBehavior="preserve-pixel-size"
            >
              {STILL.inspector}
            </Panel>
          </>
        )}
      </Group>
    </main>
  );
}
