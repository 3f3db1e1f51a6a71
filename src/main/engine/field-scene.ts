import { InputError } from '../../shared/errors';
import { neutralField } from '../../shared/field-names';
import { inSentence } from '../../shared/format';
import type { Field, Sensor, Swath } from '../../shared/model';
import type { Scene } from '../physics/scene';
import { RETRIEVALS } from '../retrieval/retrievals';
import { retrievalField, TESTED_SST } from '../screening/screen';

/** Holds the latest result under each key, so its size does not grow as a recipe changes. */
type Memory = Map<string, { inputs: unknown[]; result: unknown }>;

/** Names for internal fields, for when one is lacking. */
const INTERNAL_LABELS: Record<string, string> = {
  [TESTED_SST]: 'SST',
  ...Object.fromEntries(
    RETRIEVALS.map(({ id, name }) => [retrievalField(id), `bands for ${name}`]),
  ),
};

export class FieldScene implements Scene {
  readonly rows: number;
  readonly cols: number;
  readonly sensor?: Sensor;
  readonly platform: string;

  constructor(
    private readonly swath: Swath,
    readonly fields: Map<string, Field>,
    private readonly memory: Memory = new Map(),
  ) {
    this.rows = swath.rows;
    this.cols = swath.cols;
    this.sensor = swath.sensor;
    this.platform = swath.platform;
  }

  /** A scene to which fields can be added without touching this one. They share what is cached. */
  branch(): FieldScene {
    return new FieldScene(this.swath, new Map(this.fields), this.memory);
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

  label(name: string): string {
    return inSentence(
      this.fields.get(name)?.label ?? INTERNAL_LABELS[name] ?? neutralField(name).label,
    );
  }

  whyMissing(name: string, index: number): string | undefined {
    return this.field(name).pixel(index).missing;
  }

  remember<T>(key: string, inputs: unknown[], compute: () => T): T {
    const known = this.memory.get(key);
    const same =
      known?.inputs.length === inputs.length &&
      inputs.every((input, at) => input === known.inputs[at]);
    if (same) return known.result as T;
    const result = compute();
    this.memory.set(key, { inputs, result });
    return result;
  }
}
