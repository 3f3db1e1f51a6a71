import { rollups } from 'd3-array';
import { type ReactElement, useState } from 'react';
import type { GranuleEntry } from '../../shared/api/catalogue';
import { subjectOf } from '../../shared/api/open-files';
import { counted, formatCount, formatTime } from '../../shared/model/format';
import { CardList, inOrder, type Orders } from '../controls/CardList';
import { Flyout } from '../controls/Flyout';
import { plainOptions, Select } from '../controls/Select';
import { fileName } from '../files/download';
import { useReview } from '../review/review-state';
import { useSession } from '../session/session-state';
import { viewControls } from '../view/view-controls';
import { openGranule, useFolder } from './folder-state';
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

export function GranuleList(): ReactElement | null {
  const { catalogue, order, ready } = useFolder();
  const open = useSession((state) => subjectOf(state.session?.files)?.path);
  const cases = useReview((state) => state.open?.review.cases) ?? [];
  const [sortedBy, setSortedBy] = useState('Start');
  if (!catalogue) return null;
  const { granules, skipped, folders } = catalogue;
  if (granules.length === 0)
    return (
      <div className="stack padded">
        <p>
          There is no swath in this folder.
          {skipped.length > 0 && ' Click a file to open it by itself.'}
        </p>
        <LeftOut files={skipped} />
      </div>
    );

  const casesOf = ({ name }: GranuleEntry): number =>
    cases.filter(({ files }) => files[0].name === name).length;
  const orders: Orders<GranuleEntry> = {
    Start: ({ start }) => start,
    Product: ({ product, platform }) => `${product} ${platform}`,
    Companions: describeCompanions,
    'Most cases': (granule) => -casesOf(granule),
    File: ({ name }) => name,
  };
  function sortBy(name: string): void {
    setSortedBy(name);
    useFolder.setState({ order: inOrder(granules, orders[name]) });
  }
  const corners = granules.flatMap(({ outline }) => outline);
  return (
    <>
      <h3 className="list-head clipped" title={folders.join(', ')}>
        {counted(granules.length, 'granule')} in {folders.map(fileName).join(', ')}
      </h3>
      <div className="stack padded">
        <Select
          label="Sort by"
          value={sortedBy}
          options={plainOptions(Object.keys(orders))}
          onChange={sortBy}
        />
        <div className="row">
          <button
            type="button"
            disabled={corners.length === 0}
            onClick={() =>
              viewControls.current?.show(corners.map(([lon, lat]) => ({ place: { lat, lon } })))
            }
          >
            Show all footprints
          </button>
          {skipped.length > 0 && (
            <Flyout label={`${formatCount(skipped.length)} left out`}>
              <LeftOut files={skipped} />
            </Flyout>
          )}
        </div>
      </div>
      <CardList
        label="Granules"
        items={order}
        keyOf={({ path }) => path}
        isSelected={({ path }) => path === open}
        onSelect={(granule) => void openGranule(granule)}
      >
        {(granule) => (
          <>
            <span className="row">
              <b className="grow">{formatTime(granule.start)}</b>
              {casesOf(granule) > 0 && counted(casesOf(granule), 'case')}
            </span>
            <span className="clipped">
              {granule.product}, {granule.platform}
              {granule.synthetic && ', synthetic'}
            </span>
            <span className="muted small clipped">{granule.name}</span>
            <span className="muted small clipped">
              {granule.companions.length > 0 && `With ${describeCompanions(granule)}. `}
              {granule.path === ready && 'Loaded ahead.'}
            </span>
          </>
        )}
      </CardList>
    </>
  );
}
