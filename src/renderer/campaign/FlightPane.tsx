import { leastIndex } from 'd3-array';
import { NotebookPen } from 'lucide-react';
import type { ReactElement } from 'react';
import type { AlongFlight } from '../../shared/api/campaign';
import { shownField } from '../../shared/api/layers';
import { formatTime, isoTime } from '../../shared/model/format';
import { RangeSlider } from '../controls/RangeSlider';
import { Select } from '../controls/Select';
import { NeedsFile } from '../files/NeedsFile';
import { openFiles } from '../files/open-files';
import { useLayerChoices } from '../layers/layer-state';
import { blankRemarks, startDraft } from '../review/draft-state';
import { useAnalysisCommand, viewCommand } from '../session/command-state';
import { useEngineJson, useFieldList, useRecipeRequest } from '../session/queries';
import { useSelection } from '../session/selection-state';
import { useSession } from '../session/session-state';
import { pointAt, useCampaign, useFlight, useFlightView } from './campaign-state';
import { SatellitePlot, SeriesPlot, SondePlot, SpectrumPlot } from './FlightPlots';
import { describeOuting, outingWarnings } from './outings';
import { ReadingOptions } from './ReadingOptions';
import { ShadowCalculator } from './ShadowCalculator';

export function startNote(): void {
  startDraft(blankRemarks('flight note'), { ofMoment: true });
}

/** The field on the map, unless that is made of colours. */
function useMappedField(): string | undefined {
  const list = useFieldList().data;
  const chosen = useLayerChoices((state) => state.style.field);
  if (!list) return undefined;
  const field = shownField(list, chosen);
  return field.channels ? shownField(list).name : field.name;
}

function NoFlight(): ReactElement {
  return (
    <>
      <div className="toolbar">
        <button type="button" onClick={() => openFiles('demo-flight')}>
          Open the synthetic demo flight
        </button>
        <ReadingOptions />
        <ShadowCalculator />
      </div>
      <NeedsFile file="a flight" needsSwath={false}>
        This needs ICARTT navigation, dropsondes or an interferometer's spectra.
      </NeedsFile>
    </>
  );
}

export function FlightPane(): ReactElement {
  const { data: campaign, error } = useCampaign();
  const { outings, outing, trace, timeMs, sonde } = useFlight();
  const swath = useSession((state) => state.session?.swath);
  const rowTimes = campaign?.row_times;
  const field = useMappedField();
  // Where the spectra are themselves the swath, there is no satellite's to sample.
  const asked = trace && field && !rowTimes ? { file: trace.flight.name, name: field } : undefined;
  const along = useEngineJson<AlongFlight>('along-flight', useRecipeRequest(asked)).data;
  useAnalysisCommand(outing && viewCommand('flight', asked && { file: asked.file, field }));
  if (error) return <p className="empty problem">{error.message}</p>;
  if (!outing) return <NoFlight />;

  function move(toMs: number): void {
    useFlightView.setState({ timeMs: toMs, sonde: undefined });
    const under = trace && along?.pixels.find(({ point }) => point === pointAt(trace.flight, toMs));
    const row = leastIndex(rowTimes ?? [], (rowMs) => Math.abs((rowMs ?? Number.NaN) - toMs)) ?? -1;
    // The inspector follows only if it is open, since it would take the room of the plots.
    const { selection } = useSelection.getState();
    if (selection && under)
      useSelection.setState({ selection: { row: under.row, col: under.col } });
    else if (selection && row >= 0)
      useSelection.setState({ selection: { row, col: selection.col } });
  }

  const time = formatTime(isoTime(timeMs));
  const spectra = trace?.flight.has_spectra
    ? trace.flight
    : outing.flights.find(({ has_spectra }) => has_spectra);
  const warnings = outingWarnings(outings, outing, rowTimes ? undefined : swath);
  return (
    <>
      <div className="toolbar">
        {outings.length > 1 && (
          <Select
            label="Day"
            value={String(outing.startMs)}
            options={outings.map((one) => ({
              value: String(one.startMs),
              label: describeOuting(one),
            }))}
            onChange={(startMs) => move(Number(startMs))}
          />
        )}
        <span className="row scrubber">
          {outing.endMs > outing.startMs && (
            <RangeSlider
              label="Flight time"
              text={time}
              min={outing.startMs}
              max={outing.endMs}
              step={1000}
              value={timeMs}
              onChange={move}
            />
          )}
          <time className="unbroken">{time}</time>
        </span>
        <button type="button" onClick={startNote}>
          <NotebookPen aria-hidden />
          Add a note
        </button>
        <ReadingOptions />
        <ShadowCalculator />
      </div>
      {warnings.length > 0 && <p className="plot-summary caution">{warnings.join(' ')}</p>}
      <div className="beside">
        {trace && (
          <SeriesPlot flights={outing.flights} trace={trace} timeMs={timeMs} onTime={move} />
        )}
        {trace && along && (
          <SatellitePlot flight={trace.flight} along={along} timeMs={timeMs} onTime={move} />
        )}
        {spectra && <SpectrumPlot flight={spectra} timeMs={timeMs} />}
        {sonde && <SondePlot sondes={outing.sondes} sonde={sonde} />}
      </div>
    </>
  );
}
