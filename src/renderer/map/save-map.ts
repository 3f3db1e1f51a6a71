/** The view as a PNG, with its legend as it is on the screen and a caption. */

import { formatTime } from '../../shared/model/format';
import { caveatLines } from '../../shared/text/caveat-lines';
import { describeProvenance } from '../../shared/text/provenance';
import { downloadCanvas } from '../files/download';
import { currentSource } from '../files/exports';
import { useLayerChoices } from '../layers/layer-state';
import { runTask } from '../session/activity-state';
import { useSession } from '../session/session-state';
import { mapHasArrived } from '../session/turns';
import { viewControls } from '../view/view-controls';

const COAST_CREDIT = 'Coastline: Natural Earth, and © OpenStreetMap contributors.';
const MARGIN_PX = 8;
const LINE_PX = 15;

function wrap(context: CanvasRenderingContext2D, caption: string, width: number): string[] {
  const lines = [''];
  for (const word of caption.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`.trim();
    if (context.measureText(longer).width > width) lines.push(word);
    else lines[lines.length - 1] = longer;
  }
  return lines;
}

/** Copies the colour bars, swatches and text, each to where it lies from the top left of `pane`. */
function copyLegend(context: CanvasRenderingContext2D, legend: Element, pane: DOMRect): void {
  const boxOf = ({ x, y, width, height }: DOMRect): [number, number, number, number] => [
    x - pane.x,
    y - pane.y,
    width,
    height,
  ];
  context.fillRect(...boxOf(legend.getBoundingClientRect()));
  for (const bar of legend.querySelectorAll('canvas'))
    context.drawImage(bar, ...boxOf(bar.getBoundingClientRect()));
  for (const swatch of legend.querySelectorAll<HTMLElement>('.swatch')) {
    context.fillStyle = swatch.style.background;
    context.fillRect(...boxOf(swatch.getBoundingClientRect()));
    context.strokeRect(...boxOf(swatch.getBoundingClientRect()));
  }
  context.fillStyle = getComputedStyle(legend).color;
  const [walker, range] = [
    document.createTreeWalker(legend, NodeFilter.SHOW_TEXT),
    document.createRange(),
  ];
  while (walker.nextNode()) {
    range.selectNode(walker.currentNode);
    const [x, y, width, height] = boxOf(range.getBoundingClientRect());
    context.fillText(walker.currentNode.textContent ?? '', x, y + height / 2, width);
  }
}

export function saveMap(): Promise<void> {
  return runTask('Writing the export', async () => {
    const { provenance, caveats } = await currentSource();
    await mapHasArrived();
    if (document.querySelector('.drawing-progress'))
      throw new Error('The map is not saved, because some of its rows could not be drawn.');
    const { session } = useSession.getState();
    const { second, swipe, stacked } = useLayerChoices.getState();
    const [view, legend] = [viewControls.current?.canvas(), document.querySelector('.legend')];
    const pane = legend?.parentElement?.getBoundingClientRect();
    const canvas = document.createElement('canvas');
    const context = canvas.getContext('2d');
    if (!view || !legend || !pane || !context) throw new Error('The map is not ready.');

    const font = `11px ${getComputedStyle(legend).fontFamily}`;
    const when = session?.swath
      ? [`${session.swath.platform}, ${formatTime(session.swath.start)}.`]
      : [];
    context.font = font;
    const lines = [
      [...when, describeProvenance(provenance), COAST_CREDIT].join(' '),
      ...caveatLines(caveats),
    ].flatMap((caption) => wrap(context, caption, pane.width - 2 * MARGIN_PX));
    const zoom = Math.max(2, devicePixelRatio);
    Object.assign(canvas, {
      width: zoom * pane.width,
      height: zoom * (pane.height + LINE_PX * (lines.length + 0.5)),
    });
    Object.assign(context, {
      font,
      textBaseline: 'middle',
      imageSmoothingEnabled: false,
      strokeStyle: 'grey',
      fillStyle: getComputedStyle(document.body).backgroundColor,
    });
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.scale(zoom, zoom);
    context.drawImage(view, 0, 0, view.clientWidth, view.clientHeight);
    if (second && !stacked) context.strokeRect(swipe * view.clientWidth, 0, 0, view.clientHeight);
    copyLegend(context, legend, pane);
    for (const [at, line] of lines.entries())
      context.fillText(line, MARGIN_PX, pane.height + LINE_PX * (at + 0.5));
    downloadCanvas(canvas, 'map.png');
  });
}
