import { extent, least, leastIndex } from 'd3-array';
import { type ReactElement, useState } from 'react';
import type { Campaign } from '../../shared/api/campaign';
import { axisLabel, formatNumber, formatTime, isoTime } from '../../shared/model/format';
import { drawFlightSeries, drawSkewT } from '../../shared/plots/campaign-plots';
import { Select } from '../controls/Select';
import { openFiles } from '../files/open-files';
import { Figure } from '../plots/Figure';
import { useSelection } from '../session/selection-state';
import { useSession } from '../session/session-state';
import { useCampaign, useFlightView } from './campaign-state';
import { ReadingOptions } from './ReadingOptions';
import { ShadowCalculator } from './ShadowCalculator';

function TimeSlider({ flights, sondes, row_times }: Campaign): ReactElement | null {
  const timeMs = useFlightView((view) => view.timeMs);
  const [start, end] = extent([
    ...flights.flatMap(({ times }) => times),
    ...sondes.map(({ time }) => Date.parse(time ?? '')),
  ]);
  if (start === undefined || end === undefined || start === end) return null;

  function move(toMs: number): void {
    useFlightView.setState({ timeMs: toMs, sonde: undefined });
    const { selection } = useSelection.getState();
    const { session } = useSession.getState();
    const row =
      leastIndex(row_times ?? [], (rowMs) => Math.abs((rowMs ?? Number.NaN) - toMs)) ?? -1;
    if (row >= 0)
      useSelection.setState({
        selection: { row, col: selection?.col ?? (session?.swath?.cols ?? 0) >> 1 },
      });
  }
  const text = formatTime(isoTime(timeMs ?? end));
  return (
    <span className="row grow">
      <input
        className="grow"
        type="range"
        aria-label="Flight time"
        aria-valuetext={text}
        min={start}
        max={end}
        step={1000}
        value={timeMs ?? end}
        onChange={({ target }) => move(Number(target.value))}
      />
      {text.slice(11)}
    </span>
  );
}

function FlightPlots({ flights, sondes }: Campaign): ReactElement {
  const { timeMs, sonde: chosen } = useFlightView();
  const [variable, setVariable] = useState<string>();
  const series = flights.flatMap((flight, at) =>
    flight.fields.map((field) => ({ id: `${at} ${field.name}`, flight, field })),
  );
  const shown =
    series.find(({ id }) => id === variable) ??
    series.find(({ field }) => /alt/i.test(field.name) || field.name.startsWith('bt_')) ??
    series.at(0);
  const sonde =
    sondes.find(({ name }) => name === chosen) ??
    least(sondes, ({ time }) => Math.abs(Date.parse(time ?? '') - (timeMs ?? Number.NaN))) ??
    sondes.at(0);
  return (
    <div className="beside">
      {shown && (
        <div className="plot-body">
          <div className="view-options">
            <Select
              label="Plot"
              value={shown.id}
              options={series.map(({ id, field }) => ({ value: id, label: field.label }))}
              onChange={setVariable}
            />
          </div>
          <Figure
            name="flight"
            rows={() =>
              shown.flight.times.map((ms, at) => ({
                time: isoTime(ms),
                [axisLabel(shown.field)]: shown.field.values[at],
              }))
            }
            draw={(frame) =>
              drawFlightSeries(shown.flight, shown.field, { ...frame, selected: timeMs })
            }
          />
        </div>
      )}
      {sonde && (
        <div className="plot-body">
          <div className="view-options">
            <Select
              label="Sonde"
              value={sonde.name}
              options={sondes.map(({ name, time }) => ({
                value: name,
                label: `${formatTime(time).slice(11, 16)}, ${name}`,
              }))}
              onChange={(name) => useFlightView.setState({ sonde: name })}
            />
            <span className="muted">
              {sonde.condensation
                ? `LCL ${formatNumber(sonde.condensation.temperature, 1)} K`
                : 'No air near the sea'}
            </span>
          </div>
          <Figure
            name="sonde"
            rows={() => sonde.levels}
            draw={(frame) => drawSkewT(sonde, frame)}
          />
        </div>
      )}
    </div>
  );
}

export function FlightPane(): ReactElement {
  const { data: campaign, error } = useCampaign();
  const hasFlight = campaign && campaign.flights.length + campaign.sondes.length > 0;
  return (
    <>
      <div className="toolbar">
        {campaign && <TimeSlider {...campaign} />}
        <ReadingOptions />
        <ShadowCalculator />
      </div>
      {error && <p className="empty problem">{error.message}</p>}
      {hasFlight ? (
        <FlightPlots {...campaign} />
      ) : (
        <p className="empty">
          Open aircraft spectra, ICARTT navigation or dropsondes, or{' '}
          <button type="button" className="link" onClick={() => openFiles('demo-flight')}>
            the synthetic demo flight
          </button>
        </p>
      )}
    </>
  );
}
