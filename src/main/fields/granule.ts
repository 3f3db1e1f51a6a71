import { lazy } from '../../shared/model/lazy';
import {
  type Grid,
  isMicrowave,
  type LidarTrack,
  type Series,
  type Swath,
} from '../../shared/model/products';
import type { DepartureCorrection } from '../../shared/model/recipe';
import type { GridSource } from '../collocation/grid-source';
import { newKey } from '../containers/byte-source';
import type { ProfileSource } from '../inputs/profiles';
import type { ClearSky, Setting } from '../physics/scene';
import { chooseClearSky } from './companions/choose-clear-sky';
import { type GeostationaryImage, imagesOf } from './companions/geostationary-images';
import { type OtherRun, OtherSwath } from './companions/other-swath';
import { clearSkyFields } from './derivations/clear-sky';
import type { FileContext } from './derivations/context';
import {
  canBeCorrected,
  correctionFields,
  withCorrection,
} from './derivations/departure-correction';
import { GLINT_TERM, hasGlint, withGlint } from './derivations/glint-kelvin';
import { FROM_CLEAR_SKY, FROM_FILES } from './derivations/list';
import { FieldGraph } from './graph/field-graph';
import { PlacedSwath } from './graph/placed-swath';

/** What other files bring to a swath. */
export interface Companions {
  /** By the name of the field that each fills. */
  sources?: Map<string, GridSource>;
  profiles?: ProfileSource;
  lidars?: LidarTrack[];
  points?: Series[];
  geostationary?: (Grid | Swath)[];
  /** Other sensors' swaths that have an SST. */
  runs?: OtherRun[];
  /** MODIS cloud products that are not of this granule. */
  clouds?: PlacedSwath[];
}

/** A swath with everything that follows from its files alone, whatever the recipe. */
export class Granule extends PlacedSwath implements FileContext {
  readonly sources: Map<string, GridSource>;
  readonly profiles?: ProfileSource;
  readonly lidars: LidarTrack[];
  readonly points: Series[];
  readonly geostationary: GeostationaryImage[];
  readonly others: OtherSwath[];
  readonly clouds: PlacedSwath[];
  readonly isMicrowave: boolean;

  private readonly sunlit = lazy(() => {
    const scene = new FieldGraph(this.swath, this.scene.key, {}, this.scene);
    scene.clearSky = withGlint(this.scene);
    scene.declare([clearSkyFields], { scene }, 'sunlit');
    return scene;
  });

  /** Threads that give the same `key` share what they derive. */
  constructor(swath: Swath, companions: Companions = {}, key = newKey()) {
    super(swath, new FieldGraph(swath, key));
    this.sources = companions.sources ?? new Map();
    this.profiles = companions.profiles;
    this.lidars = companions.lidars ?? [];
    this.points = companions.points ?? [];
    this.geostationary = companions.geostationary?.flatMap(imagesOf) ?? [];
    this.others = companions.runs?.map((run) => new OtherSwath(this, run)) ?? [];
    this.clouds = companions.clouds ?? [];
    this.isMicrowave = isMicrowave(swath);

    this.scene.declare(FROM_FILES, this);
    this.scene.clearSky = chooseClearSky(this.scene, this.profiles);
    this.scene.declare(FROM_CLEAR_SKY, this);
  }

  /** Undefined where there is no clear sky to add glint to. The paper includes it for aircraft. */
  glintSetting(): Setting | undefined {
    if (!this.scene.clearSky || !hasGlint(this.scene)) return undefined;
    return this.swath.spectrum ? { ...GLINT_TERM, standard: 1 } : GLINT_TERM;
  }

  /** What a run under these settings and this correction starts from. */
  sceneFor(settings: Record<string, number> = {}, correction?: DepartureCorrection): FieldGraph {
    const glint = this.glintSetting();
    const base = glint && (settings[glint.key] ?? glint.standard) ? this.sunlit() : this.scene;
    if (!correction || !canBeCorrected(base)) return base;
    const scene = new FieldGraph(this.swath, base.key, {}, base);
    const clearSky = base.clearSky as ClearSky;
    scene.clearSky = withCorrection(clearSky, correction);
    const rules = [clearSkyFields, ...correctionFields(scene, correction)];
    scene.declare(rules, { scene }, JSON.stringify([clearSky.basis, correction.curves]));
    return scene;
  }
}
