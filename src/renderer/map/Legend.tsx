import { ticks } from 'd3-array';
import { type ReactElement, useEffect, useRef } from 'react';
import type { PointsSummary, TrackSummary } from '../../shared/api/session';
import { isQualityField } from '../../shared/colour/limits';
import { COLOUR_TABLE_SIZE } from '../../shared/colour/maps';
import { counted, formatCount, formatNumber, formatOffset } from '../../shared/model/format';
import { LIDAR_CLASSES, type LidarClass } from '../../shared/model/lidar-classes';
import { useCampaign } from '../campaign/campaign-state';
import { Key } from '../controls/Key';
import type { Picture } from '../layers/picture';
import { CASE_COLOUR, type Palette, POINT_COLOUR, SONDE_COLOUR } from './palette';
import type { Marking } from './view';

const MAIN_CLASSES: LidarClass[] = ['clear', 'thin_cirrus', 'other_cirrus', 'other_cloud'];

function ColourBar({ picture: { colours, limits, field } }: { picture: Picture }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const image = new ImageData(new Uint8ClampedArray(colours), COLOUR_TABLE_SIZE);
    canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
  }, [colours]);
  const [low, high] = limits;
  return (
    <figure className="colour-bar" aria-label="Colour bar">
      <figcaption>{field.units ? `${field.label} (${field.units})` : field.label}</figcaption>
      <div>
        <canvas ref={canvas} width={COLOUR_TABLE_SIZE} height={1} />
        <div className="colour-ticks">
          {ticks(low, high, isQualityField(field.name) ? 6 : 4).map((tick) => (
            <span key={tick} style={{ left: `${(100 * (tick - low)) / (high - low)}%` }}>
              {formatNumber(tick)}
            </span>
          ))}
        </div>
      </div>
    </figure>
  );
}

function describeOffset({ offset_s }: TrackSummary): string {
  if (!offset_s) return 'not over the swath';
  const [first, last, middle] = [offset_s.min, offset_s.max, offset_s.median].map((s) =>
    formatOffset(s * 1000),
  );
  return `${offset_s.max - offset_s.min > 30 && first !== last ? `${first} to ${last}` : middle} the swath`;
}

function describePoints({ product, records, lat, near_swath }: PointsSummary): string {
  if (lat.length === records) return `${product}: ${counted(records, 'record')}`;
  const when = near_swath ? ', within 12 hours of the swath' : '';
  return `${product}: ${formatCount(lat.length)} of ${formatCount(records)} records shown${when}`;
}

function PictureKey({
  picture,
  palette,
  side,
}: {
  picture: Picture;
  palette: Palette;
  side?: string;
}): ReactElement {
  const { field, greyBelow, overlayName, flaggedCount } = picture;
  const count = flaggedCount === undefined ? 'not counted yet' : counted(flaggedCount, 'pixel');
  return (
    <div className="legend-row">
      {side && <b>{side}</b>}
      {field.channels
        ? [field.label, ...field.channels].map((text) => <span key={text}>{text}</span>)
        : picture.hasColours && <ColourBar picture={picture} />}
      {greyBelow > 0 && <Key colour={palette.greyed} label={`Quality under ${greyBelow}`} />}
      {picture.hasGaps && <Key colour={palette.noValue} label="No value" />}
      {overlayName && <Key colour={palette.flagged} label={`${overlayName} (${count})`} />}
    </div>
  );
}

interface Props {
  picture?: Picture;
  second?: Picture;
  markings: Marking[];
  palette: Palette;
  tracks: TrackSummary[];
  points: PointsSummary[];
  isStale: boolean;
}

export function Legend({
  picture,
  second,
  markings,
  palette,
  tracks,
  points,
  isStale,
}: Props): ReactElement {
  const campaign = useCampaign().data;
  const present = new Set(tracks.flatMap((track) => track.classes));
  const classes = (Object.keys(LIDAR_CLASSES) as LidarClass[]).filter(
    (name) =>
      present.has(name) || (MAIN_CLASSES.includes(name) && !present.has('cirrus_unknown_depth')),
  );
  return (
    <section className={isStale ? 'legend stale' : 'legend'} aria-label="Legend">
      {picture && <PictureKey picture={picture} palette={palette} side={second && 'Left'} />}
      {second && <PictureKey picture={second} palette={palette} side="Right" />}
      <div className="legend-row">
        {tracks.length > 0 && (
          <>
            <span>CALIPSO{picture && `, ${tracks.map(describeOffset).join('; ')}`}</span>
            {classes.map((name) => (
              <Key key={name} {...LIDAR_CLASSES[name]} />
            ))}
          </>
        )}
        {markings.some(({ colour }) => colour === CASE_COLOUR) && (
          <Key colour={CASE_COLOUR} label="Case" />
        )}
        {points.length > 0 && campaign && campaign.flights.length > 0 && (
          <Key colour={palette.coast} label="Flight track" />
        )}
        {points.length > 0 && campaign && campaign.sondes.length > 0 && (
          <Key colour={SONDE_COLOUR} label="Dropsonde" />
        )}
        {points
          .filter((file) => !file.campaign)
          .map((file) => (
            <Key key={file.name} colour={POINT_COLOUR} label={describePoints(file)} />
          ))}
      </div>
    </section>
  );
}
