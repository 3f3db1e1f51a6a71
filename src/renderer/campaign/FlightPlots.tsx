import { extent } from 'd3-array';
import { type ReactElement, useCallback } from 'react';
import type { AlongFlight, Flight, FlightSpectrum, SondeProfile } from '../../shared/api/campaign';
import {
  axisLabel,
  formatNumber,
  formatOffset,
  formatTime,
  formatValue,
  isoTime,
} from '../../shared/model/format';
import { drawSkewT } from '../../shared/plots/campaign-plots';
import { drawAlongFlight, drawFlightSeries } from '../../shared/plots/flight-plots';
import type { PlotFrame } from '../../shared/plots/frame';
import { drawWholeSpectrum } from '../../shared/plots/spectrum-plot';
import { Select } from '../controls/Select';
import { Figure } from '../plots/Figure';
import { useEngineJson } from '../session/queries';
import { type FlightTrace, pointAt, useFlightView, variableKey } from './campaign-state';

const clock = (iso: string | null): string => formatTime(iso).slice(11);

interface Scrubbed {
  timeMs: number;
  onTime(timeMs: number): void;
}

export function SeriesPlot({
  flights,
  trace,
  timeMs,
  onTime,
}: Scrubbed & { flights: Flight[]; trace: FlightTrace }): ReactElement {
  const { flight, field } = trace;
  const options = flights.flatMap((one) =>
    one.fields.map(({ name, label }) => ({
      value: variableKey(one, name),
      label,
      group: flights.length > 1 ? one.name : undefined,
    })),
  );
  return (
    <div className="plot-body">
      <div className="view-options">
        <Select
          bare
          label="Colour the track by"
          value={variableKey(flight, field.name)}
          options={options}
          onChange={(variable) => useFlightView.setState({ variable })}
        />
        <span className="muted unbroken">
          {formatValue(field.values[pointAt(flight, timeMs)], field.units)}
        </span>
      </div>
      <Figure
        name="flight"
        rows={() =>
          flight.times.map((ms, at) => ({
            time: isoTime(ms),
            [axisLabel(field)]: field.values[at],
          }))
        }
        draw={(frame) => drawFlightSeries(flight, field, { ...frame, selected: timeMs })}
        onBrush={({ x }) => onTime(Number(x[0]))}
      />
    </div>
  );
}

export function SatellitePlot({
  flight,
  along,
  timeMs,
  onTime,
}: Scrubbed & { flight: Flight; along: AlongFlight }): ReactElement {
  const { field, pixels } = along;
  const here = pixels.find(({ point }) => point === pointAt(flight, timeMs));
  const offsets = extent(pixels, ({ offset_s }) => offset_s).map((s = Number.NaN) =>
    formatOffset(1000 * s),
  );
  const when =
    typeof here?.offset_s === 'number' ? `, flown ${formatOffset(1000 * here.offset_s)}` : '';
  return (
    <div className="plot-body">
      <div className="view-options">
        <span className="muted clipped" title={`The flight is ${offsets.join(' to ')} the pixels.`}>
          Satellite:{' '}
          {here
            ? `${formatValue(here.value, field.units)}, quality ${here.quality}${when}`
            : 'no pixel here'}
        </span>
      </div>
      {pixels.length === 0 ? (
        <p className="empty">The flight does not pass over the swath.</p>
      ) : (
        <Figure
          name="satellite along the flight"
          rows={() =>
            pixels.map(({ point, value, ...pixel }) => ({
              time: isoTime(flight.times[point]),
              [axisLabel(field)]: value,
              ...pixel,
            }))
          }
          draw={(frame) => drawAlongFlight(flight, along, { ...frame, selected: timeMs })}
          onBrush={({ x }) => onTime(Number(x[0]))}
        />
      )}
    </div>
  );
}

export function SpectrumPlot({ flight, timeMs }: { flight: Flight; timeMs: number }): ReactElement {
  const request = { file: flight.name, timeMs: flight.times[pointAt(flight, timeMs)] };
  const { data, error, isPlaceholderData } = useEngineJson<FlightSpectrum>('spectrum', request);
  const { spectrum, bands = [] } = data ?? {};
  return (
    <div className={isPlaceholderData ? 'plot-body stale' : 'plot-body'}>
      <div className="view-options">
        <span className="muted clipped">Spectrum{data && ` at ${clock(data.time)}`}</span>
      </div>
      {error && <p className="empty problem">{error.message}</p>}
      {data && !spectrum && (
        <p className="empty">None then: {bands.at(0)?.missing ?? 'no record'}.</p>
      )}
      {spectrum && (
        <Figure
          name="flight spectrum"
          rows={() =>
            spectrum.wavenumber.map((wavenumber, at) => ({
              wavenumber,
              temperature: spectrum.temperature[at],
            }))
          }
          draw={(frame) => drawWholeSpectrum(spectrum, bands, frame)}
        />
      )}
    </div>
  );
}

export function SondePlot({
  sondes,
  sonde,
}: {
  sondes: SondeProfile[];
  sonde: SondeProfile;
}): ReactElement {
  const draw = useCallback((frame: PlotFrame) => drawSkewT(sonde, frame), [sonde]);
  return (
    <div className="plot-body">
      <div className="view-options">
        <Select
          bare
          label="Sonde"
          value={sonde.name}
          options={sondes.map(({ name, time }) => ({
            value: name,
            label: `Sonde of ${clock(time).slice(0, 5)}`,
            detail: name,
          }))}
          onChange={(name) => useFlightView.setState({ sonde: name })}
        />
        <span className="muted unbroken">
          {sonde.condensation
            ? `LCL ${formatNumber(sonde.condensation.temperature, 1)} K`
            : 'No air near the sea'}
        </span>
      </div>
      <Figure name="sonde" rows={() => sonde.levels} draw={draw} />
    </div>
  );
}
