import type { Caveats, Provenance } from '../../shared/api/session';
import { FileError } from '../../shared/model/errors';
import { isExpression } from '../../shared/model/expressions';
import { isInternalField } from '../../shared/model/field-names';
import { lazy } from '../../shared/model/lazy';
import type { Field } from '../../shared/model/products';
import type { RecipeChoices } from '../../shared/model/recipe';
import { isLarge, stripsOf } from '../../shared/model/windows';
import { VAPOUR_GUESS } from '../physics/infrared/clear-sky';
import { FIRST_GUESS } from '../retrieval/first-guess';
import { type TestRun, testRunOf } from '../screening/run-tests';
import { retrievalField } from '../screening/screen';
import { fold } from '../threads/fold';
import { type FileCaveats, runCaveats, type Surveyed } from './caveats';
import { LidarCollocation } from './companions/lidar-collocation';
import { composites } from './derivations/composites';
import type { RecipeContext } from './derivations/context';
import { expression } from './derivations/expression';
import { FROM_RETRIEVAL, FROM_SCREEN } from './derivations/list';
import type { Granule } from './granule';
import { derivedField } from './graph/derived-field';
import { FieldGraph } from './graph/field-graph';
import { Screening } from './graph/screening';
import { type GraphField, WindowScene } from './graph/window-scene';
import { type ResolvedRecipe, resolveRecipe } from './resolve-recipe';
import { mergeSurveys, type Survey, surveyOf } from './survey';

/** Listed first, in this order. */
const LEADING_FIELDS = [
  'sst_retrieved',
  'sst',
  'sst_difference',
  'sst_reference',
  'sst_climatology',
  'microwave_difference',
  'infrared_difference',
  'recipe_difference',
  'recipe_disagreement',
  'sst_uncertainty',
  'quality_index',
  'quality',
  'producer_quality',
];

function isInternal(name: string): boolean {
  return (
    isInternalField(name) ||
    [FIRST_GUESS, VAPOUR_GUESS, 'column'].includes(name) ||
    name.startsWith(retrievalField(''))
  );
}

/** A pass over the strips. The pool's threads know it by its name, from the list in workers/pool-thread.ts. */
export interface Pass<Options, Part> {
  name: string;
  /** Returns the function that gives one strip's part: plain data, with nothing of the scratch memory. */
  start(run: Run, options: Options): (scene: WindowScene) => Part;
}

export const SURVEY_PASS: Pass<undefined, Survey> = {
  name: 'survey',
  start: (run) => (scene) => surveyOf(run, scene),
};

/** What a run is given by the files that it is of. */
export interface RunFiles {
  caveats: FileCaveats;
  /** The swath's first. They are asked for only if the recipe was fitted on some files. */
  checksums?(): Provenance['inputs'];
  /** All that a pool's thread needs to open them too. Without it, a pass is made on one core. */
  forPool?: object;
}

/** For a run whose files have their caveats told elsewhere. */
export const NO_FILES: RunFiles = {
  caveats: () => ({ synthetic: false, assumptions: [], warnings: [] }),
};

/** A granule under one recipe. Nothing is computed until it is asked for. */
export class Run implements RecipeContext {
  readonly resolved: ResolvedRecipe;
  readonly scene: FieldGraph;
  readonly retrievalBasis: string;
  readonly screening: Screening;
  /** Under the recipe that this one is compared with. */
  readonly other?: Run;
  /** Present where a lidar file is open. */
  readonly lidar?: LidarCollocation;
  /** Of the whole swath. A pass that takes one on its way may set it. */
  survey?: Survey;

  private lastExpression?: { key: string; field: GraphField };

  readonly caveats = lazy((): Caveats => runCaveats(this.surveyed()));

  /** `depth` counts the runs that this one is compared with. Each keeps its own strips. */
  constructor(
    readonly granule: Granule,
    private readonly choices: RecipeChoices,
    readonly files: RunFiles,
    private readonly depth = 0,
  ) {
    this.resolved = resolveRecipe(granule, choices);
    const { recipe, tests } = this.resolved;
    const { screen, retrieval, settings, coefficients, departures, thresholds, against } = recipe;
    const base = granule.sceneFor(settings, departures);
    const key = depth ? `${base.key} against ${depth}` : base.key;
    this.scene = new FieldGraph(granule.swath, key, settings, base);
    this.retrievalBasis = JSON.stringify({ retrieval, settings, coefficients, departures });
    this.screening = new Screening(tests, thresholds, `${screen} ${this.retrievalBasis}`);
    this.scene.declare(FROM_RETRIEVAL, this, this.retrievalBasis);

    if (granule.lidars.length > 0) this.lidar = new LidarCollocation(granule, this.scene);
    if (against) this.other = new Run(granule, against, files, depth + 1);
    this.scene.declare(FROM_SCREEN, this, JSON.stringify(recipe));
  }

  /** Returns the function that gives a strip's part, by the strip's number. */
  startPass<Options, Part>(pass: Pass<Options, Part>, options: Options): (strip: number) => Part {
    const [strips, visit] = [stripsOf(this.scene), pass.start(this, options)];
    return (strip) => visit(new WindowScene(this.scene, strips.window(strip)));
  }

  /** Every strip's part, in their order. */
  fold<Options, Part>(pass: Pass<Options, Part>, options: Options): Part[] {
    const { choices, depth, files } = this;
    const job = files.forPool && { files: files.forPool, choices, depth, pass: pass.name, options };
    return fold(stripsOf(this.scene).count, this.startPass(pass, options), job);
  }

  private wholeSurvey(): Survey {
    this.survey ??= mergeSurveys(this.fold(SURVEY_PASS, undefined));
    return this.survey;
  }

  testRuns(survey = this.wholeSurvey()): TestRun[] {
    return this.resolved.tests.map((test, at) => testRunOf(this.scene, test, survey.tests[at]));
  }

  /** With what was counted over the whole swath, or in a survey that was taken on the way. */
  surveyed(survey = this.wholeSurvey()): Surveyed {
    return { run: this, survey, testRuns: this.testRuns(survey), other: this.other?.surveyed() };
  }

  /** For a question about one pixel. Of a large swath, only the tile around it is counted. */
  surveyedNear(index: number): Surveyed {
    if (!isLarge(this.scene)) return this.surveyed();
    const tile = this.scene.tileAt(index);
    const survey = surveyOf(this, tile);
    const [testRuns, other] = [this.testRuns(survey), this.other?.surveyedNear(index)];
    return { run: this, survey, testRuns, other, near: tile.window };
  }

  /** Each test's outcome at a pixel. */
  outcomesAt(index: number): number[] {
    const tile = this.scene.tileAt(index);
    return this.screening.judge(tile).map(({ outcomes }) => outcomes()[tile.placeOf(index)]);
  }

  /** The fields that a user can ask for. */
  fields(): GraphField[] {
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
    return [...new Set(names.flatMap((name) => this.scene.notes.get(name) ?? []))];
  }

  /** Those that `info` and `probe` give. */
  mainFields(): GraphField[] {
    return this.fields().filter(({ auxiliary }) => !auxiliary);
  }

  /** Keeps the last expression only, as its values may take as much memory as a band. */
  expression(name: string, asMask = false): GraphField {
    const { scene, resolved } = this;
    const key = `${asMask} ${name}`;
    if (this.lastExpression?.key !== key) {
      const declared = expression(name, [...this.fields(), scene.field('column')], asMask);
      const field = derivedField(declared, scene, JSON.stringify(resolved.recipe));
      this.lastExpression = { key, field };
    }
    return this.lastExpression.field;
  }

  /** A field, or a composite, whose values are colours. */
  drawable(name: string): GraphField {
    return composites(this.scene).find((one) => one.name === name) ?? this.field(name);
  }

  field(name: string): GraphField {
    if (isExpression(name)) return this.expression(name);
    const field =
      name === 'column' ? this.scene.field(name) : this.fields().find((one) => one.name === name);
    if (field) return field;
    const names = this.fields().map((one) => one.name);
    const unused = this.files.caveats([]).warnings.filter((one) => one.includes(' is not used: '));
    const hint =
      name === 'sst_reference'
        ? [...unused, 'Give a GHRSST L4 or OISST file as well'].join(' ')
        : `Its fields are ${names.join(', ')}`;
    throw new FileError(this.granule.swath.path, `it has no field "${name}". ${hint}`);
  }
}
