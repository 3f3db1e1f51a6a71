/** A check of stated errors as rows of text, for the window and the terminal alike. */

import { formatInterval } from '../api/interval-text';
import type { ErrorCheck, ModelCheck, UncertaintyResult } from '../api/uncertainty';
import { counted, formatCount, formatNumber, formatSigned, inSentence } from '../model/format';

const LEVEL_HEADINGS: Record<ModelCheck['quality_by'], string> = {
  producer: "Producer's quality",
  swathscope: 'Our quality',
  mixed: "Producer's quality, or unscreened",
  nobody: 'Unscreened',
};

function pooledName({ levels }: ModelCheck, minQuality: number): string {
  if (levels.every(({ level }) => level === null)) return 'all';
  const hasUnknown = levels.some(({ level }) => level === null);
  return `${minQuality} or better${hasUnknown ? ', or none' : ''}`;
}

export function describeModel(model: ModelCheck, result: UncertaintyResult): string {
  const samples = counted(model.overall?.count ?? 0, result.independent ? 'matchup' : 'pixel');
  const quality = `quality: ${pooledName(model, result.min_quality)}`;
  return `${model.label} against ${inSentence(result.reference.label)}, ${samples} (${quality}). ${model.verdict}`;
}

type Columns = Record<string, (check: ErrorCheck) => string>;

const BIAS_COLUMNS: Columns = {
  Count: ({ count }) => formatCount(count),
  'Stated bias (K)': ({ stated }) => formatSigned(stated.bias, 3),
  'Seen mean (K)': ({ seen }) => formatSigned(seen.mean, 3),
  '95 % interval': ({ seen }) => formatInterval(seen.interval, 2),
  'Seen − stated (95 %)': ({ residual }) => formatInterval(residual.interval, 2),
  Verdict: ({ verdict }) => verdict.bias,
};

const SPREAD_COLUMNS: Columns = {
  'Stated sd (K)': ({ stated }) => formatNumber(stated.std, 3),
  'Seen sd': ({ seen }) => formatNumber(seen.std, 3),
  'Debiased sd': ({ residual }) => formatNumber(residual.std, 3),
  'Mean z': ({ normalised }) => formatSigned(normalised.mean, 2),
  'sd of z': ({ normalised }) => formatNumber(normalised.std, 2),
  '1σ (%)': (check) => formatNumber(100 * check.within_1_sigma, 1),
  '2σ (%)': (check) => formatNumber(100 * check.within_2_sigma, 1),
  Verdict: ({ verdict }) => verdict.spread,
};

export const SPREAD_KEY =
  'z is the difference less the stated bias, over the expected sd. Errors as stated give it a mean of 0 and an sd of 1; if Gaussian, 68.3 % lie within 1σ and 95.4 % within 2σ.';

function byLevel(model: ModelCheck, minQuality: number, columns: Columns): string[][] {
  const { levels, overall } = model;
  const row = (name: string, check: ErrorCheck): string[] => [
    name,
    ...Object.values(columns).map((cell) => cell(check)),
  ];
  const pooledLevels = levels.filter(({ level }) => level === null || level >= minQuality);
  return [
    [LEVEL_HEADINGS[model.quality_by], ...Object.keys(columns)],
    ...levels.map((check) => row(String(check.level ?? 'none'), check)),
    ...(overall && pooledLevels.length > 1 ? [row(pooledName(model, minQuality), overall)] : []),
  ];
}

export function biasByLevel(model: ModelCheck, { min_quality }: UncertaintyResult): string[][] {
  return byLevel(model, min_quality, BIAS_COLUMNS);
}

export function spreadByLevel(model: ModelCheck, { min_quality }: UncertaintyResult): string[][] {
  return byLevel(model, min_quality, SPREAD_COLUMNS);
}

/** Bins with too few samples are left out. */
export function spreadByBin({ bins }: ModelCheck): string[][] {
  return [
    ['Stated sd (K)', 'Count', 'Expected sd (K)', 'Debiased sd (K)'],
    ...bins
      .filter(({ enough }) => enough)
      .map(({ from, to, count, expected_std, seen_std }) => [
        `${formatNumber(from, 2)} ${to === null ? 'or more' : `to ${formatNumber(to, 2)}`}`,
        formatCount(count),
        formatNumber(expected_std, 3),
        formatNumber(seen_std, 3),
      ]),
  ];
}
