/** What the user has chosen to see on the swath. */
import { create } from 'zustand';
import type { Brush } from '../../shared/api/bias';
import { DISAGREEMENT } from '../../shared/api/layers';
import type { Whose } from '../../shared/api/memory';
import type { Limits } from '../../shared/colour/limits';
import type { ColourMapName } from '../../shared/colour/maps';
import type { FieldInfo } from '../../shared/model/products';
import { onSessionShown, useSession } from '../session/session-state';

/** How one field is drawn. What is undefined is chosen to suit the field. */
type FieldStyle = {
  field?: string;
  colourMap?: ColourMapName;
  limits?: Limits;
  /** Pixels under this quality are grey. */
  greyBelow?: number;
};

export type LayerName =
  'field' | 'second' | 'cloud' | 'flag' | 'track' | 'buoys' | 'flight' | 'cases' | 'graticule';

export interface Look {
  shown: boolean;
  opacity: number;
}

interface LayerChoices {
  style: FieldStyle;
  /** The field on the right of the swipe, and how far across the view that lies. */
  second?: FieldStyle;
  swipe: number;
  /** The second field lies over the first, with no swipe. */
  stacked?: boolean;
  /** Those that the user has written, to offer beside the fields. */
  expressions: FieldInfo[];
  overlay?: string;
  /** Lights its pixels on the map, in place of the overlay. */
  brush?: Brush;
  /** Of the layers that the user has changed. */
  looks: Partial<Record<LayerName, Look>>;
}

export const useLayerChoices = create<LayerChoices>(() => ({
  style: {},
  swipe: 0.5,
  expressions: [],
  looks: {},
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

export function lookOf({ looks }: Pick<LayerChoices, 'looks'>, name: LayerName): Look {
  return looks[name] ?? { shown: name !== 'cloud', opacity: 1 };
}

/** 0 while it is hidden. */
export function useOpacity(name: LayerName): number {
  return useLayerChoices((state) => {
    const { shown, opacity } = lookOf(state, name);
    return shown ? opacity : 0;
  });
}

export function changeLook(name: LayerName, change: Partial<Look>): void {
  useLayerChoices.setState((state) => ({
    looks: { ...state.looks, [name]: { ...lookOf(state, name), ...change } },
  }));
}

export function showLayer(name: LayerName): void {
  changeLook(name, { shown: true });
}

export function showField(field?: string): void {
  useLayerChoices.setState({ style: { field } });
  showLayer('field');
}

const SSTS = [undefined, 'sst', 'sst_retrieved'];

/** The SST on the map becomes the other's, in the same colours. */
function followWhose(whose: Whose, before: Whose): void {
  const { style, overlay } = useLayerChoices.getState();
  if (whose === 'difference')
    useLayerChoices.setState({ style: { field: 'recipe_difference' }, overlay: DISAGREEMENT });
  else if (before === 'difference')
    useLayerChoices.setState({
      ...(style.field === 'recipe_difference' && { style: {} }),
      ...(overlay === DISAGREEMENT && { overlay: undefined }),
    });
  else if (SSTS.includes(style.field)) updateStyle('style', { field: undefined });
}

useSession.subscribe(({ whose }, before) => {
  if (whose !== before.whose) followWhose(whose, before.whose);
});
