import { create } from 'zustand';
import type { Brush } from '../../shared/api/bias';
import type { Camera } from '../../shared/api/review';
import type { SessionSummary } from '../../shared/api/session';
import type { Shape } from '../../shared/api/shapes';
import type { Limits } from '../../shared/colour/limits';
import type { ColourMapName } from '../../shared/colour/maps';
import type { PixelAddress, Projection } from '../../shared/mesh/surface';
import type { FieldInfo } from '../../shared/model/products';
import type { ReadOptions } from '../../shared/model/read-options';
import type { RecipeChoices } from '../../shared/model/recipe';
import type { Purpose } from '../files/choose';

export type ViewMode = Projection | 'image';

/** How one field is drawn. What is undefined is chosen to suit the field. */
export type FieldStyle = {
  field?: string;
  colourMap?: ColourMapName;
  limits?: Limits;
  /** Pixels under this quality are grey. */
  greyBelow?: number;
};

export interface AppState {
  session?: SessionSummary;
  /** Files are being opened. */
  opening: boolean;
  /** Other work in progress, in words. */
  task?: string;
  error?: string;
  /** The last files asked for, so that a question about them can be answered and they can be tried again. */
  attempt?: { paths: string[]; join: boolean | 'beside'; options: ReadOptions };
  picker?: Purpose;
  /** The file that coefficients are fitted to. */
  matchupTable?: string;
  /** The file whose variables are on show. */
  browsing?: string;

  recipe: RecipeChoices;
  style: FieldStyle;
  /** The field on the right of the swipe, and how far across the view that lies. */
  second?: FieldStyle;
  swipe: number;
  /** Those that the user has written, to offer beside the fields. */
  expressions: FieldInfo[];
  overlay?: string;
  /** Lights its pixels on the map, in place of the overlay. */
  brush?: Brush;
  /** Undefined leaves it to the swath's latitude. */
  viewMode?: ViewMode;
  /** Of a case that is being restored. It takes the place of fitting the view to the swath. */
  camera?: Camera;
  tab: string;
  showTrack: boolean;
  showGraticule: boolean;
  dark: boolean;

  /** The one selection that every view shares. */
  selection?: PixelAddress;
  shape?: Shape;
  /** The lidar record last picked. It is the selection where there is no pixel. */
  lidarRecord?: { track: number; record: number };
}

export const useApp = create<AppState>(() => ({
  opening: true,
  recipe: {},
  style: {},
  swipe: 0.5,
  expressions: [],
  tab: 'Bias',
  showTrack: true,
  showGraticule: true,
  dark: matchMedia('(prefers-color-scheme: dark)').matches,
}));

export const update = useApp.setState;

export type Side = 'style' | 'second';

export function updateStyle(side: Side, change: FieldStyle): void {
  update((state) => ({ [side]: { ...state[side], ...change } }));
}

export function updateRecipe(change: RecipeChoices): void {
  update(({ recipe }) => ({ recipe: { ...recipe, ...change } }));
}

/** Moves the selection, stopping at the edge of the swath. With none, it starts in the middle. */
export function stepSelection(down: number, across: number): void {
  const { selection, session } = useApp.getState();
  if (!session?.swath) return;
  const { rows, cols } = session.swath;
  const within = (value: number, count: number): number => Math.max(0, Math.min(count - 1, value));
  update({
    selection: selection
      ? { row: within(selection.row + down, rows), col: within(selection.col + across, cols) }
      : { row: rows >> 1, col: cols >> 1 },
  });
}
