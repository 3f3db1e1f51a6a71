import type { ReactElement } from 'react';
import type { LidarLayerReading, LidarReading, Probe } from '../../shared/api/session';
import { formatNumber, formatOffset, formatTime, formatValue } from '../../shared/model/format';
import { LIDAR_CLASSES } from '../../shared/model/lidar-classes';
import { Key } from '../controls/Key';
import { Section } from '../controls/Section';

function describeLayer({
  base_km,
  top_km,
  top_temperature,
  optical_depth,
  opaque,
}: LidarLayerReading): string {
  return [
    `${formatNumber(base_km, 2)} to ${formatNumber(top_km, 2)} km`,
    top_temperature !== null && `top ${formatValue(top_temperature, 'K')}`,
    optical_depth === null
      ? 'optical depth unknown'
      : `optical depth ${formatNumber(optical_depth, 3)}`,
    opaque && 'opaque, so the true base is lower',
  ]
    .filter(Boolean)
    .join(', ');
}

function Column({ reading }: { reading: LidarReading }): ReactElement {
  const { label, colour } = LIDAR_CLASSES[reading.class];
  return (
    <>
      <strong>
        <Key colour={colour} label={reading.subvisual ? `${label}, subvisual` : label} />
      </strong>
      <ul>
        {reading.layers.map((layer) => (
          <li key={`${layer.top_km} ${layer.base_km}`}>
            <span className="capitalised">{layer.description}</span>
            <span className="reading muted">{describeLayer(layer)}</span>
          </li>
        ))}
      </ul>
      {(reading.class === 'clear' || reading.class === 'cirrus_unknown_depth') && (
        <p className="muted">{reading.caveat}</p>
      )}
    </>
  );
}

function Correction({ probe: { values, missing, lidar } }: { probe: Probe }): ReactElement | null {
  if (!lidar?.collocated)
    return <p className="muted">Too far or too late to count as collocated.</p>;
  if (!('cirrus_bias' in values) || lidar.class !== 'thin_cirrus') return null;
  if (missing.cirrus_bias) return <p className="muted">No cold bias: {missing.cirrus_bias}.</p>;
  return (
    <>
      <table className="numbers" aria-label="Cirrus correction">
        <tbody>
          <tr>
            <th scope="row">Estimated cold bias</th>
            <td>{formatValue(values.cirrus_bias, 'K')}</td>
          </tr>
          <tr>
            <th scope="row">Corrected SST</th>
            <td>{formatValue(values.sst_corrected, 'K')}</td>
          </tr>
        </tbody>
      </table>
      <details className="muted">
        <summary>What the estimate rests on</summary>
        {lidar.assumptions.join(' ')}
      </details>
    </>
  );
}

/** A record that has no pixel beneath it. */
export function LidarRecord({ reading }: { reading: LidarReading }): ReactElement {
  return (
    <Section title="Lidar" aside={`record ${reading.record}, ${formatTime(reading.time)}`}>
      <Column reading={reading} />
    </Section>
  );
}

export function Lidar({ probe }: { probe: Probe }): ReactElement | null {
  const { lidar, lidar_distance_km } = probe;
  if (!lidar && lidar_distance_km === null) return null;
  if (!lidar) {
    return (
      <Section title="Lidar">
        <p className="muted">
          The track passes {formatNumber(lidar_distance_km, 0)} km away. Click on it to see its
          layers.
        </p>
      </Section>
    );
  }
  const when = lidar.offset_s === null ? '' : `, ${formatOffset(lidar.offset_s * 1000)} the pixel`;
  return (
    <Section title="Lidar" aside={`${formatNumber(lidar.distance_km, 1)} km away${when}`}>
      <Column reading={lidar} />
      <Correction probe={probe} />
    </Section>
  );
}
