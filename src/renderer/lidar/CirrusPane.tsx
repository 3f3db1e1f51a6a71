import { type ReactElement, useState } from 'react';
import { BASINS, type Basin, type CollocationLimits } from '../../shared/api/contamination';
import { describeContamination } from '../../shared/text/contamination-tables';
import { NumberInput } from '../controls/NumberInput';
import { Select } from '../controls/Select';
import { exportFrom } from '../files/exports';
import { NeedsFile } from '../files/NeedsFile';
import { ResultNotes } from '../plots/ResultNotes';
import { changeSetting } from '../recipe/recipe-actions';
import { useAnalysisCommand } from '../session/command-state';
import { QualitySelect } from '../session/QualitySelect';
import { useTracks } from '../session/queries';
import { useSession } from '../session/session-state';
import { CIRRUS_VIEWS } from './CirrusViews';
import { useContamination } from './queries';

function Limits({ km, minutes, parallax }: CollocationLimits): ReactElement {
  return (
    <span className="row">
      Within
      <NumberInput
        label="Distance to the track"
        value={km}
        min={0.01}
        onChange={(value) => changeSetting('lidar.km', value)}
      />
      km,
      <NumberInput
        label="Time from the lidar"
        value={minutes}
        min={0.01}
        onChange={(value) => changeSetting('lidar.minutes', value)}
      />
      min
      <label className="row">
        <input
          type="checkbox"
          checked={parallax}
          onChange={() => changeSetting('lidar.parallax', Number(!parallax))}
        />
        Parallax
      </label>
    </span>
  );
}

export function CirrusPane(): ReactElement {
  const hasSwath = useSession((state) => state.session?.files.some(({ role }) => role === 'swath'));
  const tracks = useTracks();
  const possible = Boolean(tracks.data?.length && hasSwath);
  const [view, setView] = useState('Contamination');
  const [request, setRequest] = useState({ minQuality: 4, basin: 'global' as Basin });
  const {
    data: result,
    error,
    isPlaceholderData,
  } = useContamination(possible ? request : undefined);
  useAnalysisCommand(possible ? { command: ['collocate'], flags: request } : undefined);
  if (tracks.isLoading) return <p className="empty">Looking for lidar tracks…</p>;
  if (!possible)
    return (
      <NeedsFile file="a lidar file">
        A CALIOP cloud layer or VFM file shows the cirrus that the screen missed.
      </NeedsFile>
    );
  const View = CIRRUS_VIEWS[view];
  return (
    <>
      <div className="toolbar">
        <Select
          label="Show"
          value={view}
          options={Object.keys(CIRRUS_VIEWS).map((value) => ({ value, label: value }))}
          onChange={setView}
        />
        <QualitySelect
          label="Quality"
          value={String(request.minQuality)}
          onChange={(level) => setRequest({ ...request, minQuality: Number(level) })}
        />
        <Select
          label="Basin"
          value={request.basin}
          options={Object.entries(BASINS).map(([value, label]) => ({ value, label }))}
          onChange={(basin) => setRequest({ ...request, basin: basin as Basin })}
        />
        {result && <Limits {...result.limits} />}
        <button
          type="button"
          onClick={() => exportFrom('export/collocated', request, 'collocated.csv')}
        >
          Export pixels
        </button>
      </div>
      {error && <p className="empty problem">{error.message}</p>}
      {result && (
        <div className={isPlaceholderData ? 'plot-body stale' : 'plot-body'}>
          <ResultNotes result={result}>{describeContamination(result)}</ResultNotes>
          {result.table.length > 0 && <View result={result} />}
        </div>
      )}
    </>
  );
}
