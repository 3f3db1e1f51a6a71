/** The two-step localised regression of Alerskans et al. 2020, as Høyer et al. 2019 describe it. */
import { range } from 'd3-array';
import { RADIANS_PER_DEGREE, ZERO_CELSIUS_K } from '../../../shared/model/units';
import { MICROWAVE_CHANNELS } from '../../physics/microwave/frequencies';

export const REGRESSION_CHANNELS = [...MICROWAVE_CHANNELS, 'tb89v', 'tb89h'];

/** What one pixel or matchup offers; NaN where it lacks something. */
export interface Observation {
  /** In the order of `REGRESSION_CHANNELS`. */
  temperaturesK: ArrayLike<number>;
  incidenceDeg: number;
  /** The satellite's azimuth minus the wind's. */
  relativeWindDeg: number;
  latDeg: number;
  /** 1 or 0. */
  ascending: number;
  solarZenithDeg: number;
}

/** By name. "wind", "sst", "random" and "local" are global; the others belong to nodes. */
export type Sets = Record<string, number[]>;

export const SST_TERM_NAMES = [
  'constant',
  'θ − 55°',
  ...REGRESSION_CHANNELS.flatMap((name) => {
    const term = name.startsWith('tb23') ? `ln(290 − ${name})` : `(${name} − 150)`;
    return [term, `${term}²`];
  }),
  'wind',
  'cos φ',
  'sin φ',
  'cos 2φ',
  'sin 2φ',
];
/** The wind's terms are the first of the SST's: those up to 36.5 GHz. */
export const WIND_TERMS = 2 + 2 * MICROWAVE_CHANNELS.length;
export const WIND_TERM = SST_TERM_NAMES.indexOf('wind');
export const UNCERTAINTY_TERMS = 15;

export interface Axis {
  from: number;
  step: number;
  nodes: number;
}

export const AXES = {
  wind: { from: 0, step: 1, nodes: 21 },
  lat: { from: -90, step: 2, nodes: 91 },
  sstC: { from: -2, step: 2, nodes: 19 },
  sstWind: { from: 0, step: 2, nodes: 11 },
} satisfies Record<string, Axis>;

/** In nodes from the first, and held within them. */
export function positionOn({ from, step, nodes }: Axis, value: number): number {
  return Math.max(0, Math.min(nodes - 1, (value - from) / step));
}

const valueOn = ({ from, step }: Axis, node: number): number => from + node * step;
export const ORBITS = ['descending', 'ascending'];

export const SET_NAMES = {
  wind: (node: number): string => `wind ${valueOn(AXES.wind, node)}`,
  lat: (node: number, orbit?: string): string => `lat ${valueOn(AXES.lat, node)} ${orbit ?? 'any'}`,
  sst: (node: number, windNode: number): string =>
    `sst ${valueOn(AXES.sstC, node)} wind ${valueOn(AXES.sstWind, windNode)}`,
};

/** All but the wind's place, which the first step fills. */
export function fillTerms(observation: Observation, terms: Float64Array): void {
  terms[0] = 1;
  terms[1] = observation.incidenceDeg - 55;
  for (let at = 0; at < REGRESSION_CHANNELS.length; at++) {
    const kelvin = observation.temperaturesK[at];
    const term = at === 6 || at === 7 ? Math.log(290 - kelvin) : kelvin - 150;
    terms[2 + 2 * at] = term;
    terms[3 + 2 * at] = term * term;
  }
  const angle = observation.relativeWindDeg * RADIANS_PER_DEGREE;
  for (let harmonic = 1; harmonic <= 2; harmonic++) {
    terms[WIND_TERM + 2 * harmonic - 1] = Math.cos(harmonic * angle);
    terms[WIND_TERM + 2 * harmonic] = Math.sin(harmonic * angle);
  }
}

export function uncertaintyTerms(
  sstK: number,
  windMs: number,
  { solarZenithDeg, latDeg }: Observation,
): number[] {
  const sstC = sstK - ZERO_CELSIUS_K;
  const terms = [1, sstC, sstC ** 2, windMs, windMs ** 2, solarZenithDeg, solarZenithDeg ** 2];
  for (let p = 1; p <= 4; p++) {
    const angle = (latDeg * RADIANS_PER_DEGREE) / p;
    terms.push(Math.cos(angle), Math.sin(angle));
  }
  return terms;
}

/** A term whose coefficient is 0 may be missing. */
export function applySet(set: number[], terms: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < set.length; at++) if (set[at] !== 0) sum += set[at] * terms[at];
  return sum;
}

/** Linear between the two nodes around a position. */
function between(position: number, valueAt: (node: number) => number): number {
  if (Number.isNaN(position)) return position;
  const [node, share] = [Math.floor(position), position % 1];
  return share === 0 ? valueAt(node) : (1 - share) * valueAt(node) + share * valueAt(node + 1);
}

/** A node without a set of its own takes the global one. `terms` are those of `fillTerms`. */
export class TwoStep {
  private readonly byWind: number[][];
  /** Descending, ascending, and for an unknown orbit. */
  private readonly byLatitude: number[][][];
  private readonly bySst: number[][][];

  constructor(private readonly sets: Sets) {
    this.byWind = range(AXES.wind.nodes).map((node) => sets[SET_NAMES.wind(node)] ?? sets.wind);
    this.byLatitude = [...ORBITS, undefined].map((orbit) =>
      range(AXES.lat.nodes).map(
        (node) => sets[SET_NAMES.lat(node, orbit)] ?? sets[SET_NAMES.lat(node)] ?? sets.sst,
      ),
    );
    this.bySst = range(AXES.sstC.nodes).map((node) =>
      range(AXES.sstWind.nodes).map((windNode) => sets[SET_NAMES.sst(node, windNode)] ?? sets.sst),
    );
  }

  windMs(terms: Float64Array): number {
    const first = positionOn(AXES.wind, applySet(this.sets.wind, terms));
    return between(first, (node) => applySet(this.byWind[node], terms));
  }

  firstSstC({ latDeg, ascending }: Observation, terms: Float64Array): number {
    const sets = this.byLatitude[ascending] ?? this.byLatitude[ORBITS.length];
    return between(positionOn(AXES.lat, latDeg), (node) => applySet(sets[node], terms));
  }

  /** Blends what `read` takes from each of the last step's sets. */
  blend(observation: Observation, terms: Float64Array, read: (set: number[]) => number): number {
    const wind = positionOn(AXES.sstWind, terms[WIND_TERM]);
    return between(positionOn(AXES.sstC, this.firstSstC(observation, terms)), (node) =>
      between(wind, (windNode) => read(this.bySst[node][windNode])),
    );
  }

  /** Leaves the terms, the wind among them, in `terms`. */
  sstK(observation: Observation, terms: Float64Array): number {
    fillTerms(observation, terms);
    terms[WIND_TERM] = this.windMs(terms);
    const sstC = this.blend(observation, terms, (set) => applySet(set, terms));
    return Number.isFinite(sstC) ? ZERO_CELSIUS_K + sstC : Number.NaN;
  }

  /** The random and the locally systematic part. The global part is taken as 0. */
  uncertaintiesK(sstK: number, windMs: number, observation: Observation): number[] {
    const terms = uncertaintyTerms(sstK, windMs, observation);
    return [this.sets.random, this.sets.local].map((set) => Math.max(0, applySet(set, terms)));
  }
}
