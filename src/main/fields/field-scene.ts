import { marksOf, Slot } from '../../shared/model/cache';
import { InputError } from '../../shared/model/errors';
import { neutralField } from '../../shared/model/field-names';
import { compactValues } from '../../shared/model/fields';
import { inSentence } from '../../shared/model/format';
import type { Compact, Field, Sensor, Swath } from '../../shared/model/products';
import { type ClearSky, VAPOUR_GUESS } from '../physics/infrared/clear-sky';
import type { Scene, Setting } from '../physics/scene';
import { RETRIEVALS } from '../retrieval/retrievals';
import { retrievalField, TESTED_SST } from '../screening/screen';

/** Holds the latest result under each key, so its size does not grow as a recipe changes. */
type Memory = Map<string, { inputs: unknown[]; slot: Slot<unknown> }>;

/** Names for internal fields, for when one is lacking. */
const INTERNAL_LABELS: Record<string, string> = {
  [TESTED_SST]: 'SST',
  [VAPOUR_GUESS]: 'water vapour or reference SST',
  ...Object.fromEntries(
    RETRIEVALS.map(({ id, name }) => [retrievalField(id), `bands for ${name}`]),
  ),
};

export class FieldScene implements Scene {
  readonly rows: number;
  readonly cols: number;
  readonly sensor?: Sensor;
  readonly platform: string;
  clearSky?: ClearSky;

  constructor(
    private readonly swath: Swath,
    readonly fields: Map<string, Field>,
    private readonly memory: Memory = new Map(),
    private readonly settings: Record<string, number> = {},
  ) {
    this.rows = swath.rows;
    this.cols = swath.cols;
    this.sensor = swath.sensor;
    this.platform = swath.platform;
  }

  /** A scene to which fields can be added without touching this one. They share what is cached, unless kept `apart`. */
  branch(settings?: Record<string, number>, apart = false): FieldScene {
    const scene = new FieldScene(
      this.swath,
      new Map(this.fields),
      apart ? new Map() : this.memory,
      settings,
    );
    scene.clearSky = this.clearSky;
    return scene;
  }

  setting({ key, standard }: Setting): number {
    return this.settings[key] ?? standard;
  }

  add(field: Field): void {
    this.fields.set(field.name, field);
  }

  has(name: string): boolean {
    return this.fields.has(name);
  }

  field(name: string): Field {
    const field = this.fields.get(name);
    if (!field) throw new InputError(`${this.swath.path}: it has no field "${name}"`);
    return field;
  }

  values(name: string): Float32Array {
    return this.field(name).values();
  }

  compact(name: string): Compact {
    return compactValues(this.field(name));
  }

  label(name: string): string {
    const [, band] = /^(\w+)_departure$/.exec(name) ?? [];
    if (band && !this.has(name)) {
      return this.has(band) ? 'reference SST and view angle to simulate from' : this.label(band);
    }
    return inSentence(
      this.fields.get(name)?.label ?? INTERNAL_LABELS[name] ?? neutralField(name).label,
    );
  }

  whyMissing(name: string, index: number): string | undefined {
    return this.field(name).pixel(index).missing;
  }

  remembers(key: string, inputs: unknown[]): boolean {
    const [known, marks] = [this.memory.get(key), marksOf(inputs)];
    if (!known?.slot.isFilled || known.inputs.length !== marks.length) return false;
    return marks.every((mark, at) => mark === known.inputs[at]);
  }

  remember<T>(key: string, inputs: unknown[], compute: () => T): T {
    const slot = this.memory.get(key)?.slot ?? new Slot();
    if (!this.remembers(key, inputs)) slot.empty();
    this.memory.set(key, { inputs: marksOf(inputs), slot });
    return slot.get(compute) as T;
  }
}
