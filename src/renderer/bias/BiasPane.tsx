import { type ReactElement, useEffect } from 'react';
import type { BiasOptions, BiasTable, Brush } from '../../shared/api/bias';
import type { FieldInfo } from '../../shared/model/products';
import { drawBiasPlot } from '../../shared/plots/bias-plot';
import {
  drawDifferenceDensity,
  drawDifferenceHistogram,
} from '../../shared/plots/distribution-plots';
import { binTable, describeOverall, sampleName } from '../../shared/text/bias-text';
import { Scrolling } from '../controls/Scrolling';
import { NeedsFile } from '../files/NeedsFile';
import { useLayerChoices } from '../layers/layer-state';
import { Figure } from '../plots/Figure';
import { ResultNotes } from '../plots/ResultNotes';
import { TextTable } from '../plots/TextTable';
import { useAnalysisCommand } from '../session/command-state';
import { useBias, useProbe } from '../session/queries';
import { useSession } from '../session/session-state';
import { BiasControls } from './BiasControls';
import { useBiasChoices } from './bias-choices';
import { biasCommand } from './bias-command';
import { useBiasOptions } from './use-bias-options';
import { WhyView } from './WhyView';

type Span = [number, number];

function NothingToCompare({ fields }: { fields: FieldInfo[] }): ReactElement | null {
  const hasSwath = useSession((state) => Boolean(state.session?.swath));
  if (hasSwath && fields.length === 0) return null;
  if (hasSwath && !fields.some(({ name }) => name === 'sst' || name === 'sst_retrieved'))
    return (
      <p className="empty">
        There is no SST to compare: no field of the swath is known as one, and no algorithm is in
        use.
      </p>
    );
  return (
    <NeedsFile file="an L4 file">
      A bias needs a reference: a GHRSST L4 or OISST file of the same day.
    </NeedsFile>
  );
}

/** One view of the table. Given the options that made it, dragging over a plot lights its pixels on the map. */
export function BiasView({
  table,
  options,
  view,
}: {
  table: BiasTable;
  options?: BiasOptions;
  view: string;
}): ReactElement {
  const brush = useLayerChoices((state) => options && state.brush);
  const probe = useProbe().data;
  const selected = (options && probe?.values[table.by.name]) ?? undefined;
  const { distribution } = table;
  const light = (spans: Omit<Brush, 'options'>): void =>
    useLayerChoices.setState({ brush: options && { options, ...spans } });
  const wholeBins = ([from, to]: Span): Span => [
    table.bin * Math.floor(from / table.bin),
    table.bin * (Math.floor(to / table.bin) + 1),
  ];
  const dragged = (span: Span): Span | undefined => (span[0] < span[1] ? span : undefined);

  if (table.overall.count === 0)
    return <p className="empty">No pixel of this quality has both values.</p>;
  if (view === 'Table')
    return (
      <Scrolling>
        <TextTable rows={binTable(table)} />
      </Scrolling>
    );
  if (view === 'Histogram' && distribution) {
    return (
      <Figure
        name="histogram"
        rows={() => distribution.histogram}
        draw={(frame) =>
          drawDifferenceHistogram(table, distribution, {
            ...frame,
            brush: { x: brush?.differences },
          })
        }
        onBrush={({ x }) =>
          dragged(x) ? light({ differences: x }) : useLayerChoices.setState({ brush: undefined })
        }
      />
    );
  }
  if (table.bins.length === 0)
    return <p className="empty">{table.by.label} is missing at all of them.</p>;
  if (view === 'Density' && distribution) {
    return (
      <Figure
        name="density"
        rows={() => distribution.density}
        draw={(frame) =>
          drawDifferenceDensity(table, distribution, {
            ...frame,
            brush: { x: brush?.keys, y: brush?.differences },
          })
        }
        onBrush={({ x, y }) => light({ keys: wholeBins(x), differences: dragged(y) })}
      />
    );
  }
  return (
    <Figure
      name="bias"
      rows={() =>
        [{ label: 'all', bins: table.bins }, ...table.groups].flatMap(({ label, bins }) =>
          bins.map((bin) => ({ group: label, ...bin })),
        )
      }
      draw={(frame) => drawBiasPlot(table, { ...frame, selected, brush: { x: brush?.keys } })}
      onBrush={({ x }) => light({ keys: wholeBins(x) })}
    />
  );
}

export function BiasPane(): ReactElement {
  const { fields, options } = useBiasOptions();
  const { view, why } = useBiasChoices();
  const distribution = view === 'Histogram' || view === 'Density';
  const {
    data: table,
    error,
    isPlaceholderData,
  } = useBias(options && { ...options, distribution });
  useAnalysisCommand(
    options && table && !isPlaceholderData ? biasCommand(options, table, why) : undefined,
  );
  const hasBrush = useLayerChoices((state) => state.brush !== undefined);

  const selection = JSON.stringify(options);
  useEffect(() => {
    if (selection && JSON.stringify(useLayerChoices.getState().brush?.options) !== selection)
      useLayerChoices.setState({ brush: undefined });
  }, [selection]);

  const undoAdjustment = options?.adjust && (
    <button
      type="button"
      className="link"
      onClick={() => useBiasChoices.setState({ adjust: undefined })}
    >
      Undo the adjustment
    </button>
  );
  const sparse = table?.bins.filter(({ enough }) => !enough).length ?? 0;
  return (
    <section className="plot-pane" aria-label="Bias plot">
      {options ? (
        <BiasControls fields={fields} options={options} table={table} />
      ) : (
        <NothingToCompare fields={fields} />
      )}
      {why && options && <WhyView options={options} asTable={view === 'Table'} />}
      {!why && error && (
        <p className="empty problem">
          {error.message} {undoAdjustment}
        </p>
      )}
      {!why && table && (
        <div className={isPlaceholderData ? 'plot-body stale' : 'plot-body'}>
          <ResultNotes result={table}>
            {describeOverall(table)}.{' '}
            {table.note && view === 'Bins' && <span className="caution">{table.note} </span>}
            {sparse > 0 && !distribution && (
              <span className="muted">
                Not drawn: {sparse} {sparse > 1 ? 'bins' : 'bin'} under {table.min_count}{' '}
                {sampleName(table)}.{' '}
              </span>
            )}
            {undoAdjustment}
            {hasBrush && (
              <button
                type="button"
                className="link"
                onClick={() => useLayerChoices.setState({ brush: undefined })}
              >
                Clear the brush
              </button>
            )}
          </ResultNotes>
          <BiasView table={table} options={options} view={view} />
        </div>
      )}
    </section>
  );
}
