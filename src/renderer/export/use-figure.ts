/** The choices of the Export dialog, and the figure that follows from them. */
import { useState } from 'react';
import { create } from 'zustand';
import type { FigureRequest, PanelRequest } from '../../shared/api/figures';
import { figureWidth } from '../../shared/model/figure-size';
import { useBiasOptions } from '../bias/use-bias-options';
import { fetchBytes } from '../engine/api';
import { currentSource } from '../files/exports';
import { useShownTrack } from '../lidar/track-view';
import { type ShownPlot, shownPlots } from '../plots/figure-export';
import { useSession } from '../session/session-state';
import { biasPanel, curtainPanel, drawnPanel, mapPanels } from './panels';

const PARTS = ['map', 'plot', 'curtain'] as const;
export type Part = (typeof PARTS)[number] | 'all';

export type Choices = Omit<FigureRequest, 'panels'> & { isOfView: boolean };

/** They last from one export to the next. */
export const useFigureChoices = create<Choices>(() => ({
  format: 'png',
  widthMm: 180,
  dpi: 300,
  dark: false,
  caption: false,
  isOfView: false,
}));

interface Figure {
  part: Part;
  setPart(part: Part): void;
  has(part: Part): boolean;
  /** With the file that it is named after, if that is not the swath. */
  make(
    choices: Choices,
    signal?: AbortSignal,
  ): Promise<{ bytes: ArrayBuffer; name: string; file?: string }>;
}

/** The plot is the one asked for, or else the one on show, or else the bias plot. */
export function useFigure(asked?: ShownPlot): Figure {
  const [plot] = useState(() =>
    [asked, ...shownPlots].find((one) => one && one.name !== 'curtain'),
  );
  const { options: bias } = useBiasOptions();
  const { index, track } = useShownTrack();
  const hasFiles = useSession((state) => Boolean(state.session?.files.length));
  const isApart = plot !== undefined && plot.findSource !== currentSource;
  const offered = { map: hasFiles, plot: Boolean(plot ?? bias), curtain: track !== undefined };
  const together = PARTS.filter((name) => offered[name] && !(name === 'plot' && isApart));
  const first = asked?.name === 'curtain' ? 'curtain' : asked || !hasFiles ? 'plot' : 'map';
  const [part, setPart] = useState<Part>(first);

  function panelsOf(name: Part, choices: Choices): PanelRequest[] {
    if (name === 'all') return together.flatMap((one) => panelsOf(one, choices));
    if (name === 'map') return mapPanels(choices.isOfView);
    if (name === 'curtain') return [curtainPanel(index)];
    if (plot) return [drawnPanel(plot, figureWidth(choices.widthMm), part !== 'all')];
    return bias ? [biasPanel(bias)] : [];
  }

  const make: Figure['make'] = async (choices, signal) => {
    const figure = { ...choices, panels: panelsOf(part, choices) };
    const name = { all: 'figure', map: 'map', curtain: 'curtain', plot: plot?.name ?? 'bias' }[
      part
    ];
    if (part === 'plot' && isApart) {
      const { file, ...source } = await plot.findSource();
      return { bytes: await fetchBytes('export/plot', { figure, source }, signal), name, file };
    }
    const { session, recipe } = useSession.getState();
    const request = { session: session?.id, recipe, figure };
    return { bytes: await fetchBytes('export/figure', request, signal), name };
  };

  return {
    part,
    setPart,
    make,
    has: (name) => (name === 'all' ? together.length > 1 : offered[name]),
  };
}
