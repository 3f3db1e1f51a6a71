/** An explanation in words, for the window, the figures and the terminal alike. */
import type { Driver, Explanation } from '../api/explanation';
import { neutralField } from '../model/field-names';
import { formatCount, formatNumber, formatSigned, inSentence, withUnits } from '../model/format';
import { describeSelection, differenceLabel, sampleName } from './bias-text';

export function formatShare(share: number): string {
  return share > 0 && share < 0.0005
    ? 'under 0.1 %'
    : `${formatNumber(100 * share, share < 0.1 ? 1 : 0)} %`;
}

function listed(words: string[], last = 'and'): string {
  return words.length < 2 ? `${words}` : `${words.slice(0, -1).join(', ')} ${last} ${words.at(-1)}`;
}

const wordsFor = (name: string): string => inSentence(neutralField(name).label);

export function describeInseparable({ names, share }: Explanation['inseparable'][number]): string {
  const fields = listed(names.map((name) => `${wordsFor(name)} (${name})`));
  return `On this data, ${fields} cannot be told apart. Together they go with ${formatShare(share)} of the variance.`;
}

/** A driver's share, or that of the set which it cannot be told from. */
export function jointShare({ inseparable }: Explanation, { name, share }: Driver): number {
  return inseparable.find(({ names }) => names.includes(name))?.share ?? share;
}

/** Those that were found, with each inseparable set where its joint share puts it. */
export function foundDrivers(result: Explanation): Driver[] {
  return result.drivers
    .filter(({ found }) => found)
    .sort((a, b) => jointShare(result, b) - jointShare(result, a));
}

export function describeExplanation(result: Explanation): string {
  const subject = `${differenceLabel(result)}, at ${formatCount(result.count)} sampled ${sampleName(result)} of ${describeSelection(result)},`;
  const found = foundDrivers(result).map(({ name, confounded_with }) =>
    listed([name, ...confounded_with].sort().map(wordsFor), 'or'),
  );
  if (result.drivers.length === 0) return `${subject} is not explained.`;
  if (found.length === 0)
    return `${subject} goes with none of these fields on held-out blocks of sea. That does not rule out an effect which is weak beside the noise, or which takes two fields together.`;
  return `${subject} goes with ${[...new Set(found)].join('; ')}. That leaves ${formatShare(result.unexplained)} of its variance on held-out blocks. This is association, not cause.`;
}

export function driverTable(result: Explanation): string[][] {
  const found = foundDrivers(result).map((driver) => [
    driver.name,
    formatShare(driver.share),
    withUnits(formatSigned(driver.effect, 2), result.field.units),
    [
      driver.confounded_with.length > 0 &&
        `or ${listed(driver.confounded_with, 'or')}: ${formatShare(jointShare(result, driver))} together`,
      driver.coverage < 0.99 && `known at ${formatShare(driver.coverage)} of the samples`,
    ]
      .filter(Boolean)
      .join('; '),
  ]);
  return [
    ['Field', 'Share', 'Effect', 'Note'],
    ...found,
    ...result.drivers
      .filter((driver) => !driver.found)
      .map(({ name }) => [name, '–', '–', 'none found']),
    ...result.not_tried.map(({ name, reason }) => [name, '–', '–', `not tried: ${reason}`]),
    ['unexplained', formatShare(result.unexplained), '', ''],
  ];
}
