/** The bit fields of CALIOP's Feature_Classification_Flags. */

export const FEATURE = {
  invalid: 0,
  clearAir: 1,
  cloud: 2,
  aerosol: 3,
  stratospheric: 4,
  surface: 5,
  subsurface: 6,
  noSignal: 7,
} as const;

const PHASES = ['unknown phase', 'ice', 'water', 'oriented ice'];

const CLOUD_SUBTYPES = [
  'low overcast, transparent',
  'low overcast, opaque',
  'transition stratocumulus',
  'low broken cumulus',
  'altocumulus, transparent',
  'altostratus, opaque',
  'cirrus, transparent',
  'deep convective, opaque',
];
const CIRRUS_SUBTYPE = 6;

export function featureType(flags: number): number {
  return flags & 0b111;
}

function phase(flags: number): string {
  return PHASES[(flags >> 5) & 0b11];
}

function subtype(flags: number): number {
  return (flags >> 9) & 0b111;
}

export function isIceCirrus(flags: number): boolean {
  return (
    featureType(flags) === FEATURE.cloud &&
    subtype(flags) === CIRRUS_SUBTYPE &&
    phase(flags).endsWith('ice')
  );
}

/** Aerosol subtypes are left out: their meanings change with the product's version. */
export function describeFeature(flags: number): string {
  if (featureType(flags) === FEATURE.cloud) {
    return `${CLOUD_SUBTYPES[subtype(flags)]} (${phase(flags)})`;
  }
  return featureType(flags) === FEATURE.stratospheric ? 'stratospheric feature' : 'aerosol';
}
