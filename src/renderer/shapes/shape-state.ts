import type { UseQueryResult } from '@tanstack/react-query';
import { create } from 'zustand';
import { pixelBox, pixelLine, type Shape, type ShapeReading } from '../../shared/api/shapes';
import type { PixelAddress } from '../../shared/mesh/surface';
import type { Picture } from '../layers/picture';
import { useEngineJson, useRecipeRequest } from '../session/queries';
import { useSelection } from '../session/selection-state';
import { showTab } from '../view/view-state';

export type Tool = 'box' | 'lasso' | 'transect';

/** `corners` are those put with the keyboard so far. */
export const useDrawing = create<{ tool?: Tool; corners: PixelAddress[] }>(() => ({ corners: [] }));

export function chooseTool(tool?: Tool): void {
  useDrawing.setState((state) => ({ tool: tool === state.tool ? undefined : tool, corners: [] }));
}

export function finishShape(shape: Shape): void {
  chooseTool();
  useSelection.setState({ shape });
  showTab('Shape');
}

/** At the selected pixel. A second corner ends a box or a transect, and the same one twice ends a lasso. */
export function putCorner(): void {
  const { tool, corners } = useDrawing.getState();
  const { selection } = useSelection.getState();
  if (!tool || !selection) return;
  const last = corners.at(-1);
  if (last && tool !== 'lasso')
    finishShape(tool === 'box' ? pixelBox(last, selection) : pixelLine(tool, [last, selection]));
  else if (last?.row !== selection.row || last.col !== selection.col)
    useDrawing.setState({ corners: [...corners, selection] });
  else if (corners.length > 2) finishShape(pixelLine('region', corners));
}

/** Of the pixels that the map shows in colour. */
export function useShapeReading(picture?: Picture): UseQueryResult<ShapeReading> {
  const shape = useSelection((state) => state.shape);
  return useEngineJson(
    'shape',
    useRecipeRequest(
      shape && picture && { shape, name: picture.field.name, minQuality: picture.greyBelow },
    ),
  );
}
