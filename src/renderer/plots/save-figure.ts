/** A plot's numbers as CSV, saying where they came from. */
import type { PlotFrame } from '../../shared/plots/frame';
import { tableCsv } from '../../shared/text/table-csv';
import { download } from '../files/download';
import { runTask } from '../session/activity-state';
import type { ShownPlot } from './figure-export';

export interface Saveable {
  /** Goes into the file's name. */
  name: string;
  draw(frame: PlotFrame): Element;
  /** The numbers that it is drawn from. */
  rows(): object[];
}

/** The pane's headline and the choices in its menus are part of what the plot means. */
export function contextOf(figure: Element | null): string[] {
  const pane = figure?.closest('[role=tabpanel]');
  const texts = (selector: string): string[] =>
    [...(pane?.querySelectorAll(selector) ?? [])].map((element) => {
      const copy = element.cloneNode(true) as Element;
      for (const control of copy.querySelectorAll('button, summary')) control.remove();
      return copy.textContent.trim();
    });
  const choices = [...(pane?.querySelectorAll('.select') ?? [])].map(
    ({ ariaLabel, textContent }) => `${ariaLabel}: ${textContent}.`,
  );
  return [...texts('.plot-summary, .view-options > .muted, .toolbar > .muted'), choices.join(' ')];
}

export function saveTable(
  { name, captions, findSource }: ShownPlot,
  rows: object[],
): Promise<void> {
  return runTask('Writing the export', async () => {
    const { provenance, caveats, file } = await findSource();
    const table = tableCsv(rows, captions().join(' '), caveats, provenance);
    download(table, `${name.replaceAll(' ', '-')}.csv`, file);
  });
}
