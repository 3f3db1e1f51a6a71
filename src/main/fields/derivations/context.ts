/** What the rules that declare fields are given. */

import type { LidarTrack } from '../../../shared/model/products';
import type { Recipe } from '../../../shared/model/recipe';
import type { GridSource } from '../../collocation/grid-source';
import type { ProfileSource } from '../../inputs/profiles';
import type { Retrieval } from '../../retrieval/retrieval';
import type { Screen, ScreenContext } from '../../screening/screen';
import type { GeostationaryImage } from '../companions/geostationary-images';
import type { LidarCollocation } from '../companions/lidar-collocation';
import type { OtherSwath } from '../companions/other-swath';
import type { FieldGraph } from '../graph/field-graph';
import type { PlacedSwath } from '../graph/placed-swath';
import type { Screening } from '../graph/screening';

/** For the fields that follow from the files alone. */
export interface FileContext extends PlacedSwath {
  isMicrowave: boolean;
  /** By the name of the field that each fills. */
  sources: Map<string, GridSource>;
  profiles?: ProfileSource;
  lidars: LidarTrack[];
  geostationary: GeostationaryImage[];
  others: OtherSwath[];
  /** MODIS cloud products that are not of this granule. */
  clouds: PlacedSwath[];
}

/** For those that follow from a recipe too. */
export interface RecipeContext {
  granule: FileContext;
  scene: FieldGraph;
  resolved: {
    recipe: Recipe;
    screen: Screen;
    context: ScreenContext;
    retrieval?: Retrieval;
    available: Retrieval[];
  };
  /** What the retrievals follow from, besides the files. */
  retrievalBasis: string;
  screening: Screening;
  lidar?: LidarCollocation;
  /** Under the recipe that this one is compared with. */
  other?: { scene: FieldGraph };
}
