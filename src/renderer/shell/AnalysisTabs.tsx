import { ErrorBoundary } from 'react-error-boundary';
import { messageOf } from '../../shared/model/errors';
import '../plots/plots.css';
import type { ReactElement } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { ArchivePane } from '../archive/ArchivePane';
import { useArchive } from '../archive/archive-state';
import { BiasPane } from '../bias/BiasPane';
import { AngularPane } from '../campaign/AngularPane';
import { FlightPane } from '../campaign/FlightPane';
import { CasePane } from '../cases/CasePane';
import { SuggestionPane } from '../cases/SuggestionPane';
import { useFolder } from '../granules/folder-state';
import { GranulePane } from '../granules/GranulePane';
import type { Picture } from '../layers/picture';
import { CirrusPane } from '../lidar/CirrusPane';
import { CurtainPane } from '../lidar/CurtainPane';
import { MatchupPane } from '../matchups/MatchupPane';
import { FitPane } from '../recipe/FitPane';
import { useSelection } from '../session/selection-state';
import { ShapePane } from '../shapes/ShapePane';
import { ComparePane } from '../verification/ComparePane';
import { CoveragePane } from '../verification/CoveragePane';
import { DensityPane } from '../verification/DensityPane';
import { UncertaintyPane } from '../verification/UncertaintyPane';
import { useView } from '../view/view-state';

const PANES: Record<string, (props: { picture?: Picture }) => ReactElement | null> = {
  Granules: GranulePane,
  Archive: ArchivePane,
  Bias: BiasPane,
  Angular: AngularPane,
  Lidar: CurtainPane,
  Cirrus: CirrusPane,
  Matchups: MatchupPane,
  Flight: FlightPane,
  'Split window': DensityPane,
  Coverage: CoveragePane,
  Errors: UncertaintyPane,
  Compare: ComparePane,
  Fit: FitPane,
  Shape: ShapePane,
  Suggested: SuggestionPane,
  Cases: CasePane,
};

/** Made once, so that a new picture does not draw their plots again. */
const STILL = Object.fromEntries(
  Object.entries(PANES).map(([name, Pane]) => [name, <Pane key={name} />]),
);

/** Only the pane on show asks the engine for anything. */
export function AnalysisTabs({
  enlarged,
  onResize,
  picture,
}: {
  picture?: Picture;
  enlarged: boolean;
  onResize(): void;
}): ReactElement {
  const chosen = useView((state) => state.tab);
  const present: Record<string, boolean> = {
    Granules: useFolder((state) => state.catalogue !== undefined),
    Archive: useArchive((state) => state.archive !== undefined),
    Shape: useSelection((state) => state.shape !== undefined),
  };
  const panes = Object.entries(PANES).filter(([name]) => present[name] !== false);
  return (
    <Tabs
      className="plot-pane"
      selectedKey={panes.some(([name]) => name === chosen) ? chosen : 'Bias'}
      onSelectionChange={(tab) => useView.setState({ tab: String(tab) })}
    >
      <div className="tab-row">
        <TabList aria-label="Analyses" className="analysis-tabs">
          {panes.map(([name]) => (
            <Tab key={name} id={name}>
              {name}
            </Tab>
          ))}
        </TabList>
        <button
          type="button"
          aria-label={enlarged ? 'Shrink' : 'Enlarge'}
          title={enlarged ? 'Shrink' : 'Enlarge'}
          onClick={onResize}
        >
          {enlarged ? '↓' : '↑'}
        </button>
      </div>
      {panes.map(([name, Pane]) => (
        <TabPanel key={name} id={name} className="plot-body">
          <ErrorBoundary
            fallbackRender={({ error }) => (
              <p className="empty problem">This cannot be shown: {messageOf(error)}</p>
            )}
          >
            {name === 'Shape' ? <Pane picture={picture} /> : STILL[name]}
          </ErrorBoundary>
        </TabPanel>
      ))}
    </Tabs>
  );
}
