import type { ReactElement } from 'react';
import type { Probe } from '../../shared/api/session';
import { neutralField } from '../../shared/model/field-names';
import { formatPosition, formatTime, formatValue } from '../../shared/model/format';
import { Facts } from '../controls/Facts';
import { Section } from '../controls/Section';

const ANGLES = ['scan_angle', 'sensor_zenith', 'solar_zenith'];

function angleFacts({ values, missing }: Probe): [string, string][] {
  return ANGLES.filter((name) => name in values).map((name) => [
    neutralField(name).label,
    missing[name] ?? formatValue(values[name], '°'),
  ]);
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
          ...angleFacts(probe),
        ]}
      />
    </Section>
  );
}
