/** Which plots are on show, and which of them the Export dialog was opened for. */
import { create } from 'zustand';
import type { PlotFrame } from '../../shared/plots/frame';
import type { FindSource } from './figure-source';

export interface ShownPlot {
  name: string;
  draw(frame: PlotFrame): Element;
  /** The pane's headline and choices. */
  captions(): string[];
  findSource: FindSource;
}

export const shownPlots = new Set<ShownPlot>();

/** The dialog is open while there is a `request`. */
export const useFigureExport = create<{ request?: { plot?: ShownPlot } }>(() => ({}));

export function exportFigure(plot?: ShownPlot): void {
  useFigureExport.setState({ request: { plot } });
}
