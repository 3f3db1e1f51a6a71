import { AngularPane } from '../campaign/AngularPane';
import { FlightPane } from '../campaign/FlightPane';
import { CirrusPane } from '../lidar/CirrusPane';
import { CurtainPane } from '../lidar/CurtainPane';
import { MatchupPane } from '../matchups/MatchupPane';
import './plots.css';
import type { ReactElement } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { BiasPane } from './BiasPane';
import { ComparePane } from './ComparePane';
import { CoveragePane } from './CoveragePane';
import { DensityPane } from './DensityPane';
import { FitPane } from './FitPane';

const PANES = {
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
};

/** Only the pane on show asks the engine for anything. */
export function AnalysisTabs({
  enlarged,
  onResize,
}: {
  enlarged: boolean;
  onResize(): void;
}): ReactElement {
  return (
    <Tabs className="plot-pane">
      <div className="tab-row">
        <TabList aria-label="Analyses" className="analysis-tabs">
          {Object.keys(PANES).map((name) => (
            <Tab key={name} id={name}>
              {name}
            </Tab>
          ))}
        </TabList>
        <button type="button" onClick={onResize}>
          {enlarged ? 'Shrink' : 'Enlarge'}
        </button>
      </div>
      {Object.entries(PANES).map(([name, Pane]) => (
        <TabPanel key={name} id={name} className="plot-body">
          <Pane />
        </TabPanel>
      ))}
    </Tabs>
  );
}
