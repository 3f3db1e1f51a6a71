import { Lasso, type LucideIcon, Maximize, Minus, Plus, Ruler, SquareDashed } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../controls/IconButton';
import { Segments } from '../controls/Segments';
import { useSession } from '../session/session-state';
import { chooseTool, type Tool, useDrawing } from '../shapes/shape-state';
import { viewControls } from '../view/view-controls';
import { useView, type ViewMode } from '../view/view-state';
import { GoToBox } from './GoToBox';

export const VIEW_LABELS: Record<ViewMode, string> = {
  mercator: 'Map',
  globe: 'Globe',
  image: 'Scan image',
};

const TOOL_ICONS: [Tool, LucideIcon][] = [
  ['box', SquareDashed],
  ['lasso', Lasso],
  ['transect', Ruler],
];

export function showAs(viewMode: ViewMode): void {
  useView.setState({ viewMode, camera: undefined });
}

export function MapTools({ mode }: { mode: ViewMode }): ReactElement {
  const hasSwath = useSession((state) => Boolean(state.session?.swath));
  const chosen = useDrawing((state) => state.tool);
  const views = Object.entries(VIEW_LABELS).map(([value, label]) => ({
    value: value as ViewMode,
    label,
    disabled: value === 'image' && !hasSwath,
  }));
  return (
    <>
      <div className="map-top row">
        {hasSwath && <GoToBox />}
        <div className="floating">
          <Segments label="View" value={mode} options={views} onChange={showAs} />
        </div>
      </div>
      <div className="map-side">
        <div className="floating">
          <IconButton
            icon={Plus}
            label="Zoom in"
            keys="+"
            onClick={() => viewControls.current?.zoom(1)}
          />
          <IconButton
            icon={Minus}
            label="Zoom out"
            keys="−"
            onClick={() => viewControls.current?.zoom(-1)}
          />
          <IconButton
            icon={Maximize}
            label="Fit to the data"
            keys="F"
            onClick={() => viewControls.current?.fit()}
          />
        </div>
        {hasSwath && (
          <div className="floating">
            {TOOL_ICONS.map(([tool, icon]) => (
              <IconButton
                key={tool}
                icon={icon}
                label={`Draw a ${tool}`}
                keys={tool[0].toUpperCase()}
                pressed={tool === chosen}
                onClick={() => chooseTool(tool)}
              />
            ))}
          </div>
        )}
      </div>
    </>
  );
}
