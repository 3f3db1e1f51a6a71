/** The bit fields of CALIOP's Feature_Classification_Flags. */
import type { CurtainFeature } from '../../../shared/model/curtain';
import type { LidarLayer } from '../../../shared/model/products';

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
const DEEP_CONVECTION_SUBTYPE = 7;

export function featureType(flags: number): number {
  return flags & 0b111;
}

function phase(flags: number): string {
  return PHASES[(flags >> 5) & 0b11];
}

function subtype(flags: number): number {
  return (flags >> 9) & 0b111;
}

/** What the flags alone say of a layer. */
export function layerKind(
  flags: number,
): Pick<LidarLayer, 'type' | 'description' | 'ice' | 'cirrusByType' | 'deepConvection'> {
  const isCloud = featureType(flags) === FEATURE.cloud;
  const ice = isCloud && phase(flags).endsWith('ice');
  return {
    type: isCloud ? 'cloud' : 'aerosol',
    description: describeFeature(flags),
    ice,
    cirrusByType: ice && subtype(flags) === CIRRUS_SUBTYPE,
    deepConvection: isCloud && subtype(flags) === DEEP_CONVECTION_SUBTYPE,
  };
}

/** By feature type. */
const CURTAIN_FEATURES: CurtainFeature[] = [
  'unknown',
  'clear',
  'other_cloud',
  'aerosol',
  'aerosol',
  'surface',
  'surface',
  'unknown',
];

export function curtainFeature(flags: number): CurtainFeature {
  const feature = CURTAIN_FEATURES[featureType(flags)];
  if (feature !== 'other_cloud' || !phase(flags).endsWith('ice')) return feature;
  return subtype(flags) === CIRRUS_SUBTYPE ? 'cirrus_unknown_depth' : 'ice_cloud';
}

/** Aerosol subtypes are left out: their meanings change with the product's version. */
export function describeFeature(flags: number): string {
  if (featureType(flags) === FEATURE.cloud) {
    return `${CLOUD_SUBTYPES[subtype(flags)]} (${phase(flags)})`;
  }
  return featureType(flags) === FEATURE.stratospheric ? 'stratospheric feature' : 'aerosol';
}
