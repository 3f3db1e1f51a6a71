import type { ReactElement } from 'react';
import type { Probe } from '../../shared/api/session';
import { neutralField, QUALITY_NAMES } from '../../shared/model/field-names';
import {
  formatPosition,
  formatSigned,
  formatTime,
  formatValue,
  withUnits,
} from '../../shared/model/format';
import { describeCheck } from '../../shared/text/describe-check';
import { Facts } from '../controls/Facts';
import { Section } from '../controls/Section';

const TEMPERATURES = ['sst_retrieved', 'sst', 'sst_reference', 'sst_difference'];
const ANGLES = ['scan_angle', 'sensor_zenith', 'solar_zenith'];

function valueFacts({ values, missing }: Probe, names: string[]): [string, string][] {
  return names
    .filter((name) => name in values)
    .map((name) => {
      const { label, units } = neutralField(name);
      const text =
        name === 'sst_difference'
          ? withUnits(formatSigned(values[name], 2), units)
          : formatValue(values[name], units);
      return [label, missing[name] ?? text];
    });
}

export function Verdict({ probe }: { probe: Probe }): ReactElement {
  const level = probe.values.quality ?? 0;
  const unjudged = level > 0 && !probe.screened;
  return (
    <section className="verdict" aria-label="Verdict">
      <div className="row">
        <strong className={`level level-${unjudged ? 'unjudged' : level}`}>
          Quality {level}: {unjudged ? 'not screened' : QUALITY_NAMES[level]}
        </strong>
        {probe.retrieval?.first_guess_assumed && (
          <span className="assumed">first guess assumed</span>
        )}
        {probe.synthetic && <span className="synthetic">Synthetic</span>}
      </div>
      <p>{probe.quality_reason}</p>
      <ul>
        {probe.tests
          .filter(({ outcome }) => outcome === 'failed')
          .map((test) => (
            <li key={test.id} className="reading problem">
              {test.name}: {describeCheck(test)}
            </li>
          ))}
      </ul>
      <Facts facts={valueFacts(probe, TEMPERATURES)} />
    </section>
  );
}

export function Place({ probe }: { probe: Probe }): ReactElement {
  const scan: [string, string][] =
    probe.scan === null ? [] : [['Instrument', `scan ${probe.scan}, detector ${probe.detector}`]];
  return (
    <Section title="Place">
      <Facts
        facts={[
          ['Pixel', `row ${probe.row}, column ${probe.col}`],
          ...scan,
          ['Position', formatPosition(probe.values.lat, probe.values.lon)],
          ['Time', formatTime(probe.time)],
          ...valueFacts(probe, ANGLES),
        ]}
      />
    </Section>
  );
}
