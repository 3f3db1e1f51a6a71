import { type ReactElement, useState } from 'react';
import {
  describeMatchups,
  filterStepsTable,
  type Matchup,
  type MatchupLimits,
  type MatchupResult,
  subsetTable,
} from '../../shared/api/matchups';
import { formatNumber, formatSigned } from '../../shared/model/format';
import { ActionMenu } from '../controls/ActionMenu';
import { NumberInput } from '../controls/NumberInput';
import { Select } from '../controls/Select';
import { type Column, SortableTable } from '../controls/SortableTable';
import { exportFrom } from '../files/exports';
import { NeedsFile } from '../files/NeedsFile';
import { ResultNotes } from '../plots/ResultNotes';
import { TextTable } from '../plots/TextTable';
import { useAnalysisCommand } from '../session/command-state';
import { QualitySelect } from '../session/QualitySelect';
import { useSelection } from '../session/selection-state';
import { matchupFlags, useHasPoints, useMatchupOptions, useMatchups } from './matchup-state';
import { ThreeWayView } from './ThreeWayView';

export const MATCHUP_VIEWS = ['Matchups', 'Filters and subsets', 'Three-way errors'];

const numeric = (
  name: string,
  key: string,
  decimals: number,
  format = formatNumber,
): Column<Matchup> => ({
  name,
  value: (row) => row[key],
  show: (row) => format((row[key] ?? null) as number | null, decimals),
});

const COLUMNS: Column<Matchup>[] = [
  { name: 'Platform', value: (row) => row.platform ?? row.insitu_file, text: true },
  numeric('Lat (°)', 'insitu_lat', 2),
  numeric('Lon (°)', 'insitu_lon', 2),
  numeric('km', 'distance_km', 1),
  numeric('min', 'minutes', 0),
  numeric('In situ (K)', 'insitu_sst', 2),
  numeric('Satellite (K)', 'satellite_sst', 2),
  numeric('Difference (K)', 'difference', 2, (value) => formatSigned(value, 2)),
  numeric('Quality', 'quality', 0),
  { name: 'Removed by', value: (row) => row.removed_by, text: true },
];

function Limits({ limits }: { limits: MatchupLimits }): ReactElement {
  const change = useMatchupOptions.setState;
  return (
    <>
      <QualitySelect
        label="Quality"
        value={String(limits.minQuality)}
        onChange={(level) => change({ minQuality: Number(level) })}
      />
      <span className="row">
        Within
        <NumberInput
          label="Distance to the pixel"
          value={limits.km ?? Number.NaN}
          placeholder="pixel"
          min={0.01}
          onChange={(km) => change({ km })}
        />
        km,
        <NumberInput
          label="Time from the pixel"
          value={limits.minutes}
          min={0.01}
          onChange={(minutes) => change({ minutes })}
        />
        min
      </span>
      <span className="row">
        Skin
        <NumberInput
          label="Skin offset"
          value={limits.skinOffset}
          min={-2}
          max={2}
          onChange={(skinOffset) => change({ skinOffset })}
        />
        K
      </span>
      <label className="row">
        <input
          type="checkbox"
          checked={limits.sigmaFilter}
          onChange={() => change({ sigmaFilter: !limits.sigmaFilter })}
        />
        3σ filter
      </label>
      <span className="row">
        At most
        <NumberInput
          label="Most in a degree of latitude"
          value={limits.perDegree}
          min={1}
          onChange={(most) => change({ perDegree: Math.round(most) })}
        />
        a degree
      </span>
    </>
  );
}

export function MatchupView({
  result,
  view,
  linked = true,
}: {
  result: MatchupResult;
  /** Its pixels are those of the open granule. */
  linked?: boolean;
  view: string;
}): ReactElement {
  const selection = useSelection((state) => (linked ? state.selection : undefined));
  if (view === MATCHUP_VIEWS[2]) return <ThreeWayView result={result} />;
  const rows = [...result.matchups, ...result.removed];
  if (view === MATCHUP_VIEWS[0]) {
    const places = new Map(rows.map((row, at) => [row, String(at)]));
    return (
      <SortableTable
        label="Matchups"
        columns={
          linked
            ? COLUMNS
            : [...COLUMNS, { name: 'Granule', value: ({ file }) => file, text: true }]
        }
        rows={rows}
        keyOf={(row) => places.get(row) as string}
        isSelected={({ row, col }) => row === selection?.row && col === selection.col}
        onSelect={({ row, col }) => linked && useSelection.setState({ selection: { row, col } })}
      />
    );
  }
  return (
    <div className="beside scrolling">
      <TextTable rows={filterStepsTable(result)} />
      <TextTable rows={subsetTable(result)} />
    </div>
  );
}

export function MatchupPane(): ReactElement {
  const [view, setView] = useState(MATCHUP_VIEWS[0]);
  const options = useMatchupOptions();
  const { data: result, error, isPlaceholderData } = useMatchups(view !== MATCHUP_VIEWS[1]);
  useAnalysisCommand(result && { command: ['matchup'], flags: matchupFlags(options) });
  if (!useHasPoints())
    return (
      <NeedsFile file="an in situ file">
        Matchups need a file of buoys, ships or drifters.
      </NeedsFile>
    );
  return (
    <>
      <div className="toolbar">
        <Select
          label="Show"
          value={view}
          options={MATCHUP_VIEWS.map((value) => ({ value, label: value }))}
          onChange={setView}
        />
        {result && <Limits limits={result.limits} />}
        <ActionMenu
          label="Export matchups"
          actions={{
            'Table (CSV)': () => exportFrom('export/matchups', { options }, 'matchups.csv'),
            'Points (netCDF)': () =>
              exportFrom('export/matchups-netcdf', { options }, 'matchups.nc'),
          }}
        />
      </div>
      {error && <p className="empty problem">{error.message}</p>}
      {result && (
        <div className={isPlaceholderData ? 'plot-body stale' : 'plot-body'}>
          <ResultNotes result={result}>{describeMatchups(result)}</ResultNotes>
          <MatchupView result={result} view={view} />
        </div>
      )}
    </>
  );
}
