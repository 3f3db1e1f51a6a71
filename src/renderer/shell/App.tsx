import { type ReactElement, useEffect, useLayoutEffect, useMemo, useState } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import { useArchive } from '../archive/archive-state';
import { CaseForm } from '../cases/CaseForm';
import { useTheme } from '../controls/theme-state';
import { useKeys } from '../controls/use-keys';
import { useFileDialogs } from '../files/choose';
import { FileList } from '../files/FileList';
import { FilePicker } from '../files/FilePicker';
import { ReadingDialog } from '../files/ReadingDialog';
import { VariableBrowser } from '../files/VariableBrowser';
import { stepGranule } from '../granules/folder-state';
import { Inspector } from '../inspector/Inspector';
import { LayerPanel } from '../layers/LayerPanel';
import { useLayerChoices } from '../layers/layer-state';
import { usePicture } from '../layers/picture';
import { MapPane } from '../map/MapPane';
import { RecipePanel } from '../recipe/RecipePanel';
import { retrace, useReview } from '../review/review-state';
import { clearSelection, stepSelection, useSelection } from '../session/selection-state';
import { useSession } from '../session/session-state';
import { chooseTool, useDrawing } from '../shapes/shape-state';
import { useView } from '../view/view-state';
import { AnalysisTabs } from './AnalysisTabs';
import { ErrorBanner, WarningBanner } from './Notices';
import { chooseData, chooseFolder } from './open-anything';
import { TopBar } from './TopBar';
import { useOutsideFiles } from './use-outside-files';

const USUAL_SIZE = '41%';

/** Made once, so that they are not drawn again for each stage of a new picture. */
const STILL = {
  topBar: <TopBar />,
  files: <FileList />,
  recipe: <RecipePanel />,
  inspector: <Inspector />,
};

function stepBy(down: number, across: number): (event: KeyboardEvent) => void {
  return ({ shiftKey }) => stepSelection(down * (shiftKey ? 10 : 1), across * (shiftKey ? 10 : 1));
}

/** Puts the drawing tool down, or failing that clears what is selected. */
function backOut(): void {
  if (useDrawing.getState().tool) {
    chooseTool();
    return;
  }
  clearSelection();
  useLayerChoices.setState({ brush: undefined });
}

export function App(): ReactElement {
  const dark = useTheme((state) => state.dark);
  const picker = useFileDialogs((state) => state.picker);
  const browsing = useFileDialogs((state) => state.browsing);
  const reading = useFileDialogs((state) => state.reading);
  const picture = usePicture();
  const second = usePicture('second');
  const editing = useReview((state) => state.editing);
  const analyses = usePanelRef();
  const [enlarged, setEnlarged] = useState(false);
  useLayoutEffect(() => {
    document.documentElement.style.colorScheme = dark ? 'dark' : 'light';
    document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  }, [dark]);
  // An archive has nothing to show on the map.
  const hasFiles = useSession((state) => Boolean(state.session?.files.length));
  const archiveAlone = useArchive((state) => state.archive !== undefined) && !hasFiles;
  useEffect(() => {
    if (!archiveAlone) return undefined;
    analyses.current?.resize('100%');
    return () => analyses.current?.resize(USUAL_SIZE);
  }, [archiveAlone, analyses]);
  // Drawing the tabs makes the browser lay the page out at once, so they keep still if they can.
  const shapePicture = useSelection((state) => state.shape) && picture;
  const tabs = useMemo(
    () => (
      <AnalysisTabs
        picture={shapePicture}
        enlarged={enlarged}
        onResize={() => analyses.current?.resize(enlarged ? USUAL_SIZE : '100%')}
      />
    ),
    [shapePicture, enlarged, analyses],
  );
  useOutsideFiles();
  useKeys({
    ArrowUp: stepBy(-1, 0),
    ArrowDown: stepBy(1, 0),
    ArrowLeft: stepBy(0, -1),
    ArrowRight: stepBy(0, 1),
    Escape: backOut,
    o: chooseData,
    O: chooseFolder,
    ']': () => stepGranule(1),
    '[': () => stepGranule(-1),
    g: () => document.querySelector<HTMLElement>('[name=place]')?.focus(),
    s: () => useView.setState({ tab: 'Suggested' }),
    'Ctrl+z': () => retrace('undo'),
    'Ctrl+Z': () => retrace('redo'),
    'Ctrl+y': () => retrace('redo'),
  });

  return (
    <>
      {STILL.topBar}
      <ErrorBanner />
      <WarningBanner />
      <Group className="panes">
        <Panel defaultSize={280} minSize={220}>
          <aside className="side" aria-label="Files, layers and recipe">
            {STILL.files}
            <LayerPanel picture={picture} second={second} />
            {STILL.recipe}
          </aside>
        </Panel>
        <Separator className="separator" />
        <Panel minSize={360}>
          <Group orientation="vertical">
            <Panel minSize={200}>
              <MapPane picture={picture} second={second} />
            </Panel>
            <Separator className="separator" />
            <Panel
              defaultSize={USUAL_SIZE}
              minSize={150}
              panelRef={analyses}
              onResize={({ asPercentage }) => setEnlarged(asPercentage > 55)}
            >
              {tabs}
            </Panel>
          </Group>
        </Panel>
        <Separator className="separator" />
        <Panel defaultSize={350} minSize={280}>
          {STILL.inspector}
        </Panel>
      </Group>
      {editing && <CaseForm editing={editing} />}
      {picker && <FilePicker choice={picker} />}
      {reading && <ReadingDialog path={reading} />}
      {browsing && <VariableBrowser path={browsing} />}
    </>
  );
}
