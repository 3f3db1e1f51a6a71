import { computedField } from '../../shared/fields';
import { lazy } from '../../shared/lazy';
import type { Field, LidarTrack, Swath } from '../../shared/model';
import { toVectors } from '../../shared/sphere';
import type { GridSource } from '../collocation/grid-source';
import { PixelIndex } from '../collocation/pixel-index';
import { estimateFirstGuessK } from '../retrieval/first-guess';
import { FIRST_GUESS } from '../retrieval/retrieval';
import { addClearSky } from './clear-sky-fields';
import { fieldFromGrids } from './companions';
import { FieldScene } from './field-scene';
import { addGeometryFields } from './geometry-fields';
import type { ProfileSource } from './profiles';

function firstGuessField(scene: FieldScene): Field {
  function compute(): Float32Array {
    const reference = scene.has('sst_reference') ? scene.values('sst_reference') : undefined;
    if (reference && !reference.includes(Number.NaN)) return reference;
    const [bt11, bt12] = [scene.values('bt11'), scene.values('bt12')];
    return bt11.map((_, index) => {
      const known = reference ? reference[index] : Number.NaN;
      return Number.isNaN(known) ? estimateFirstGuessK(bt11[index], bt12[index]) : known;
    });
  }
  const info = { name: FIRST_GUESS, label: 'First guess', units: 'K' };
  return computedField(info, compute, () => 'no reference, and no bands to estimate it from');
}

/** A swath with everything that follows from its files alone, whatever the recipe. */
export class Granule {
  readonly scene: FieldScene;
  /** By field name: what to tell the user wherever that field is used. */
  readonly fieldAssumptions: Map<string, string>;
  readonly vectors = lazy(() => toVectors(this.scene.values('lat'), this.scene.values('lon')));
  readonly index = lazy(() => new PixelIndex(this.vectors(), this.swath.rows, this.swath.cols));

  constructor(
    readonly swath: Swath,
    /** By the name of the field that each fills. */
    readonly sources: Map<string, GridSource> = new Map(),
    profiles?: ProfileSource,
    readonly lidars: LidarTrack[] = [],
  ) {
    const scene = new FieldScene(swath, new Map(swath.fields));
    this.scene = scene;
    for (const [name, source] of sources) scene.add(fieldFromGrids(name, source, swath, scene));
    this.fieldAssumptions = addGeometryFields(swath, scene.fields, this.vectors);

    if (scene.has('bt11') && scene.has('bt12')) scene.add(firstGuessField(scene));
    addClearSky(scene, profiles);
  }
}
