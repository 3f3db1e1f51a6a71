import { basename } from 'node:path';
import { least, median } from 'd3-array';
import type { LidarReading, Probe, TrackSummary } from '../../shared/api/session';
import { FileError } from '../../shared/model/errors';
import { validRange } from '../../shared/model/fields';
import { formatOffset, isoTime, jsonNumber } from '../../shared/model/format';
import { lazy } from '../../shared/model/lazy';
import { type LidarTrack, timeAt } from '../../shared/model/products';
import { toVectors, vectorAt } from '../../shared/model/sphere';
import { MINUTE_MS } from '../../shared/model/units';
import { classifyColumn, nearestOnTrack, summariseColumn } from '../collocation/lidar-track';
import { cirrusAssumptions } from '../fields/derivations/cirrus';
import type { Granule } from '../fields/granule';
import type { Run } from '../fields/run';

/** The inspector shows the lidar's layers this far from its track, with the distance. */
const SHOWN_WITHIN_KM = 5;

const STALE_AFTER_MS = 30 * MINUTE_MS;

/** A lidar track beside the open swath, if there is one. */
export class Overpass {
  readonly name: string;
  readonly vectors = lazy(() => toVectors(this.track.lat, this.track.lon));

  /** The pixel under each record, or undefined outside the swath. */
  private readonly pixels = lazy((): (number | undefined)[] => {
    const index = this.granule?.index();
    return Array.from(
      this.track.lat,
      (lat, record) => index?.pixelUnder(lat, this.track.lon[record])?.index,
    );
  });

  private readonly offsets = lazy((): TrackSummary['offset_s'] => {
    const swath = this.granule?.swath;
    const seconds = this.pixels().map((pixel, record) =>
      swath && pixel !== undefined
        ? (this.track.times[record] - timeAt(swath, pixel)) / 1000
        : Number.NaN,
    );
    const [min, max] = validRange(seconds);
    return Number.isNaN(min) ? null : { min, median: median(seconds) as number, max };
  });

  constructor(
    readonly track: LidarTrack,
    private readonly granule?: Granule,
  ) {
    this.name = basename(track.path);
  }

  summary(): TrackSummary {
    const { lat, lon } = this.track;
    const cols = this.granule?.swath.cols ?? 1;
    return {
      name: this.name,
      detail: this.track.detail,
      lat: Array.from(lat, jsonNumber),
      lon: Array.from(lon, jsonNumber),
      classes: Array.from(lat, (_, record) => classifyColumn(this.track.column(record))),
      pixels: this.pixels().map((pixel) =>
        pixel === undefined ? null : [Math.floor(pixel / cols), pixel % cols],
      ),
      offset_s: this.offsets(),
    };
  }

  warnings(): string[] {
    if (!this.granule) return [];
    const offsets = this.offsets();
    if (!offsets)
      return [`${this.name} is from another place: its track does not cross the swath.`];
    if (Math.abs(offsets.median) * 1000 <= STALE_AFTER_MS) return [];
    return [
      `${this.name} passed ${formatOffset(offsets.median * 1000)} the swath, so it saw other clouds.`,
    ];
  }

  reading(record: number, distanceKm: number, pixelTimeMs: number): LidarReading {
    if (record >= this.track.records)
      throw new FileError(this.track.path, `it has no record ${record}`);
    const column = this.track.column(record);
    return {
      file: this.name,
      record,
      time: isoTime(this.track.times[record]),
      distance_km: Number(distanceKm.toFixed(3)),
      offset_s: jsonNumber((this.track.times[record] - pixelTimeMs) / 1000),
      class: classifyColumn(column),
      subvisual: summariseColumn(column).subvisual,
      layers: column.layers.map((layer) => ({
        type: layer.type,
        description: layer.description,
        top_km: jsonNumber(layer.topKm),
        base_km: jsonNumber(layer.baseKm),
        top_temperature: jsonNumber(layer.topTemperatureK),
        optical_depth: jsonNumber(layer.opticalDepth),
        opaque: layer.opaque,
      })),
      caveat: this.track.caveat,
      collocated: false,
      assumptions: [],
    };
  }
}

/** The record that a pixel is collocated with; failing that, the nearest, if it is near. */
export function lidarAt(
  overpasses: Overpass[],
  run: Run,
  index: number,
): Pick<Probe, 'lidar' | 'lidar_distance_km'> {
  const { granule } = run;
  const match = run.lidar?.matches().get(index);
  if (match) {
    const overpass = overpasses.find(({ track }) => track === match.track) as Overpass;
    const reading = overpass.reading(match.record, match.distanceKm, timeAt(granule.swath, index));
    return {
      lidar: { ...reading, collocated: true, assumptions: cirrusAssumptions(run) },
      lidar_distance_km: reading.distance_km,
    };
  }
  const approaches = overpasses.flatMap((overpass) => {
    const approach = nearestOnTrack(overpass.vectors(), vectorAt(granule.vectors(), index));
    return approach ? { overpass, ...approach } : [];
  });
  const nearest = least(approaches, ({ distanceKm }) => distanceKm);
  if (!nearest) return { lidar: null, lidar_distance_km: null };
  const { overpass, record, distanceKm } = nearest;
  const shown = distanceKm <= Math.max(SHOWN_WITHIN_KM, granule.index().spacingKm(index));
  return {
    lidar: shown ? overpass.reading(record, distanceKm, timeAt(granule.swath, index)) : null,
    lidar_distance_km: Number(distanceKm.toFixed(3)),
  };
}
