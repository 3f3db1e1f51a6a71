/** Everything that the window can do. Menus, keys and the palette all take it from here. */
import { WHOSE_SST, type Whose } from '../../shared/api/memory';
import { currentMoment } from '../campaign/campaign-state';
import { startNote } from '../campaign/FlightPane';
import { startCase } from '../cases/make-case';
import { handOverActions, REVIEW_ACTIONS } from '../cases/review-actions';
import type { Action } from '../controls/ActionMenu';
import { toggleTheme } from '../controls/theme-state';
import { chooseFileToBrowse } from '../files/choose';
import { exportL2p } from '../files/exports';
import { chooseAnotherSensor } from '../files/FileList';
import { openFiles } from '../files/open-files';
import { stepGranule, useFolder } from '../granules/folder-state';
import { changeLook, type LayerName, lookOf, useLayerChoices } from '../layers/layer-state';
import { stepMissedCirrus } from '../lidar/missed-cirrus';
import { focusGoTo } from '../map/GoToBox';
import { showAs, VIEW_LABELS } from '../map/MapTools';
import { useNoticeState } from '../notices/notice-state';
import { exportFigure, shownPlots } from '../plots/figure-export';
import { chooseRecipe, exportRecipe, resetRecipe } from '../recipe/recipe-actions';
import { useReview } from '../review/review-state';
import { leaveTest, useChosenTest } from '../screening/test-state';
import { copyCommand, useCommands } from '../session/command-state';
import { retrace } from '../session/history';
import { clearSelection, useSelection } from '../session/selection-state';
import { setJudging, useSession } from '../session/session-state';
import { WHOSE_NAMES } from '../session/whose';
import { chooseTool, putCorner, type Tool, useDrawing } from '../shapes/shape-state';
import { viewControls } from '../view/view-controls';
import { SIDES, showTab, toggleSide, useView, type ViewMode } from '../view/view-state';
import { ANALYSES } from './analyses';
import { toggleDock, toggleEnlarged } from './Dock';
import { openRecent, useRecent } from './memory';
import { chooseData, chooseFolder } from './open-anything';

const hasNoSwath = (): boolean => !useSession.getState().session?.swath;

const listed = (actions: Record<string, () => unknown>, prefix: string): Action[] =>
  Object.entries(actions).map(([label, run]) => ({ label: `${prefix}: ${label}`, run }));

export function openActions(): Action[] {
  return [
    { label: 'Open files…', keys: 'O', run: chooseData },
    { label: 'Open a folder…', keys: 'Shift+O', run: chooseFolder },
    { label: 'Add another sensor…', disabled: hasNoSwath(), run: chooseAnotherSensor },
    { label: "Browse a file's variables…", run: chooseFileToBrowse },
    { label: 'Open the demo', run: () => openFiles('demo') },
    { label: 'Open the demo flight', run: () => openFiles('demo-flight') },
    ...useRecent
      .getState()
      .recent.map((set) => ({ label: `Recent: ${set.title}`, run: () => openRecent(set) })),
  ];
}

export function exportActions(): Action[] {
  const cases = useReview.getState().open?.review.cases ?? [];
  const { analysis } = useCommands.getState();
  const hasFigure = Boolean(useSession.getState().session?.files.length) || shownPlots.size > 0;
  return [
    {
      label: 'Figure: map, plot or curtain…',
      keys: 'X',
      disabled: !hasFigure,
      run: () => exportFigure(),
    },
    { label: 'Swath (GHRSST L2P)', disabled: hasNoSwath(), run: exportL2p },
    { label: 'Recipe (JSON)', disabled: hasNoSwath(), run: exportRecipe },
    ...listed(handOverActions(cases), 'Cases').map((one) => ({
      ...one,
      disabled: cases.length === 0,
    })),
    {
      label: 'Copy the analysis as a command',
      disabled: !analysis,
      run: () => analysis && copyCommand(analysis),
    },
  ];
}

/** Puts down the tool, or else the selection and the brush, or else the test. */
function backOut(): void {
  const { selection, shape, lidarRecord } = useSelection.getState();
  if (useDrawing.getState().tool) chooseTool();
  else if (selection || shape || lidarRecord || useLayerChoices.getState().brush) {
    clearSelection();
    useLayerChoices.setState({ brush: undefined });
  } else if (useChosenTest.getState().test) leaveTest();
}

const LAYER_NAMES: Partial<Record<LayerName, string>> = {
  cloud: '11 µm where rejected',
  flag: 'the flags',
  track: 'the lidar track',
  buoys: 'buoys and ships',
  cases: 'the cases',
  graticule: 'the graticule',
};

function mapActions(): Action[] {
  const layers = useLayerChoices.getState();
  const disabled = hasNoSwath();
  return [
    { label: 'Go to a place', keys: 'G', disabled, run: focusGoTo },
    { label: 'Zoom in', keys: '+', run: () => viewControls.current?.zoom(1) },
    { label: 'Zoom out', keys: '-', run: () => viewControls.current?.zoom(-1) },
    { label: 'Fit to the data', keys: 'F', run: () => viewControls.current?.fit() },
    ...Object.entries(VIEW_LABELS).map(([mode, label]) => ({
      label: `View: ${label}`,
      run: () => showAs(mode as ViewMode),
    })),
    ...(['box', 'lasso', 'transect'] as Tool[]).map((tool) => ({
      label: `Draw a ${tool}`,
      keys: tool[0].toUpperCase(),
      disabled,
      run: () => chooseTool(tool),
    })),
    { label: 'Put a corner at the selected pixel', keys: 'P', run: putCorner },
    { label: 'Clear the tool, the selection or the test', keys: 'Escape', run: backOut },
    ...(Object.entries(LAYER_NAMES) as [LayerName, string][]).map(([name, title]) => {
      const { shown } = lookOf(layers, name);
      return {
        label: `${shown ? 'Hide' : 'Show'} ${title}`,
        run: () => changeLook(name, { shown: !shown }),
      };
    }),
  ];
}

function judgingActions(): Action[] {
  const { whose, session } = useSession.getState();
  const disabled = !session?.swath?.has_sst;
  const other: Whose = whose === 'producer' ? 'swathscope' : 'producer';
  return [
    {
      label: "Switch between the producer's SST and ours",
      keys: 'W',
      disabled,
      run: () => setJudging({ whose: other }),
    },
    ...WHOSE_SST.map((one) => ({
      label: `Whose SST: ${WHOSE_NAMES[one]}`,
      disabled,
      run: () => setJudging({ whose: one }),
    })),
    { label: 'Load a recipe…', disabled: hasNoSwath(), run: chooseRecipe },
    { label: 'Reset the recipe', run: resetRecipe },
    { label: 'Undo', keys: 'Ctrl+Z', run: () => retrace('undo') },
    { label: 'Redo', keys: 'Ctrl+Shift+Z', run: () => retrace('redo') },
  ];
}

function reviewActions(): Action[] {
  const disabled = useFolder.getState().order.length === 0;
  return [
    { label: 'Make a case of the selection', keys: 'C', run: startCase },
    { label: 'Add a note to the flight', disabled: !currentMoment(), run: startNote },
    { label: 'Next missed cirrus', keys: 'N', run: () => stepMissedCirrus(1) },
    { label: 'Previous missed cirrus', keys: 'Shift+N', run: () => stepMissedCirrus(-1) },
    { label: 'Suggested cases (then J, K, A and D)', keys: 'S', run: () => showTab('Suggested') },
    { label: 'Next granule', keys: ']', disabled, run: () => stepGranule(1) },
    { label: 'Previous granule', keys: '[', disabled, run: () => stepGranule(-1) },
    ...listed(REVIEW_ACTIONS, 'Review'),
  ];
}

function paneActions(): Action[] {
  const { celsius } = useView.getState();
  return [
    ...SIDES.map((side, at) => ({
      label: `Pane: ${side}`,
      keys: String(at + 1),
      run: () => toggleSide(side),
    })),
    ...ANALYSES.map(({ id, group, label }) => ({
      label: `${group}: ${label}`,
      run: () => showTab(id),
    })),
    { label: 'Fold or unfold the analyses', keys: 'V', run: toggleDock },
    { label: 'Enlarge or shrink the analyses', keys: 'E', run: toggleEnlarged },
    { label: 'Notices', run: () => useNoticeState.setState({ isListed: true }) },
    {
      label: `Show temperatures in ${celsius ? 'K' : '°C'}`,
      keys: 'U',
      run: () => useView.setState({ celsius: !celsius }),
    },
    { label: 'Switch between light and dark', run: toggleTheme },
  ];
}

/** As they stand now. */
export function allActions(): Action[] {
  const exports = exportActions().map((one) => ({ ...one, label: `Export: ${one.label}` }));
  return [
    ...openActions(),
    ...judgingActions(),
    ...reviewActions(),
    ...mapActions(),
    ...paneActions(),
    ...exports,
  ];
}
