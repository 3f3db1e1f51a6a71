import { ErrorBoundary } from 'react-error-boundary';
import { messageOf } from '../../shared/model/errors';
import { ArchivePane } from '../archive/ArchivePane';
import { useArchive } from '../archive/archive-state';
import { AngularPane } from '../campaign/AngularPane';
import { FlightPane } from '../campaign/FlightPane';
import { CasePane } from '../cases/CasePane';
import { SuggestionPane } from '../cases/SuggestionPane';
import { useFolder } from '../granules/folder-state';
import { GranulePane } from '../granules/GranulePane';
import { CirrusPane } from '../lidar/CirrusPane';
import { CurtainPane } from '../lidar/CurtainPane';
import type { Picture } from '../map/picture';
import { MatchupPane } from '../matchups/MatchupPane';
import { ShapePane } from '../shapes/ShapePane';
import { update, useApp } from '../state/store';
import './plots.css';
import type { ReactElement } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { BiasPane } from './BiasPane';
import { ComparePane } from './ComparePane';
import { CoveragePane } from './CoveragePane';
import { DensityPane } from './DensityPane';
import { FitPane } from './FitPane';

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
  const chosen = useApp((state) => state.tab);
  const present: Record<string, boolean> = {
    Granules: useFolder((state) => state.catalogue !== undefined),
    Archive: useArchive((state) => state.archive !== undefined),
    Shape: useApp((state) => state.shape !== undefined),
  };
  const panes = Object.entries(PANES).filter(([name]) => present[name] !== false);
  return (
    <Tabs
      className="plot-pane"
      selectedKey={panes.some(([name]) => name === chosen) ? chosen : 'Bias'}
      onSelectionChange={(tab) => update({ tab: String(tab) })}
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
