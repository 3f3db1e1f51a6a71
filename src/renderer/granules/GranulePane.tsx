import { rollups } from 'd3-array';
import type { ReactElement } from 'react';
import type { GranuleEntry } from '../../shared/api/catalogue';
import { subjectOf } from '../../shared/api/open-files';
import { counted, formatCount, formatTime } from '../../shared/model/format';
import { Flyout } from '../controls/Flyout';
import { type Column, SortableTable } from '../controls/SortableTable';
import { fileName } from '../files/download';
import { useReview } from '../review/review-state';
import { useSession } from '../session/session-state';
import { viewControls } from '../view/view-controls';
import { openGranule, stepGranule, useFolder } from './folder-state';
import { LeftOut } from './LeftOut';

function describeCompanions({ companions }: GranuleEntry): string {
  return rollups(
    companions,
    ({ length }) => length,
    ({ role }) => role,
  )
    .map(([role, count]) => (count > 1 ? `${role} × ${count}` : role))
    .join(', ');
}

const setOrder = (order: GranuleEntry[]): void => useFolder.setState({ order });

export function GranulePane(): ReactElement | null {
  const { catalogue, ready } = useFolder();
  const open = useSession((state) => subjectOf(state.session?.files)?.path);
  const cases = useReview((state) => state.open?.review.cases) ?? [];
  if (!catalogue) return null;
  const { granules, skipped } = catalogue;
  const columns: Column<GranuleEntry>[] = [
    {
      name: 'Start',
      value: ({ start }) => start,
      show: ({ start }) => formatTime(start),
      text: true,
    },
    {
      name: 'Product',
      value: ({ product, platform, synthetic }) =>
        `${product}, ${platform}${synthetic ? ', synthetic' : ''}`,
      text: true,
    },
    { name: 'Companions', value: describeCompanions, text: true },
    {
      name: 'Cases',
      value: ({ name }) => cases.filter(({ files }) => files[0].name === name).length,
    },
    { name: 'File', value: ({ name }) => name, text: true },
  ];
  const corners = granules.flatMap(({ outline }) => outline);
  return (
    <>
      <div className="toolbar single">
        <button type="button" title="Shortcut: [" onClick={() => stepGranule(-1)}>
          Previous
        </button>
        <button type="button" title="Shortcut: ]" onClick={() => stepGranule(1)}>
          Next
        </button>
        <span className="muted grow clipped" title={catalogue.folders.join(', ')}>
          {counted(granules.length, 'granule')} in {catalogue.folders.map(fileName).join(', ')}.{' '}
          {ready && 'The next is loaded.'}
        </span>
        <button
          type="button"
          disabled={corners.length === 0}
          onClick={() =>
            viewControls.current?.show(corners.map(([lon, lat]) => ({ place: { lat, lon } })))
          }
        >
          Show all footprints
        </button>
        {skipped.length > 0 && granules.length > 0 && (
          <Flyout label={`${formatCount(skipped.length)} left out`}>
            <LeftOut files={skipped} />
          </Flyout>
        )}
      </div>
      {granules.length === 0 ? (
        <div className="left-out">
          <p>
            There is no swath in this folder.
            {skipped.length > 0 && ' Click a file to open it by itself.'}
          </p>
          <LeftOut files={skipped} />
        </div>
      ) : (
        <SortableTable
          label="Granules"
          columns={columns}
          rows={granules}
          keyOf={({ path }) => path}
          isSelected={({ path }) => path === open}
          onSelect={(granule) => void openGranule(granule)}
          onSort={setOrder}
        />
      )}
    </>
  );
}
