import './inspector.css';
import type { ReactElement } from 'react';
import { Section } from '../controls/Section';
import { useLidarRecord } from '../lidar/queries';
import { useFieldList, useProbe } from '../session/queries';
import { useSession } from '../session/session-state';
import { AllRetrievals } from './AllRetrievals';
import { Bands } from './Bands';
import { Lidar, LidarRecord } from './Lidar';
import { Neighbourhood } from './Neighbourhood';
import { OtherValues, ProducerFlags } from './OtherValues';
import { PixelChooser } from './PixelChooser';
import { Place, Verdict } from './Place';
import { Retrieval } from './Retrieval';
import { StoredCase } from './StoredCase';
import { Tests } from './Tests';

export function Inspector(): ReactElement {
  const swath = useSession((state) => state.session?.swath);
  const { data: probe, error, isPlaceholderData } = useProbe();
  const record = useLidarRecord().data;
  const fields = useFieldList().data?.fields ?? [];
  return (
    <aside className="side inspector" aria-label="Pixel inspector">
      {swath && <PixelChooser swath={swath} />}
      {error && <p className="empty problem">{error.message}</p>}
      {record && <LidarRecord reading={record} />}
      {!probe && !error && !record && (
        <p className="empty">
          {swath
            ? 'Click a pixel to see its temperatures and why it passed or failed. Arrow keys step by row and column; with Shift, by ten.'
            : 'Open an L1b or L2 swath to inspect its pixels.'}
        </p>
      )}
      {probe && (
        <div className={isPlaceholderData ? 'stale' : undefined}>
          <Verdict probe={probe} />
          <StoredCase probe={probe} />
          <Place probe={probe} />
          <Lidar probe={probe} />
          <Bands bands={probe.bands} spectrum={probe.spectrum} />
          <Tests tests={probe.tests} />
          <Neighbourhood probe={probe} fields={fields} />
          {probe.retrieval && <Retrieval retrieval={probe.retrieval} />}
          <AllRetrievals probe={probe} />
          <ProducerFlags probe={probe} />
          <OtherValues probe={probe} fields={fields} />
          <Section title="Assumptions" aside={probe.assumptions.length}>
            <ul className="notes">
              {probe.assumptions.map((assumption) => (
                <li key={assumption}>{assumption}</li>
              ))}
            </ul>
          </Section>
        </div>
      )}
    </aside>
  );
}
