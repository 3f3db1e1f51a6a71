import type { ReactElement } from 'react';
import type { BiasOptions } from '../../shared/api/bias';
import type { Explanation } from '../../shared/api/explanation';
import { inSentence } from '../../shared/model/format';
import { drawExplanation } from '../../shared/plots/explanation-plot';
import { describeExplanation, driverTable, foundDrivers } from '../../shared/text/explanation-text';
import { Scrolling } from '../controls/Scrolling';
import { Figure } from '../plots/Figure';
import { ResultNotes } from '../plots/ResultNotes';
import { TextTable } from '../plots/TextTable';
import { useCoast } from '../plots/use-coast';
import { useEngineJson, useRecipeRequest } from '../session/queries';
import { useBiasChoices } from './bias-choices';

const VIEW_FIELDS = ['sensor_zenith', 'scan_side', 'scan_angle', 'column'];

/** Those that can be taken out of a curve against `by` without taking its own effect too. */
function otherDrivers(result: Explanation, by = ''): string[] {
  const own = VIEW_FIELDS.includes(by) ? VIEW_FIELDS : [by];
  return foundDrivers(result)
    .filter(
      ({ name, confounded_with }) => ![name, ...confounded_with].some((one) => own.includes(one)),
    )
    .filter(({ name, confounded_with }) => confounded_with.every((rival) => name < rival))
    .map(({ name }) => name);
}

/** What the difference goes with. With `asTable`, the fields that explain nothing are listed too. */
export function WhyView({
  options,
  asTable,
}: {
  options: BiasOptions;
  asTable: boolean;
}): ReactElement {
  const { field, reference, by, minQuality, where, matchup } = options;
  const request = useRecipeRequest({
    options: { field, reference, by, minQuality, where, matchup },
  });
  const { data: result, error, isPlaceholderData } = useEngineJson<Explanation>('explain', request);
  const coast = useCoast();
  if (error) return <p className="empty problem">{error.message}</p>;
  if (!result)
    return <p className="empty">Fitting the fields, and judging them on held-out blocks of sea…</p>;
  const others = otherDrivers(result, by);
  const labels = result.drivers
    .filter(({ name }) => others.includes(name))
    .map(({ label }) => inSentence(label));
  const rows = (): object[] =>
    result.drivers.flatMap(({ name, share, curve }) =>
      curve.map((knot) => ({ name, share, ...knot })),
    );
  return (
    <div className={isPlaceholderData ? 'plot-body stale' : 'plot-body'}>
      <ResultNotes result={result}>
        {describeExplanation(result)}
        {others.length > 0 && (
          <button
            type="button"
            className="link"
            title={labels.join(', ')}
            onClick={() => useBiasChoices.setState({ adjust: others, why: false })}
          >
            Take them out of the curve
          </button>
        )}
      </ResultNotes>
      {asTable ? (
        <Scrolling>
          <TextTable rows={driverTable(result)} />
        </Scrolling>
      ) : (
        result.count > 0 && (
          <Figure
            name="explanation"
            rows={rows}
            draw={(frame) => drawExplanation(result, coast, frame)}
          />
        )
      )}
    </div>
  );
}
