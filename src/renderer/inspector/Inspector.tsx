import './inspector.css';
import { Flag, X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Probe } from '../../shared/api/session';
import type { PixelAddress } from '../../shared/mesh/surface';
import { startCase } from '../cases/make-case';
import { IconButton } from '../controls/IconButton';
import { NumberInput } from '../controls/NumberInput';
import { Section } from '../controls/Section';
import { useLidarRecord } from '../lidar/queries';
import { CommandButton } from '../session/CommandButton';
import { useFieldList, useProbe } from '../session/queries';
import { clearSelection, useSelection } from '../session/selection-state';
import { useSession } from '../session/session-state';
import { AllRetrievals } from './AllRetrievals';
import { Bands } from './Bands';
import { Lidar, LidarRecord } from './Lidar';
import { Neighbourhood } from './Neighbourhood';
import { OtherValues, ProducerFlags } from './OtherValues';
import { Place } from './Place';
import { Reasons } from './Reasons';
import { Retrieval } from './Retrieval';
import { StoredCase } from './StoredCase';
import { Tests } from './Tests';
import { Verdicts } from './Verdicts';

function PixelChooser({ selection }: { selection: PixelAddress }): ReactElement {
  const { rows = 1, cols = 1 } = useSession((state) => state.session?.swath) ?? {};
  const select = (change: Partial<PixelAddress>): void =>
    useSelection.setState({ selection: { ...selection, ...change } });
  return (
    <div className="row grow pixel-chooser">
      Row
      <NumberInput
        label="Row"
        value={selection.row}
        min={0}
        max={rows - 1}
        onChange={(row) => select({ row: Math.round(row) })}
      />
      Column
      <NumberInput
        label="Column"
        value={selection.col}
        min={0}
        max={cols - 1}
        onChange={(col) => select({ col: Math.round(col) })}
      />
    </div>
  );
}

/** What lies behind the verdicts. Most of it is folded. */
function Evidence({ probe }: { probe: Probe }): ReactElement {
  const fields = useFieldList().data?.fields ?? [];
  return (
    <>
      <Reasons probe={probe} />
      <ProducerFlags probe={probe} />
      <Lidar probe={probe} />
      <Place probe={probe} />
      <Bands bands={probe.bands} spectrum={probe.spectrum} />
      <Tests tests={probe.tests} />
      <Neighbourhood probe={probe} fields={fields} />
      {probe.retrieval && <Retrieval retrieval={probe.retrieval} />}
      <AllRetrievals probe={probe} />
      <OtherValues probe={probe} fields={fields} />
      <Section title="Assumptions" aside={probe.assumptions.length} closed>
        <ul className="notes">
          {probe.assumptions.map((assumption) => (
            <li key={assumption}>{assumption}</li>
          ))}
        </ul>
      </Section>
    </>
  );
}

export function Inspector(): ReactElement {
  const hasTheirs = useSession((state) => state.session?.swath?.has_sst);
  const selection = useSelection((state) => state.selection);
  const [ours, producers, shown] = [
    useProbe('swathscope'),
    useProbe(hasTheirs ? 'producer' : undefined),
    useProbe(),
  ];
  const record = useLidarRecord().data;
  const error = ours.error ?? producers.error;
  const theirs = hasTheirs ? producers.data : undefined;
  // Two pixels must never be shown as one.
  const isPaired = !theirs || (theirs.row === ours.data?.row && theirs.col === ours.data.col);
  const isStale = ours.isPlaceholderData || producers.isPlaceholderData;
  return (
    <aside className="side inspector" aria-label="Pixel inspector">
      <div className="pane-head">
        {selection ? <PixelChooser selection={selection} /> : <h2>Lidar record</h2>}
        {selection && (
          <IconButton
            icon={Flag}
            label="Make a case of the selection"
            keys="C"
            onClick={startCase}
          />
        )}
        {selection && (
          <CommandButton
            of="this pixel"
            command={{ command: ['probe'], flags: { ...selection } }}
          />
        )}
        <IconButton icon={X} label="Close the inspector" keys="Escape" onClick={clearSelection} />
      </div>
      <div className="pane-body">
        {error && <p className="empty problem">{error.message}</p>}
        {record && <LidarRecord reading={record} />}
        {ours.data && (
          <div className={isStale ? 'stale' : undefined}>
            <Verdicts ours={ours.data} theirs={isPaired ? theirs : undefined} />
            {shown.data && <StoredCase probe={shown.data} />}
            <Evidence probe={ours.data} />
          </div>
        )}
      </div>
    </aside>
  );
}
