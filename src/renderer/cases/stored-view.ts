/** The view as a case or the window's memory keeps it, and back. */
import type { Brush } from '../../shared/api/bias';
import type { View } from '../../shared/api/review';
import { useBiasChoices } from '../bias/bias-choices';
import { useFlightView } from '../campaign/campaign-state';
import { lookOf, useLayerChoices } from '../layers/layer-state';
import { useTrackView } from '../lidar/track-view';
import { viewControls } from '../view/view-controls';
import { showTab, useView } from '../view/view-state';

export function currentView(): View {
  const layers = useLayerChoices.getState();
  const { style, second, swipe, stacked, overlay, brush, looks } = layers;
  const { track, span } = useTrackView.getState();
  const { timeMs, variable } = useFlightView.getState();
  return {
    style,
    second,
    swipe: second && swipe,
    stacked,
    overlay,
    brush: brush && { ...brush },
    ...viewControls.current?.camera(),
    showTrack: lookOf(layers, 'track').shown,
    showGraticule: lookOf(layers, 'graticule').shown,
    layers: looks,
    tab: useView.getState().tab,
    bias: { ...useBiasChoices.getState() },
    curtain: span && { track, span },
    flight: timeMs || variable ? { timeMs, variable } : undefined,
  };
}

export function applyView(view: View, withTab: boolean): void {
  const { style, second, swipe = 0.5, stacked, overlay, mode, camera, tab } = view;
  const { showTrack = true, showGraticule = true } = view;
  useBiasChoices.setState({ ...useBiasChoices.getInitialState(), ...view.bias }, true);
  useTrackView.setState({ ...view.curtain, leader: 'map' }, true);
  useFlightView.setState({ ...view.flight }, true);
  useLayerChoices.setState({
    style,
    second,
    swipe,
    stacked,
    overlay,
    brush: view.brush as Brush | undefined,
    looks: {
      track: { shown: showTrack, opacity: 1 },
      graticule: { shown: showGraticule, opacity: 1 },
      ...view.layers,
    },
  });
  useView.setState({ viewMode: mode, camera: camera && { ...camera } });
  if (withTab && tab) showTab(tab);
}
