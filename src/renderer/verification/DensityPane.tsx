import { type ReactElement, useState } from 'react';
import { drawSplitDensity } from '../../shared/plots/density-plot';
import { Figure } from '../plots/Figure';
import { QualitySelect } from '../session/QualitySelect';
import { useDensity, useFieldList } from '../session/queries';

export function DensityPane(): ReactElement {
  const fields = useFieldList().data?.fields ?? [];
  const possible = ['bt11', 'bt12', 'tcwv'].every((name) =>
    fields.some((field) => field.name === name),
  );
  const [minQuality, setMinQuality] = useState(0);
  const { data, error, isPlaceholderData } = useDensity(possible ? minQuality : undefined);
  if (!possible) {
    return (
      <p className="empty">
        This needs 11 and 12 µm bands and measured water vapour. Open an ERA5, GFS or RSS file
        beside the swath.
      </p>
    );
  }
  const steepest = data?.limits.at(-1)?.zenith;
  return (
    <>
      <div className="toolbar">
        <QualitySelect
          label="Quality"
          value={String(minQuality)}
          onChange={(level) => setMinQuality(Number(level))}
        />
        <span className="muted">
          {data?.synthetic && 'Synthetic. '}Our limits at nadir (solid) and at {steepest}° (dashed);
          the usual ones are dotted.
        </span>
      </div>
      {error && <p className="empty problem">{error.message}</p>}
      {data && (
        <div className={isPlaceholderData ? 'plot-body stale' : 'plot-body'}>
          <Figure
            name="split window"
            rows={() => data.cells}
            draw={(frame) => drawSplitDensity(data, frame)}
          />
        </div>
      )}
    </>
  );
}
