import type { Caveats } from '../../shared/api/session';
import { cached } from '../../shared/model/cache';
import { FileError } from '../../shared/model/errors';
import { isExpression } from '../../shared/model/expressions';
import { neutralField } from '../../shared/model/field-names';
import { computedField, subtractValues } from '../../shared/model/fields';
import { lazy } from '../../shared/model/lazy';
import type { Compact, Field } from '../../shared/model/products';
import type { RecipeChoices } from '../../shared/model/recipe';
import { expand } from '../kernels/coded';
import { VAPOUR_GUESS } from '../physics/infrared/clear-sky';
import { firstGap } from '../physics/scene';
import { runCaveats } from '../questions/caveats';
import { addComparisonFields } from '../questions/comparison';
import { FIRST_GUESS } from '../retrieval/retrieval';
import type { TestRun } from '../screening/evaluate';
import { PRODUCER_LEVELS, qualityLevels, unscreenedLevels } from '../screening/quality';
import { runTests } from '../screening/run-tests';
import { retrievalField, TESTED_SST, type Test } from '../screening/screen';
import { addCirrusFields } from './derivations/cirrus-fields';
import { composites } from './derivations/composites';
import { expressionField } from './derivations/expression-fields';
import { addGeostationaryFields } from './derivations/geostationary-fields';
import { qualityIndexField, resultField } from './derivations/retrieval-fields';
import type { FieldScene } from './field-scene';
import type { Granule } from './granule';
import { LidarCollocation } from './lidar-collocation';
import { type ResolvedRecipe, resolveRecipe } from './resolve-recipe';

/** Listed first, in this order. */
const LEADING_FIELDS = [
  'sst_retrieved',
  'sst',
  'sst_difference',
  'sst_reference',
  'microwave_difference',
  'infrared_difference',
  'recipe_difference',
  'recipe_disagreement',
  'sst_uncertainty',
  'quality_index',
  'quality',

  'producer_quality',
];

/** The field that each takes from the SST, and what to call it. */
const DIFFERENCES: Record<string, [name: string, label: string]> = {
  sst_difference: ['sst_reference', 'reference'],
  microwave_difference: ['sst_microwave', 'microwave'],
  infrared_difference: ['sst_infrared', 'infrared'],
};

function isInternal(name: string): boolean {
  return (
    [TESTED_SST, FIRST_GUESS, VAPOUR_GUESS, 'column'].includes(name) ||
    name.startsWith(retrievalField(''))
  );
}

/** These bands are the last to be decoded, so the other tests go first. */
function needsLongWave({ checks }: Test): boolean {
  const parts = checks.flatMap(({ quantity, when = [] }) => [quantity, ...when]);
  return parts.some(({ needs }) =>
    needs.some((name) => ['bt11', 'bt12', TESTED_SST].includes(name)),
  );
}

/** A granule under one recipe. Nothing is computed until it is asked for. */
export class Run {
  readonly resolved: ResolvedRecipe;
  readonly scene: FieldScene;
  /** Under the recipe that this one is compared with. */
  readonly other?: Run;
  /** Present where a lidar file is open. */
  readonly lidar?: LidarCollocation;

  private readonly notes: Map<string, string>;

  readonly testRuns = lazy((): TestRun[] => {
    const { tests, recipe } = this.resolved;
    const inTurn = [tests.filter((test) => !needsLongWave(test)), tests.filter(needsLongWave)];
    const runs = inTurn.flatMap((some) => runTests(this.scene, some, recipe.thresholds));
    return runs.sort((a, b) => tests.indexOf(a.test) - tests.indexOf(b.test));
  });

  readonly caveats = lazy((): Caveats => runCaveats(this));

  /** `fileCaveats` are those of the open files, whatever the recipe. A second run, for comparison, keeps its own cache. */
  constructor(
    readonly granule: Granule,
    choices: RecipeChoices,
    readonly fileCaveats: Caveats,
    isSecond = false,
  ) {
    this.resolved = resolveRecipe(granule, choices);
    const scene = granule.sceneFor(choices.settings).branch(choices.settings, isSecond);
    this.scene = scene;
    this.notes = new Map([...granule.fieldNotes, ...addGeostationaryFields(granule, scene)]);

    const { retrieval, available, recipe } = this.resolved;
    for (const one of available) {
      scene.add(
        resultField(
          scene,
          one,
          { name: retrievalField(one.id), label: one.name, units: 'K' },
          'sst',
        ),
      );
    }
    if (retrieval) {
      const result = scene.field(retrievalField(retrieval.id));
      scene.add({ ...result, ...neutralField('sst_retrieved'), nativeName: retrieval.name });
      for (const info of retrieval.diagnostics ?? [])
        scene.add(resultField(scene, retrieval, info));
      if (retrieval.ranking)
        scene.add(qualityIndexField(scene, retrieval, retrieval.ranking.field));
    }
    const sst = scene.fields.get('sst_retrieved') ?? scene.fields.get('sst');
    if (sst) scene.fields.set(TESTED_SST, { ...sst, label: 'SST' });
    for (const [name, other] of Object.entries(DIFFERENCES)) {
      if (sst && scene.has(other[0])) scene.add(this.differenceField(name, sst, ...other));
    }
    scene.add(this.qualityField());
    if (granule.lidars.length > 0) {
      this.lidar = new LidarCollocation(granule, scene);
      addCirrusFields(this, this.lidar);
    }
    const { against } = recipe;
    if (!against) return;
    this.other = scene.remember(
      'other run',
      [JSON.stringify(against)],
      () => new Run(granule, against, fileCaveats, true),
    );
    addComparisonFields(scene, this.other.scene);
  }

  private differenceField(name: string, sst: Field, other: string, otherLabel: string): Field {
    const { scene } = this;
    return computedField(
      { ...neutralField(name), label: `${sst.label} − ${otherLabel}` },
      () => {
        const inputs = [sst.values(), scene.values(other)];
        return scene.remember(name, inputs, () => subtractValues(inputs[0], inputs[1]));
      },
      (index) => firstGap(scene, [TESTED_SST, other], index) ?? '',
    );
  }

  private qualityField(): Field {
    const compact = cached(() => this.quality());
    const field = computedField(
      neutralField('quality'),
      () => expand(compact()),
      () => 'no data',
    );
    Object.assign(field.values, { compact });
    return field;
  }

  private quality(): Compact {
    const { scene } = this;
    const sstK = scene.has(TESTED_SST)
      ? scene.values(TESTED_SST)
      : new Float32Array(scene.rows * scene.cols).fill(Number.NaN);
    if (this.resolved.tests.length > 0) return qualityLevels(sstK, this.testRuns());
    return unscreenedLevels(
      sstK,
      ...PRODUCER_LEVELS.map((name) => scene.fields.get(name)?.values()),
    );
  }

  /** The fields that a user can ask for. */
  fields(): Field[] {
    const rank = ({ name, wavelengthUm, frequencyGHz }: Field): number => {
      if (LEADING_FIELDS.includes(name))
        return LEADING_FIELDS.indexOf(name) - LEADING_FIELDS.length;
      return wavelengthUm ?? frequencyGHz ?? Number.MAX_VALUE;
    };
    return [...this.scene.fields]
      .filter(([name]) => !isInternal(name))
      .map(([, field]) => field)
      .sort((a, b) => rank(a) - rank(b));
  }

  /** What to tell the user where these fields are used. */
  notesOn(fields: string[]): string[] {
    const names = fields.flatMap((name) => (isExpression(name) ? name.split(/\W+/) : name));
    return [...new Set(names.flatMap((name) => this.notes.get(name) ?? []))];
  }

  /** Those that `info` and `probe` give. */
  mainFields(): Field[] {
    return this.fields().filter(({ auxiliary }) => !auxiliary);
  }

  /** Keeps the last expression only, as each takes as much memory as a band. */
  expression(name: string, asMask = false): Field {
    const { scene } = this;
    return scene.remember(`expression ${asMask}`, [name, this], () =>
      expressionField(
        name,
        [...this.fields(), scene.field('column')],
        scene.rows * scene.cols,
        asMask,
      ),
    );
  }

  /** A field, or a composite, whose values are colours. */
  drawable(name: string): Field {
    return composites(this.scene).find((one) => one.name === name) ?? this.field(name);
  }

  field(name: string): Field {
    if (isExpression(name)) return this.expression(name);
    const field =
      name === 'column' ? this.scene.field(name) : this.fields().find((one) => one.name === name);
    if (field) return field;
    const hint =
      name === 'sst_reference'
        ? 'Give a GHRSST L4 or OISST file as well'
        : `Its fields are ${this.fields()
            .map((one) => one.name)
            .join(', ')}`;
    throw new FileError(this.granule.swath.path, `it has no field "${name}". ${hint}`);
  }
}
