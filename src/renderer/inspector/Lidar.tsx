import type { ReactElement } from 'react';
import type { LidarLayerReading, Probe } from '../../shared/api';
import { formatNumber, formatOffset, formatValue } from '../../shared/format';
import { LIDAR_CLASSES } from '../../shared/lidar-classes';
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

export function Lidar({ probe: { lidar, lidar_distance_km } }: { probe: Probe }): ReactElement {
  if (!lidar) {
    return (
      <Section title="Lidar">
        <p className="muted">
          {lidar_distance_km === null
            ? 'Open a CALIOP cloud layer or VFM file to see the layers above this pixel.'
            : `The track passes ${formatNumber(lidar_distance_km, 0)} km away. Click on it to see its layers.`}
        </p>
      </Section>
    );
  }
  const { label, colour } = LIDAR_CLASSES[lidar.class];
  const when = lidar.offset_s === null ? '' : `, ${formatOffset(lidar.offset_s * 1000)} the pixel`;
  return (
    <Section title="Lidar" aside={`${formatNumber(lidar.distance_km, 1)} km away${when}`}>
      <strong>
        <span className="swatch" style={{ background: colour }} />
        {label}
      </strong>
      <ul>
        {lidar.layers.map((layer) => (
          <li key={`${layer.top_km} ${layer.base_km}`}>
            <span className="capitalised">{layer.description}</span>
            <span className="reading muted">{describeLayer(layer)}</span>
          </li>
        ))}
      </ul>
      {(lidar.class === 'clear' || lidar.class === 'cirrus_unknown_depth') && (
        <p className="muted">{lidar.caveat}</p>
      )}
    </Section>
  );
}
