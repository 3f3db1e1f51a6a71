import type { ReactElement } from 'react';
import { ToggleButton, ToggleButtonGroup } from 'react-aria-components';
import { ActionMenu } from '../controls/ActionMenu';
import { useKeys } from '../controls/use-keys';
import { startCase } from '../review/review-state';
import { useSelection } from '../session/selection-state';
import { useSession } from '../session/session-state';
import { chooseTool, putCorner, TOOLS, type Tool } from '../shapes/shape-state';
import { viewControls } from '../view/view-controls';
import { useView, type ViewMode } from '../view/view-state';
import { saveMap } from './save-map';

const VIEW_LABELS: Record<ViewMode, string> = {
  mercator: 'Map',
  globe: 'Globe',
  image: 'Scan image',
};

const zoomIn = (): void => viewControls.current?.zoom(1);
const zoomOut = (): void => viewControls.current?.zoom(-1);
const fit = (): void => viewControls.current?.fit();

export function MapTools({ mode }: { mode: ViewMode }): ReactElement {
  const hasSwath = useSession((state) => Boolean(state.session?.swath));
  const canFlag = useSelection((state) => Boolean(state.selection ?? state.shape));
  const draw = (tool: Tool) => (): void => chooseTool(hasSwath ? tool : undefined);
  useKeys({
    '+': zoomIn,
    '=': zoomIn,
    '-': zoomOut,
    f: fit,
    b: draw('box'),
    l: draw('lasso'),
    t: draw('transect'),
    p: putCorner,
    c: startCase,
  });
  const drawing = Object.entries(TOOLS).map(([tool, label]) => [
    `${label} (${label[0]})`,
    draw(tool as Tool),
  ]);
  return (
    <>
      <div className="map-tools row">
        <ToggleButtonGroup
          aria-label="View"
          disallowEmptySelection
          selectedKeys={[mode]}
          onSelectionChange={(keys) =>
            useView.setState({ viewMode: [...keys][0] as ViewMode, camera: undefined })
          }
        >
          {Object.entries(VIEW_LABELS).map(([id, label]) => (
            <ToggleButton key={id} id={id} isDisabled={id === 'image' && !hasSwath}>
              {label}
            </ToggleButton>
          ))}
        </ToggleButtonGroup>
        <button type="button" aria-label="Zoom out" title="Zoom out (−)" onClick={zoomOut}>
          −
        </button>
        <button type="button" aria-label="Zoom in" title="Zoom in (+)" onClick={zoomIn}>
          +
        </button>
        <button type="button" title="Show the whole swath (F)" onClick={fit}>
          Fit
        </button>
      </div>
      <div className="map-actions">
        <button
          type="button"
          disabled={!canFlag}
          title="Make a case of the shape or the pixel (C)"
          onClick={startCase}
        >
          New case
        </button>
        <ActionMenu label="Draw" disabled={!hasSwath} actions={Object.fromEntries(drawing)} />
        <button
          type="button"
          title="Download the map with its colour bar and caption"
          onClick={saveMap}
        >
          PNG
        </button>
      </div>
    </>
  );
}
