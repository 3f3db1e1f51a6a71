import { type ReactElement, useState } from 'react';
import { drawSplitDensity } from '../../shared/plots/density-plot';
import { NeedsFile } from '../files/NeedsFile';
import { Figure } from '../plots/Figure';
import { useAnalysisCommand, viewCommand } from '../session/command-state';
import { QualitySelect } from '../session/QualitySelect';
import { useDensity, useFieldList } from '../session/queries';

export function DensityPane(): ReactElement {
  const fields = useFieldList().data?.fields ?? [];
  const possible = ['bt11', 'bt12', 'tcwv'].every((name) =>
    fields.some((field) => field.name === name),
  );
  const [minQuality, setMinQuality] = useState(0);
  const { data, error, isPlaceholderData } = useDensity(possible ? minQuality : undefined);
  useAnalysisCommand(data && viewCommand('split-window', { minQuality }));
  if (!possible) {
    return (
      <NeedsFile file="water vapour">
        This needs 11 and 12 µm bands, and water vapour from an ERA5, GFS or RSS file.
      </NeedsFile>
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
