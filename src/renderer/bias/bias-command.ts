import type { BiasOptions, BiasTable, Limit } from '../../shared/api/bias';
import { type ViewCommand, viewCommand } from '../session/command-state';

function limitWords({ field, min, max }: Limit): string[] {
  return [
    ...(min === undefined ? [] : [`${field}>=${min}`]),
    ...(max === undefined ? [] : [`${field}<=${max}`]),
  ];
}

/** The table gives what was left to be chosen, such as the width of a bin. */
export function biasCommand(options: BiasOptions, table: BiasTable, why: boolean): ViewCommand {
  const {
    field,
    reference,
    by,
    split,
    minQuality,
    minCount,
    where = [],
    adjust,
    matchup = {},
  } = options;
  // `bias` has no flags for the limits of matchups.
  if (!why && Object.keys(matchup).length > 0) return viewCommand('bias', options);
  const shared = { field, reference, by, minQuality, where: where.flatMap(limitWords) };
  if (why) return { command: ['explain'], flags: shared };
  const splitAt = options.splitAt?.join(',');
  return {
    command: ['bias'],
    flags: { ...shared, bin: table.bin, split, splitAt, minCount, adjust: adjust?.join(',') },
  };
}
