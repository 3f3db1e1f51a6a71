import { computedField } from '../../shared/model/fields';
import { lazy } from '../../shared/model/lazy';
import {
  type Field,
  type Grid,
  isMicrowave,
  type LidarTrack,
  type Series,
  type Swath,
  timeAt,
} from '../../shared/model/products';
import { toVectors } from '../../shared/model/sphere';
import type { GridSource } from '../collocation/grid-source';
import { PixelIndex } from '../collocation/pixel-index';
import type { Located } from '../collocation/swath-to-swath';
import type { ProfileSource } from '../inputs/profiles';
import { extentOf } from '../kernels/arrays';
import type { ClearSky } from '../physics/infrared/clear-sky';
import type { Setting } from '../physics/scene';
import { fieldFromGrids } from '../questions/companions';
import { estimateFirstGuessK } from '../retrieval/first-guess';
import { FIRST_GUESS } from '../retrieval/retrieval';
import { addAxisFields } from './derivations/axis-fields';
import { addClearSky, setClearSky } from './derivations/clear-sky-fields';
import { addFootprintFields } from './derivations/footprint-fields';
import { addGeometryFields } from './derivations/geometry-fields';
import { addGlintFields, GLINT_TERM, hasGlint, withGlint } from './derivations/glint-fields';
import { FieldScene } from './field-scene';
import { addOtherSwaths, OtherSwath } from './other-swaths';
import type { Run } from './run';

function firstGuessField(scene: FieldScene): Field {
  function compute(): Float32Array {
    const reference = scene.has('sst_reference') ? scene.values('sst_reference') : undefined;
    if (reference && !extentOf(reference).hasGaps) return reference;
    const [bt11, bt12] = [scene.values('bt11'), scene.values('bt12')];
    return bt11.map((_, index) => {
      const known = reference ? reference[index] : Number.NaN;
      return Number.isNaN(known) ? estimateFirstGuessK(bt11[index], bt12[index]) : known;
    });
  }
  const info = { name: FIRST_GUESS, label: 'First guess', units: 'K' };
  return computedField(info, compute, () => 'no reference, and no bands to estimate it from');
}

/** What other files bring to a swath. */
export interface Companions {
  /** By the name of the field that each fills. */
  sources?: Map<string, GridSource>;
  profiles?: ProfileSource;
  lidars?: LidarTrack[];
  points?: Series[];
  geostationary?: (Grid | Swath)[];
  /** Other sensors' swaths that have an SST. */
  runs?: Run[];
  /** MODIS cloud products that are not of this granule. */
  clouds?: Granule[];
}

/** A swath with everything that follows from its files alone, whatever the recipe. */
export class Granule {
  readonly scene: FieldScene;
  readonly sources: Map<string, GridSource>;
  readonly lidars: LidarTrack[];
  readonly points: Series[];
  readonly geostationary: (Grid | Swath)[];
  readonly others: OtherSwath[];
  readonly isMicrowave: boolean;
  /** By field name: what to tell the user about any result. */
  readonly fieldAssumptions: Map<string, string>;
  /** By field name: what to tell the user only where that field is asked for. */
  readonly fieldNotes = new Map<string, string>();
  readonly vectors = lazy(() => toVectors(this.scene.values('lat'), this.scene.values('lon')));
  readonly index = lazy(() => new PixelIndex(this.vectors(), this.swath.rows, this.swath.cols));

  private readonly sunlit = lazy(() => {
    const scene = this.scene.branch({}, true);
    setClearSky(scene, withGlint(this.scene, this.scene.clearSky as ClearSky));
    return scene;
  });

  constructor(
    readonly swath: Swath,
    {
      sources = new Map(),
      profiles,
      lidars = [],
      points = [],
      geostationary = [],
      runs = [],
      clouds = [],
    }: Companions = {},
  ) {
    const scene = new FieldScene(swath, new Map(swath.fields));
    this.scene = scene;
    this.sources = sources;
    this.lidars = lidars;
    this.points = points;
    this.geostationary = geostationary;
    this.isMicrowave = isMicrowave(swath);
    for (const [name, source] of sources) scene.add(fieldFromGrids(name, source, swath, scene));
    this.others = runs.map((run) => new OtherSwath(this, run));
    addOtherSwaths(this, this.others);
    this.fieldAssumptions = addGeometryFields(swath, scene.fields, this.vectors);
    addAxisFields(this);
    addFootprintFields(this, clouds);

    if (scene.has('bt11') && scene.has('bt12')) scene.add(firstGuessField(scene));
    addClearSky(scene, profiles);
    for (const note of addGlintFields(scene)) this.fieldNotes.set(...note);
  }

  /** Undefined where there is no clear sky to add glint to. The paper includes it for aircraft. */
  glintSetting(): Setting | undefined {
    if (!this.scene.clearSky || !hasGlint(this.scene)) return undefined;
    return this.swath.spectrum ? { ...GLINT_TERM, standard: 1 } : GLINT_TERM;
  }

  /** What a run under these settings starts from. */
  sceneFor(settings: Record<string, number> = {}): FieldScene {
    const glint = this.glintSetting();
    return glint && (settings[glint.key] ?? glint.standard) ? this.sunlit() : this.scene;
  }

  located(): Located {
    return { index: this.index(), timeAt: (pixel) => timeAt(this.swath, pixel) };
  }
}
