/** What the user has chosen to see on the swath. */
import { create } from 'zustand';
import type { Brush } from '../../shared/api/bias';
import type { Limits } from '../../shared/colour/limits';
import type { ColourMapName } from '../../shared/colour/maps';
import type { FieldInfo } from '../../shared/model/products';
import { onSessionShown } from '../session/session-state';

/** How one field is drawn. What is undefined is chosen to suit the field. */
type FieldStyle = {
  field?: string;
  colourMap?: ColourMapName;
  limits?: Limits;
  /** Pixels under this quality are grey. */
  greyBelow?: number;
};

interface LayerChoices {
  style: FieldStyle;
  /** The field on the right of the swipe, and how far across the view that lies. */
  second?: FieldStyle;
  swipe: number;
  /** Those that the user has written, to offer beside the fields. */
  expressions: FieldInfo[];
  overlay?: string;
  /** Lights its pixels on the map, in place of the overlay. */
  brush?: Brush;
}

export const useLayerChoices = create<LayerChoices>(() => ({
  style: {},
  swipe: 0.5,
  expressions: [],
}));

onSessionShown(({ sameRecipe }) =>
  useLayerChoices.setState({
    brush: undefined,
    ...(!sameRecipe && { style: {}, second: undefined, expressions: [], overlay: undefined }),
  }),
);

export type Side = 'style' | 'second';

export function updateStyle(side: Side, change: FieldStyle): void {
  useLayerChoices.setState((state) => ({ [side]: { ...state[side], ...change } }));
}
