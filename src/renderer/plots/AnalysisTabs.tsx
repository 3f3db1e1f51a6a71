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
  'Split window': DensityPane,
  Coverage: CoveragePane,
  Compare: ComparePane,
  Fit: FitPane,
};

/** Only the pane on show asks the engine for anything. */
export function AnalysisTabs(): ReactElement {
  return (
    <Tabs className="plot-pane">
      <TabList aria-label="Analyses" className="analysis-tabs">
        {Object.keys(PANES).map((name) => (
          <Tab key={name} id={name}>
            {name}
          </Tab>
        ))}
      </TabList>
      {Object.entries(PANES).map(([name, Pane]) => (
        <TabPanel key={name} id={name} className="plot-body">
          <Pane />
        </TabPanel>
      ))}
    </Tabs>
  );
}
