/** A fit of the departures as rows of text, for the window and the terminal alike. */
import type { DepartureFit, ErrorSummary, HeldOut } from '../api/departures';
import { TRUTHS } from '../model/departure-curve';
import { counted, formatCount, formatNumber, formatSigned } from '../model/format';

const ERROR_HEADINGS = ['Bias (K)', 'sd (K)'];

export function describeDepartureFit(fit: DepartureFit): string {
  const { truth, count, available, granules, outliers } = fit;
  const samples = counted(available, truth === 'insitu' ? 'matchup' : 'clear pixel');
  const share = count < available ? `${formatCount(count)} of ` : '';
  return `Fitted to ${share}${samples} in ${counted(granules, 'granule')}, less ${counted(outliers, 'outlier')}, with ${TRUTHS[truth]} as the truth.`;
}

export function describeHeldOut({ blocks, block_km }: DepartureFit): string {
  return `Errors are before → after, each of ${counted(blocks, 'block')} of ${block_km} km being corrected by a fit without it.`;
}

function change(heldOut: HeldOut | null, format: (errors: ErrorSummary) => string): string {
  return heldOut ? `${format(heldOut.before)} → ${format(heldOut.after)}` : '–';
}

function errorCells(heldOut: HeldOut | null): string[] {
  return [
    change(heldOut, ({ bias }) => formatSigned(bias, 2)),
    change(heldOut, ({ std }) => formatNumber(std, 2)),
  ];
}

export function bandTable({ bands }: DepartureFit): string[][] {
  return [
    ['Departure', 'Zenith (°)', 'Terms', ...ERROR_HEADINGS],
    ...bands.map(({ label, light, zenith, coefficients, held_out }) => [
      `${label}, ${light}`,
      zenith.map((deg) => formatNumber(deg, 0)).join(' to '),
      String(coefficients.length),
      ...errorCells(held_out),
    ]),
  ];
}

export function retrievalTable({ retrievals }: DepartureFit): string[][] {
  const spanK = ({ across_scan: ends }: ErrorSummary): string =>
    formatNumber(ends && ends[1] - ends[0], 2);
  return [
    ['Retrieval', ...ERROR_HEADINGS, 'Span over angle (K)', 'Anomaly kept'],
    ...retrievals.map((check) => {
      const { id, against, anomaly_kept: kept } = check;
      return [
        `${id.toUpperCase()} − ${TRUTHS[against]}`,
        ...errorCells(check),
        change(check, spanK),
        kept ? `${formatNumber(kept.before, 2)} → ${formatNumber(kept.after, 2)}` : '–',
      ];
    }),
  ];
}
