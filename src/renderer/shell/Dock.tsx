import '../plots/plots.css';
import { ChevronDown, ChevronUp, Maximize2, Minimize2 } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { ErrorBoundary } from 'react-error-boundary';
import { messageOf } from '../../shared/model/errors';
import { useArchive } from '../archive/archive-state';
import { IconButton } from '../controls/IconButton';
import { Segments } from '../controls/Segments';
import type { Picture } from '../layers/picture';
import { CommandButton } from '../session/CommandButton';
import { useCommands } from '../session/command-state';
import { useSelection } from '../session/selection-state';
import { showTab, useView } from '../view/view-state';
import { ANALYSES, type Analysis } from './analyses';

const GROUPS = [...new Set(ANALYSES.map(({ group }) => group))];

/** The view that each group was left on. */
const lastOfGroup = new Map<string, string>();

export function toggleDock(): void {
  useView.setState(({ dock }) => ({ dock: dock === 'folded' ? 'usual' : 'folded' }));
}

export function toggleEnlarged(): void {
  useView.setState(({ dock }) => ({ dock: dock === 'enlarged' ? 'usual' : 'enlarged' }));
}

function DockTools(): ReactElement {
  const dock = useView((state) => state.dock);
  const command = useCommands((state) => state.analysis);
  const [isFolded, isEnlarged] = [dock === 'folded', dock === 'enlarged'];
  return (
    <span className="dock-tools">
      <CommandButton of="this analysis" command={command} />
      <IconButton
        icon={isEnlarged ? Minimize2 : Maximize2}
        label={isEnlarged ? 'Shrink' : 'Enlarge'}
        keys="E"
        onClick={toggleEnlarged}
      />
      <IconButton
        icon={isFolded ? ChevronUp : ChevronDown}
        label={isFolded ? 'Unfold the analyses' : 'Fold the analyses'}
        keys="V"
        onClick={toggleDock}
      />
    </span>
  );
}

/** It keeps still while the dock's own controls change. */
const Body = memo(function Body({
  analysis: { Pane },
  picture,
}: {
  analysis: Analysis;
  picture?: Picture;
}): ReactElement {
  return (
    <ErrorBoundary
      resetKeys={[Pane]}
      fallbackRender={({ error }) => (
        <p className="empty problem">This cannot be shown: {messageOf(error)}</p>
      )}
    >
      <Pane picture={picture} />
    </ErrorBoundary>
  );
});

/** Only the analysis on show asks the engine for anything. `picture` is given while there is a shape. */
export const Dock = memo(function Dock({ picture }: { picture?: Picture }): ReactElement {
  const tab = useView((state) => state.tab);
  const isFolded = useView((state) => state.dock === 'folded');
  const present: Record<string, boolean> = {
    Archive: useArchive((state) => state.archive !== undefined),
    Shape: useSelection((state) => state.shape !== undefined),
  };
  const offered = ANALYSES.filter(({ id }) => present[id] !== false);
  const shown = offered.find(({ id }) => id === tab) ?? offered[0];
  function showGroup(group: string): void {
    lastOfGroup.set(shown.group, shown.id);
    const views = offered.filter((one) => one.group === group);
    showTab((views.find(({ id }) => id === lastOfGroup.get(group)) ?? views[0]).id);
  }
  return (
    <Tabs
      className="plot-pane dock"
      selectedKey={shown.group}
      onSelectionChange={(group) => showGroup(String(group))}
    >
      <div className="tab-row">
        <TabList aria-label="Analyses" className="analysis-tabs">
          {GROUPS.map((group) => (
            <Tab key={group} id={group}>
              {group}
            </Tab>
          ))}
        </TabList>
        <Segments
          label={`Views of ${shown.group}`}
          value={shown.id}
          options={offered
            .filter(({ group }) => group === shown.group)
            .map(({ id, label }) => ({ value: id, label }))}
          onChange={showTab}
        />
        <DockTools />
      </div>
      {GROUPS.map((group) => (
        <TabPanel key={group} id={group} className="plot-body dock-body">
          {!isFolded && group === shown.group && (
            <Body analysis={shown} picture={shown.id === 'Shape' ? picture : undefined} />
          )}
        </TabPanel>
      ))}
    </Tabs>
  );
});
