import { least } from 'd3-array';
import type { ReactElement } from 'react';
import type { ShapeReading } from '../../shared/api/shapes';
import { axisLabel } from '../../shared/model/format';
import { drawHistogram } from '../../shared/plots/contamination-plots';
import { drawTransect } from '../../shared/plots/transect-plot';
import { shapeLines } from '../../shared/text/inspector-text';
import { Facts } from '../controls/Facts';
import type { Picture } from '../layers/picture';
import { Figure } from '../plots/Figure';
import { ResultNotes } from '../plots/ResultNotes';
import { useAnalysisCommand, viewCommand } from '../session/command-state';
import { useSelection } from '../session/selection-state';
import { useShapeReading } from './shape-state';

function ShapeFigure({ reading }: { reading: ShapeReading }): ReactElement {
  const selection = useSelection((state) => state.selection);
  const { profile, histogram, field } = reading;
  if (profile.length === 0)
    return (
      <Figure
        name="histogram"
        rows={() => histogram}
        draw={(frame) => drawHistogram(histogram, axisLabel(field), frame)}
      />
    );
  const selected = profile.find(
    ({ row, col }) => row === selection?.row && col === selection.col,
  )?.km;
  function pick(km: number): void {
    const { row, col } = least(profile, (point) => Math.abs(point.km - km)) ?? profile[0];
    useSelection.setState({ selection: { row, col } });
  }
  return (
    <Figure
      name="transect"
      rows={() => profile}
      draw={(frame) => drawTransect(reading, { ...frame, selected })}
      onBrush={({ x }) => pick(x[0])}
    />
  );
}

export function ShapePane({ picture }: { picture?: Picture }): ReactElement | null {
  const shape = useSelection((state) => state.shape);
  const kind = shape?.kind;
  useAnalysisCommand(
    shape &&
      picture &&
      viewCommand('shape', { shape, field: picture.field.name, minQuality: picture.greyBelow }),
  );
  const { data: reading, error, isPlaceholderData } = useShapeReading(picture);
  if (error) return <p className="empty problem">{error.message}</p>;
  if (!reading) return null;
  return (
    <div className={isPlaceholderData ? 'plot-body stale' : 'plot-body'}>
      <ResultNotes result={reading}>
        {axisLabel(reading.field)} over the {kind}.
        <button
          type="button"
          className="link"
          onClick={() => useSelection.setState({ shape: undefined })}
        >
          Clear the {kind}
        </button>
      </ResultNotes>
      <div className="beside">
        <div className="shape-facts">
          <Facts facts={Object.entries(shapeLines(reading))} />
        </div>
        <ShapeFigure reading={reading} />
      </div>
    </div>
  );
}
