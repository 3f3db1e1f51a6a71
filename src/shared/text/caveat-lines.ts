import type { Caveats } from '../api/session';

export function caveatLines({ synthetic, warnings, assumptions }: Caveats): string[] {
  return [
    ...(synthetic ? ['SYNTHETIC data, not measurements.'] : []),
    ...warnings.map((warning) => `Warning: ${warning}`),
    ...assumptions.map((assumption) => `Assumed: ${assumption}`),
  ];
}
