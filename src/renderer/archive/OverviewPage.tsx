import { least } from 'd3-array';
import type { ReactElement } from 'react';
import type { BiasTable } from '../../shared/api/bias';
import type { ArchiveDay, DayGranule, Overview, OverviewView } from '../../shared/api/overview';
import { formatCount, formatSigned } from '../../shared/model/format';
import { dayNumber, drawOverview } from '../../shared/plots/overview-plots';
import { Select } from '../controls/Select';
import { type Column, SortableTable } from '../controls/SortableTable';
import { fileName } from '../files/download';
import { Figure } from '../plots/Figure';
import { useCoast } from '../plots/use-coast';
import { useSession } from '../session/session-state';
import { openArchivedGranule, useArchive } from './archive-state';

const COLUMNS: Column<DayGranule>[] = [
  { name: 'Start', value: ({ start }) => start.slice(11, 16), text: true },
  { name: 'Mean', value: ({ mean }) => mean, show: ({ mean }) => formatSigned(mean, 2) },
  { name: 'Samples', value: ({ count }) => count, show: ({ count }) => formatCount(count) },
  { name: 'File', value: ({ path }) => fileName(path), text: true },
];

function rowsOf({ map, days, latitude, scan_angle }: Overview, view: OverviewView): object[] {
  if (view !== 'series') return { map, latitude, 'scan-angle': scan_angle }[view].cells;
  return days.flatMap((day) =>
    (['all', 'day', 'night'] as const).flatMap((light) =>
      day[light] ? { date: day.date, light, ...day[light], odd: day.odd } : [],
    ),
  );
}

function DayGranules({ days, day }: { days: ArchiveDay[]; day?: ArchiveDay }): ReactElement {
  const files = useSession((state) => state.session?.files);
  const options = days.map(({ date, odd }) => ({
    value: date,
    label: odd ? `${date}, odd` : date,
  }));
  return (
    <div className={day ? 'day-granules' : 'day-granules closed'}>
      <Select
        label="Day"
        value={day?.date ?? ''}
        options={[{ value: '', label: 'None' }, ...options]}
        onChange={(date) => useArchive.setState({ date })}
      />
      {day ? (
        <SortableTable
          label={`Granules of ${day.date}`}
          columns={COLUMNS}
          rows={day.granules}
          keyOf={({ path }) => path}
          isSelected={({ path }) => files?.some((file) => file.path === path) ?? false}
          onSelect={openArchivedGranule}
        />
      ) : (
        <p className="muted">Click a day to list its granules.</p>
      )}
    </div>
  );
}

export function OverviewPage({
  overview,
  bias,
  view,
}: {
  overview: Overview;
  bias: BiasTable;
  view: OverviewView;
}): ReactElement {
  const coast = useCoast();
  const { days } = overview;
  const chosen = useArchive((state) => state.date);
  const day = days.find(({ date }) => date === chosen);
  if (view === 'scan-angle' && overview.scan_angle.cells.length === 0)
    return <p className="empty">None of the samples has a scan angle.</p>;
  const choose = (at: number): void =>
    useArchive.setState({
      date: least(days, ({ date }) => Math.abs(dayNumber(date) + 0.5 - at))?.date,
    });
  return (
    <div className="beside">
      <Figure
        name={`archive-${view}`}
        rows={() => rowsOf(overview, view)}
        draw={(frame) =>
          drawOverview(overview, bias, view, coast, {
            ...frame,
            selected: day && dayNumber(day.date),
          })
        }
        onBrush={view === 'map' ? undefined : ({ x }) => choose(x[0])}
      />
      {view !== 'map' && <DayGranules days={days} day={day} />}
    </div>
  );
}
