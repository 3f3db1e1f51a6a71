/** The fields that a swath offers, stored and derived, by name. */
import { Slot } from '../../../shared/model/cache';
import { InputError } from '../../../shared/model/errors';
import { isInternalField, neutralField } from '../../../shared/model/field-names';
import { inSentence } from '../../../shared/model/format';
import type { Sensor, Swath } from '../../../shared/model/products';
import { type PixelWindow, pixelsIn, Tiling } from '../../../shared/model/windows';
import { extentOf } from '../../kernels/arrays';
import type { Numbers } from '../../kernels/workspace';
import { VAPOUR_GUESS } from '../../physics/infrared/clear-sky';
import type { ClearSky, Setting } from '../../physics/scene';
import { RETRIEVALS } from '../../retrieval/retrievals';
import { retrievalField, TESTED_SST } from '../../screening/screen';
import { gather, sweep } from '../../threads/sweep';
import type { Derivation, Rule } from './derivation';
import { derivedField, graphField, type TiledGraph } from './derived-field';
import { type GraphField, WindowScene } from './window-scene';

/** One pixel costs a tile of this size. */
const TILE = { rows: 16, cols: 16 };
const MOST_TILES = 256;

/** Names for internal fields, for when one is lacking. */
const INTERNAL_LABELS: Record<string, string> = {
  [VAPOUR_GUESS]: 'water vapour or reference SST',
  ...Object.fromEntries(
    RETRIEVALS.map(({ id, name }) => [retrievalField(id), `bands for ${name}`]),
  ),
};

export class FieldGraph implements TiledGraph {
  readonly rows: number;
  readonly cols: number;
  readonly sensor?: Sensor;
  readonly platform: string;
  readonly sunCorrected?: boolean;
  readonly fields: Map<string, GraphField>;
  /** By field name: what to tell the user about any result, and only where that field is asked for. */
  readonly assumptions: Map<string, string>;
  readonly notes: Map<string, string>;
  clearSky?: ClearSky;
  /** Holds the latest result under each key, so its size does not grow as a recipe changes. */
  private readonly memory: Map<string, { basis: string; slot: Slot<unknown> }>;
  /** For each internal field that is not offered, the first field that it lacks. */
  private readonly lacks: Map<string, string | undefined>;
  private readonly tiles = new Map<number, WindowScene>();

  /** With a `parent`, it starts with that one's fields, and those added to it leave the parent alone. */
  constructor(
    private readonly swath: Swath,
    readonly key: string,
    private readonly settings: Record<string, number> = {},
    parent?: FieldGraph,
  ) {
    this.rows = swath.rows;
    this.cols = swath.cols;
    this.sensor = swath.sensor;
    this.platform = swath.platform;
    this.sunCorrected = swath.sunCorrected;
    this.fields = new Map(
      parent?.fields ?? [...swath.fields].map(([name, field]) => [name, graphField(field, this)]),
    );
    this.assumptions = new Map(parent?.assumptions);
    this.notes = new Map(parent?.notes);
    this.lacks = new Map(parent?.lacks);
    this.clearSky = parent?.clearSky;
    this.memory = parent?.memory ?? new Map();
  }

  /** Adds what the rules declare, in turn. `basis` is what those fields follow from, besides the files. */
  declare<Context>(rules: Rule<Context>[], context: Context, basis = ''): void {
    for (const rule of rules) {
      for (const declared of typeof rule === 'function' ? rule(context) : [rule]) {
        const { name, needs, assumption, note } = declared;
        if (isInternalField(name))
          this.lacks.set(
            name,
            needs?.find((need) => !this.has(need)),
          );
        if (!this.offers(declared)) continue;
        this.fields.set(name, derivedField(declared, this, basis));
        if (assumption) this.assumptions.set(name, assumption);
        if (note) this.notes.set(name, note);
      }
    }
  }

  offers({ name, needs = [], yields }: Derivation): boolean {
    return needs.every((need) => this.has(need)) && !(yields && this.has(name));
  }

  setting({ key, standard }: Setting): number {
    return this.settings[key] ?? standard;
  }

  has(name: string): boolean {
    return this.fields.has(name);
  }

  field(name: string): GraphField {
    const field = this.fields.get(name);
    if (!field) throw new InputError(`${this.swath.path}: it has no field "${name}"`);
    return field;
  }

  label(name: string): string {
    const lacked = name === TESTED_SST ? undefined : this.lacks.get(name);
    if (lacked) return this.label(lacked);
    const [, band] = /^(\w+)_departure$/.exec(name) ?? [];
    if (band && !this.has(name)) {
      return this.has(band) ? 'reference SST and view angle to simulate from' : this.label(band);
    }
    return inSentence(
      this.fields.get(name)?.label ?? INTERNAL_LABELS[name] ?? neutralField(name).label,
    );
  }

  values(name: string): Float32Array {
    return this.field(name).values();
  }

  valueAt(name: string, index: number): number {
    return this.field(name).pixel(index).value;
  }

  whyMissing(name: string, index: number): string | undefined {
    return this.field(name).pixel(index).missing;
  }

  tileAt(index: number): WindowScene {
    const tiling = new Tiling(this, TILE);
    const number = tiling.numberAt(Math.floor(index / this.cols), index % this.cols);
    const known = this.tiles.get(number);
    if (known) return known;
    const [oldest] = this.tiles.keys();
    if (this.tiles.size >= MOST_TILES) this.tiles.delete(oldest);
    const tile = new WindowScene(this, tiling.window(number), true);
    this.tiles.set(number, tile);
    return tile;
  }

  sweep(visit: (scene: WindowScene) => unknown, window?: PixelWindow): boolean {
    return sweep(this, (part) => visit(new WindowScene(this, part)), window);
  }

  /** Something that a scene gives for each of its pixels, for all of the swath's. */
  gather<T extends Numbers>(Type: new (length: number) => T, read: (scene: WindowScene) => T): T {
    return gather(Type, this, (part) => read(new WindowScene(this, part)));
  }

  /** It stops at the first value, and looks first in the window that is given. */
  hasAnyValue(name: string, first?: PixelWindow): boolean {
    const hasOne = (scene: WindowScene): boolean =>
      extentOf(scene.values(name)).gaps < pixelsIn(scene);
    return (first !== undefined && this.sweep(hasOne, first)) || this.sweep(hasOne);
  }

  /** Shared by all the graphs of a granule. It is computed again when its `basis` changes. */
  remember<T>(name: string, basis: string, compute: () => T): T {
    const key = `${this.key} ${name}`;
    const known = this.memory.get(key);
    const slot = known?.slot ?? new Slot();
    if (known?.basis !== basis) slot.empty();
    this.memory.set(key, { basis, slot });
    return slot.get(compute) as T;
  }
}
