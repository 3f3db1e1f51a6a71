/** What the window shows, as the panels of a figure. */
import type { BiasOptions } from '../../shared/api/bias';
import { markOf } from '../../shared/api/case-marks';
import type { PanelRequest } from '../../shared/api/figures';
import { subjectOf } from '../../shared/api/open-files';
import { USUAL_TOP_KM } from '../../shared/model/curtain';
import { plotHeight } from '../../shared/model/figure-size';
import { type LayerName, lookOf, useLayerChoices } from '../layers/layer-state';
import { useTrackView } from '../lidar/track-view';
import type { ShownPlot } from '../plots/figure-export';
import { useReview } from '../review/review-state';
import { useSession } from '../session/session-state';
import { viewControls } from '../view/view-controls';
import { useView } from '../view/view-state';

const OPTIONAL_LAYERS: LayerName[] = ['track', 'buoys', 'flight', 'graticule'];

/** One for each field. Cases have their numbers in the review. */
export function mapPanels(isOfView: boolean): PanelRequest[] {
  const layers = useLayerChoices.getState();
  const isShown = (name: LayerName): boolean => lookOf(layers, name).shown;
  const subject = subjectOf(useSession.getState().session?.files);
  const cases = (isShown('cases') && useReview.getState().open?.review.cases) || [];
  const marks = cases.flatMap((one, at) =>
    !subject || one.files[0].name === subject.name ? markOf(one, at) : [],
  );
  return [layers.style, ...(layers.second ? [layers.second] : [])].map((style) => ({
    kind: 'map',
    style,
    region: isOfView ? viewControls.current?.region?.() : undefined,
    ...(isShown('flag') && { overlay: layers.overlay, brush: layers.brush }),
    celsius: useView.getState().celsius,
    hidden: OPTIONAL_LAYERS.filter((name) => !isShown(name)),
    marks,
  }));
}

export function curtainPanel(track: number): PanelRequest {
  const { span, topKm = USUAL_TOP_KM } = useTrackView.getState();
  return { kind: 'curtain', track, span, topKm };
}

export function biasPanel(options: BiasOptions): PanelRequest {
  return { kind: 'bias', options };
}

export function drawnPanel(plot: ShownPlot, width: number, isAlone: boolean): PanelRequest {
  const height = plotHeight(width, isAlone);
  const drawn = plot.draw({ width, height });
  // The figure has its own type and ground.
  for (const sheet of drawn.querySelectorAll('style')) sheet.remove();
  for (const name of ['style', 'class', 'font-family', 'font-size']) drawn.removeAttribute(name);
  const svg = new XMLSerializer().serializeToString(drawn);
  return { kind: 'drawn', svg, height, captions: plot.captions().filter(Boolean) };
}
