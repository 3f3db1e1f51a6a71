/** Positions in other units than degrees north and east, and ranges that a shift of longitude left behind. */
import type { Dataset } from '../../containers/container';
import { textAttribute } from '../../containers/lookup';
import { isCoordinate } from '../generic/coordinates';
import { validLimits } from '../packing';
import { factorOf } from '../units';
import { hasLimits, type Repair, scalingOf, toStored, withAttributes, withLimits } from './repair';

/** Both ways of counting longitude. */
const ANY_LONGITUDE = [-180, 360];

export const repairLongitudeRange: Repair = (dataset) => {
  if (!hasLimits(dataset) || !isCoordinate(dataset, 'longitude')) return dataset;
  const [declared, any] = [validLimits(dataset), toStored(dataset, ANY_LONGITUDE)];
  return withLimits(dataset, [Math.min(declared[0], any[0]), Math.max(declared[1], any[1])]);
};

const REVERSED =
  /positive (?:to the )?(west|south)|(west|south)(?:ward)?[ -]positive|degrees?[ _](west|south)\b/i;

/** Bare degrees may have their side in another attribute. */
function statedUnits({ attributes }: Dataset): string {
  const text = (name: string): string => textAttribute(attributes, name) ?? '';
  if (!/^(deg(ree)?s?|°|)$/i.test(text('units'))) return text('units');
  const words = `positive ${text('positive')}; ${text('long_name')}; ${text('comment')}`;
  const side = REVERSED.exec(words)?.slice(1).find(Boolean);
  return side ? `degrees_${side.toLowerCase()}` : text('units');
}

export const repairPositionUnits: Repair = (dataset, { assumptions }) => {
  const units = statedUnits(dataset);
  const factor = factorOf('angle', units) ?? 1;
  const kind = (['latitude', 'longitude'] as const).find((one) => isCoordinate(dataset, one));
  if (!kind || factor === 1) return dataset;
  const side = kind === 'latitude' ? 'north' : 'east';
  assumptions.push(`"${dataset.name}" is in ${units}, and is turned to degrees ${side}.`);
  const { scale, offset } = scalingOf(dataset);
  return withAttributes(dataset, {
    scale_factor: scale * factor,
    add_offset: offset * factor,
    units: `degrees_${side}`,
  });
};
