import type { Caveats } from '../api/session';
import { WHOSE } from '../model/judges';

export function caveatLines({ synthetic, warnings, assumptions }: Caveats): string[] {
  return [
    ...(synthetic ? ['SYNTHETIC data, not measurements.'] : []),
    ...warnings.map((warning) => `Warning: ${warning}`),
    ...assumptions.map((assumption) =>
      assumption.startsWith(WHOSE) ? assumption : `Assumed: ${assumption}`,
    ),
  ];
}
