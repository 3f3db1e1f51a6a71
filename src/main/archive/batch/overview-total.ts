/** Adds granules up by day, for the views of an archive. */
import { ascending, extent, median, rollups, sum } from 'd3-array';
import type {
  ArchiveDay,
  DailyMean,
  DayGranule,
  Hovmoller,
  Overview,
} from '../../../shared/api/overview';
import { cellMapOf } from '../../analysis/cell-map';
import { certaintyOf } from '../../analysis/intervals';
import { addToPlace, centreOf, noPlaces, type PlaceSums } from '../../analysis/places';
import { addSums } from '../../analysis/sums';
import { ANGLE_STEP_DEG, type OverviewPart } from '../../questions/bias/overview-part';
import type { GranuleResult } from './store';

const MAP_STEPS_DEG = [0.5, 1, 2];
const MOST_MAP_CELLS = 12_000;
const LATITUDE_STEPS_DEG = [1, 2, 5];
const MOST_LATITUDES = 40;
/** A day is odd so many robust standard deviations from the median, of at least so many days. */
const ODD = { deviations: 3, leastDays: 5 };
/** Rounding must not make one odd among days that are all the same. */
const LEAST_ODD = 0.01;
/** The median absolute deviation of a unit Gaussian. */
const GAUSSIAN_MAD = 0.6745;
const LIGHTS = ['all', 'day', 'night'] as const;

interface DaySums extends Record<(typeof LIGHTS)[number], PlaceSums> {
  /** Keyed by whole degrees, and by the bins' numbers. */
  latitudes: PlaceSums;
  angles: PlaceSums;
}

function meanOf(places: PlaceSums): DailyMean | null {
  const count = sum(Object.values(places.counts));
  return count > 0
    ? { count, mean: sum(Object.values(places.sums)) / count, ...certaintyOf(places) }
    : null;
}

function latitudesOf({ counts, sums }: PlaceSums): PlaceSums {
  const belts = noPlaces();
  for (const key of Object.keys(counts)) {
    const centre = centreOf(Number.parseInt(key, 10));
    if (centre) addToPlace(belts, Math.floor(centre.lat), sums[key], counts[key]);
  }
  return belts;
}

/** Day and night are judged apart, since a change in their shares moves the mean of both. */
function withOddMarked(days: ArchiveDay[]): ArchiveDay[] {
  const lights = days.some(({ day, night }) => day ?? night)
    ? (['day', 'night'] as const)
    : (['all'] as const);
  const tests = lights.map((light) => {
    const means = days.flatMap((one) => one[light]?.mean ?? []);
    const usual = median(means) ?? 0;
    const reach =
      (ODD.deviations * (median(means, (mean) => Math.abs(mean - usual)) ?? 0)) / GAUSSIAN_MAD;
    return ({ [light]: own }: ArchiveDay): boolean => {
      if (!own || means.length < ODD.leastDays) return false;
      const halfWidth = own.interval ? own.interval[1] - own.mean : 0;
      return Math.abs(own.mean - usual) > Math.max(reach, halfWidth, LEAST_ODD);
    };
  });
  return days.map((day) => ({ ...day, odd: tests.some((isOdd) => isOdd(day)) }));
}

export class OverviewTotal {
  private readonly days = new Map<string, { sums: DaySums; granules: DayGranule[] }>();
  private readonly files = new Map<string, number>();

  /** `places` are of all the granule's samples. */
  add(
    { path, start, companion_paths = [] }: GranuleResult,
    places: PlaceSums,
    { light, angles }: OverviewPart,
    thin: (places: PlaceSums) => PlaceSums,
  ): void {
    if (!start) return;
    const date = start.slice(0, 10);
    const day = this.days.get(date) ?? { sums: {} as DaySums, granules: [] };
    this.days.set(date, day);
    addSums(day.sums, {
      all: thin(places),
      day: thin(light.day),
      night: thin(light.night),
      latitudes: latitudesOf(places),
      angles,
    });
    for (const file of companion_paths)
      this.files.set(file, this.files.get(file) ?? this.files.size);
    const count = sum(Object.values(places.counts));
    day.granules.push({
      path,
      start,
      count,
      mean: count > 0 ? sum(Object.values(places.sums)) / count : null,
      companions: companion_paths.map((file) => this.files.get(file) as number),
    });
  }

  private inOrder(): [string, { sums: DaySums; granules: DayGranule[] }][] {
    return [...this.days].sort(([a], [b]) => (a < b ? -1 : 1));
  }

  /** `keyDeg` is the width of the bins that were summed. */
  private hovmoller(name: 'latitudes' | 'angles', keyDeg: number, step: number): Hovmoller {
    const cells = this.inOrder().flatMap(
      ([
        date,
        {
          sums: {
            [name]: { counts, sums },
          },
        },
      ]) =>
        rollups(
          Object.keys(counts),
          (keys) => [sum(keys, (key) => counts[key]), sum(keys, (key) => sums[key])],
          (key) => step * Math.floor((Number(key) * keyDeg) / step),
        )
          .sort(([a], [b]) => a - b)
          .map(([from, [count, total]]) => ({ date, from, count, mean: total / count })),
    );
    return { step, cells };
  }

  /** `whole` is of all the granules' samples. */
  finish(whole: PlaceSums): Omit<Overview, 'read'> {
    const placed = Object.keys(whole.counts).flatMap((key) => {
      const centre = centreOf(Number.parseInt(key, 10));
      return centre ? { ...centre, count: whole.counts[key], sum: whole.sums[key] } : [];
    });
    const [south = 0, north = 0] = extent(placed, ({ lat }) => lat);
    const step = LATITUDE_STEPS_DEG.find((one) => north - south <= MOST_LATITUDES * one) as number;
    const days = this.inOrder().map(([date, { sums, granules }]): ArchiveDay => {
      const [all, day, night] = LIGHTS.map((light) => meanOf(sums[light]));
      return {
        date,
        all,
        day,
        night,
        odd: false,
        granules: granules.toSorted((a, b) => ascending(a.start, b.start)),
      };
    });
    return {
      map: cellMapOf(placed, MAP_STEPS_DEG, MOST_MAP_CELLS),
      days: withOddMarked(days),
      latitude: this.hovmoller('latitudes', 1, step),
      scan_angle: this.hovmoller('angles', ANGLE_STEP_DEG, ANGLE_STEP_DEG),
      files: [...this.files.keys()],
    };
  }
}
