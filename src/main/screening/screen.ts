/** How a screen and its tests are declared. Everything that users see of a test comes from here. */
import type { Branch } from '../../shared/api/session';
import type { Sensor } from '../../shared/model/products';
import type { Scene, Setting } from '../physics/scene';

/** The scene's field that holds the SST being judged: ours, or failing that the producer's. */
export const TESTED_SST = 'sst_tested';

/** The scene's field that holds the result of any retrieval, chosen or not. */
export function retrievalField(id: string): string {
  return `retrieval:${id}`;
}

/** Something measured at every pixel. */
export interface Quantity {
  label: string;
  units: string;
  needs: string[];
  values(scene: Scene): Float32Array;
  /** Why it can be missing although everything it needs is there. */
  gap?: string;
  /** Of a decision tree: the way that one pixel takes through it. */
  branches?(scene: Scene, index: number): Branch[];
}

/** Where a check applies. */
export interface Condition {
  /** Completes "applies only …". */
  label: string;
  needs: string[];
  /** The keys of the thresholds that it reads. */
  follows?: string[];
  mask(scene: Scene, thresholds: Thresholds): Uint8Array;
}

export interface Limit {
  /** Unique within its test; checks that share a name share one setting. */
  name: string;
  label: string;
  bound: 'min' | 'max';
  standard: number;
  /** Where the limit differs from pixel to pixel. The setting is then added to this. */
  curve?: Quantity;
}

export interface Check {
  quantity: Quantity;
  /** Without a limit, the check only asks that the quantity has a value. */
  limit?: Limit;
  when?: Condition[];
  /** Dropped for a sensor that has no such band, rather than holding up the test. */
  optional?: boolean;
}

/** A test fails where any of its checks does. */
export interface Test {
  id: string;
  name: string;
  citation: string;
  /** Its place in the flag word of outputs. */
  bit: number;
  /** What failing does to the quality level. */
  effect: { atMost: number } | { atMostValueOf: Quantity } | 'lowers' | 'none';
  checks: Check[];
  /** The screen relies on it, so the user is warned if it cannot run. */
  isMain?: boolean;
  /** Why it can never run. */
  unavailable?: string;
  /** A guess or a departure from the source, stated wherever the test runs. */
  assumption?: string;
}

/** Overrides of standard limits, keyed "TEST.limit". */
/** A test that takes its bit, and what else it leaves out, from its screen. */
export type Declaration = Omit<Test, 'citation' | 'bit' | 'effect'> & Partial<Test>;

export type Thresholds = Record<string, number>;

/** What a screen adapts its tests to. */
export interface ScreenContext {
  sensor?: Sensor;
  platform: string;
  /** The columns are a whole scan, so its edges are known. */
  fullWidth: boolean;
  isMicrowave?: boolean;
  /** Whether the files give a field. */
  has(name: string): boolean;
  /** Of the chosen retrieval. */
  family?: string;
  /** Those that the recipe changes. */
  settings?: Record<string, number>;
}

export interface Screen {
  id: string;
  name: string;
  /** Whether it can be the default. */
  suits(context: ScreenContext): boolean;
  settings?: Setting[];
  usesClearSky?: boolean;
  tests(context: ScreenContext): Test[];
  assumptions(context: ScreenContext): string[];
}

export function thresholdKey(test: Test, limit: Limit): string {
  return `${test.id}.${limit.name}`;
}

export function limitValue(test: Test, limit: Limit, thresholds: Thresholds): number {
  return thresholds[thresholdKey(test, limit)] ?? limit.standard;
}

export function describeEffect({ effect }: Test): string {
  if (effect === 'none') return 'recorded only';
  if (effect === 'lowers') return 'lowers quality by one';
  return `quality at most ${'atMost' in effect ? effect.atMost : 'that level'}`;
}
