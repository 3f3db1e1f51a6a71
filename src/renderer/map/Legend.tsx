import { range } from 'd3-array';
import { ChevronDown, ChevronUp } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { PointsSummary, TrackSummary } from '../../shared/api/session';
import {
  CASE_COLOUR,
  type Palette,
  POINT_COLOUR,
  SECOND_FLAG_COLOUR,
  SHAPE_COLOUR,
  SONDE_COLOUR,
} from '../../shared/colour/palette';
import { neutralField } from '../../shared/model/field-names';
import { counted, formatCount, formatOffset } from '../../shared/model/format';
import { LIDAR_CLASSES, type LidarClass } from '../../shared/model/lidar-classes';
import { useFlight } from '../campaign/campaign-state';
import { IconButton } from '../controls/IconButton';
import { Key } from '../controls/Key';
import { useLayerChoices, useOpacity } from '../layers/layer-state';
import type { Picture } from '../layers/picture';
import { CLOUD_BAND } from '../layers/use-layers';
import { useSession } from '../session/session-state';
import { ColourBar } from './ColourBar';
import { CLOUD_GREYS } from './swath-shaders';
import type { Marking } from './view';

const GREY_STEPS = 64;
const CLOUD_COLOURS = Uint8Array.from(
  range(GREY_STEPS).flatMap((step) => {
    const [cold, warm] = CLOUD_GREYS;
    const grey = 255 * (cold + ((warm - cold) * step) / (GREY_STEPS - 1));
    return [grey, grey, grey, 255];
  }),
);

function describeOffset({ offset_s }: TrackSummary): string {
  if (!offset_s) return 'not over the swath';
  const [first, last, middle] = [offset_s.min, offset_s.max, offset_s.median].map((s) =>
    formatOffset(s * 1000),
  );
  return `${offset_s.max - offset_s.min > 30 && first !== last ? `${first} to ${last}` : middle} the swath`;
}

function describePoints({ product: kind, records, lat, near_swath }: PointsSummary): string {
  const product = kind === 'Table' ? 'In situ' : kind;
  if (lat.length === records) return `${product}: ${counted(records, 'record')}`;
  const when = near_swath ? ', within 12 hours of the swath' : '';
  return `${product}: ${formatCount(lat.length)} of ${formatCount(records)} records shown${when}`;
}

/** The fields whose names do not say whose they are. */
function useTitle({ name, label }: Picture['field']): string {
  const isProducers = useSession((state) => state.whose === 'producer');
  const isRetrieved = useSession(({ own, session }) =>
    own.retrieval === undefined ? session?.swath?.usual.retrieval : own.retrieval,
  );
  const titles: Record<string, string> = {
    sst_retrieved: "Swathscope's SST",
    sst_difference: `${isProducers || !isRetrieved ? "Producer's" : "Swathscope's"} SST − reference`,
    quality: isProducers ? "Producer's quality" : "Swathscope's quality",
  };
  return titles[name] ?? label;
}

function FlagKeys({ picture, palette }: { picture: Picture; palette: Palette }): ReactElement {
  const { overlayName, flaggedCount, secondCount = 0, isDisagreement } = picture;
  const isOfProducer = useSession((state) => state.whose === 'difference');
  const count = (pixels?: number): string =>
    pixels === undefined ? 'not counted yet' : counted(pixels, 'pixel');
  if (!isDisagreement)
    return <Key colour={palette.flagged} label={`${overlayName} (${count(flaggedCount)})`} />;
  const [first, second] = isOfProducer ? ['to us', 'to the producer'] : ['in A', 'in B'];
  return (
    <>
      <Key
        colour={palette.flagged}
        label={`Clear only ${second} (${count(flaggedCount && flaggedCount - secondCount)})`}
      />
      <Key
        colour={SECOND_FLAG_COLOUR}
        label={`Clear only ${first} (${count(picture.secondCount)})`}
      />
    </>
  );
}

function PictureKey({
  picture,
  palette,
  side,
}: {
  picture: Picture;
  palette: Palette;
  side?: string;
}): ReactElement | null {
  const { field, greyBelow, opacity, cloudLimits } = picture;
  const title = `${side ? `${side}: ` : ''}${useTitle(field)}`;
  if (opacity.field === 0) return null;
  return (
    <>
      {field.channels
        ? [title, ...field.channels].map((text) => <span key={text}>{text}</span>)
        : picture.hasColours && <ColourBar name="Colour bar" title={title} {...picture} />}
      <div className="legend-row">
        {picture.hasGreys && !cloudLimits && (
          <Key colour={palette.greyed} label={`Quality under ${greyBelow}`} />
        )}
        {picture.hasGaps && <Key colour={palette.noValue} label="No value" />}
      </div>
    </>
  );
}

function FlightKey(): ReactElement | null {
  const { trace, outing } = useFlight();
  if (useOpacity('flight') === 0) return null;
  return (
    <>
      {trace && (
        <ColourBar
          name="Colours of the flight"
          title={`Flight track: ${trace.field.label}`}
          {...trace}
        />
      )}
      {Boolean(outing?.sondes.length) && <Key colour={SONDE_COLOUR} label="Dropsonde" />}
    </>
  );
}

interface Props {
  picture?: Picture;
  second?: Picture;
  /** Those that are in view. */
  markings: Marking[];
  palette: Palette;
  tracks: TrackSummary[];
  points: PointsSummary[];
  /** The scan image has no flight. */
  isMap: boolean;
  isStale: boolean;
}

/** Of what is on the map, and nothing else. */
export function Legend({
  picture,
  second,
  markings,
  palette,
  tracks,
  points,
  isMap,
  isStale,
}: Props): ReactElement {
  const [isFolded, setFolded] = useState(false);
  const sides = useLayerChoices((state) => state.stacked) ? ['Under', 'Over'] : ['Left', 'Right'];
  const present = new Set(tracks.flatMap((track) => track.classes));
  const classes = (Object.keys(LIDAR_CLASSES) as LidarClass[]).filter((name) => present.has(name));
  const hasBuoys = useOpacity('buoys') > 0 && isMap;
  const buoys = points.filter(({ campaign, lat }) => hasBuoys && !campaign && lat.length > 0);
  const has = (colour: string): boolean => markings.some((marking) => marking.colour === colour);
  return (
    <section
      className={`legend${isStale ? ' stale' : ''}${isFolded ? ' folded' : ''}`}
      aria-label="Legend"
    >
      <IconButton
        icon={isFolded ? ChevronUp : ChevronDown}
        label={isFolded ? 'Unfold the key' : 'Fold the key'}
        onClick={() => setFolded(!isFolded)}
      />
      {picture && <PictureKey picture={picture} palette={palette} side={second && sides[0]} />}
      {second && <PictureKey picture={second} palette={palette} side={sides[1]} />}
      {picture?.cloudLimits && (
        <ColourBar
          name="Greys of rejected pixels"
          title="Rejected: 11 µm"
          field={neutralField(CLOUD_BAND)}
          colours={CLOUD_COLOURS}
          limits={picture.cloudLimits}
        />
      )}
      {picture?.overlayName && picture.opacity.flag > 0 && (
        <FlagKeys picture={picture} palette={palette} />
      )}
      {tracks.length > 0 && (
        <div className="legend-row">
          <span className="legend-title">
            CALIPSO{picture && `, ${tracks.map(describeOffset).join('; ')}`}
          </span>
          {classes.map((name) => (
            <Key key={name} {...LIDAR_CLASSES[name]} />
          ))}
        </div>
      )}
      {isMap && <FlightKey />}
      <div className="legend-row">
        {has(CASE_COLOUR) && <Key colour={CASE_COLOUR} label="Case" />}
        {has(SHAPE_COLOUR) && <Key colour={SHAPE_COLOUR} label="Selection" />}
        {buoys.map((file) => (
          <Key key={file.name} colour={POINT_COLOUR} label={describePoints(file)} />
        ))}
      </div>
    </section>
  );
}
