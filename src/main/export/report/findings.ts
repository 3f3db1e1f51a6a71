/** The verdicts and the few numbers that lead a case, from whatever it has kept. */
import type { Case, Verdict } from '../../../shared/api/review';
import { QUALITY_NAMES } from '../../../shared/model/field-names';
import { formatSigned, formatValue, withUnits } from '../../../shared/model/format';

type Lines = [name: string, text: string][];

const NUMBERS: [field: string, label: string, units: string][] = [
  ['sst_reference', 'Reference SST', 'K'],
  ['cirrus_bias', 'Simulated cold bias of the cirrus', 'K'],
  ['bt11', '11 µm temperature', 'K'],
  ['sensor_zenith', 'Sensor zenith', '°'],
  ['solar_zenith', 'Solar zenith', '°'],
];
const OF_A_SHAPE = /^(Field|With a value|Mean|sd)/;

/** A case from before 0.4.0 has those that its values hold. */
export function verdictsOf({ verdicts, values, recipe, moment_of }: Case): Verdict[] {
  if (verdicts || moment_of) return verdicts ?? [];
  const { sst, sst_retrieved, quality = null, producer_quality = null } = values;
  const isScreened = recipe.screen !== 'none';
  const theirs: Verdict = { judge: 'Producer', sst, quality: producer_quality };
  const ours: Verdict = {
    judge: 'Swathscope',
    sst: sst_retrieved ?? null,
    quality: isScreened ? quality : null,
  };
  return [
    ...(sst === undefined ? [] : [theirs]),
    ...(isScreened || sst_retrieved !== undefined ? [ours] : []),
  ];
}

export function qualityText({ quality }: Verdict): string {
  return quality === null ? 'no level' : `${quality}, ${QUALITY_NAMES[quality]}`;
}

export function differenceText({ sst }: Verdict, { values }: Case): string {
  const referenceK = values.sst_reference ?? null;
  return withUnits(
    formatSigned(sst === null || referenceK === null ? null : sst - referenceK, 2),
    'K',
  );
}

export function lidarLines({ inspector }: Case): Lines {
  return Object.entries(inspector.Lidar ?? {});
}

export function failedTests({ inspector }: Case): Lines {
  return Object.entries(inspector.Tests ?? {}).filter(([, text]) => /^failed/i.test(text));
}

export function shapeSummary({ inspector, kind }: Case): Lines {
  return Object.entries(inspector[`Over the ${kind}`] ?? {}).filter(([name]) =>
    OF_A_SHAPE.test(name),
  );
}

export function leadingNumbers({ values, inspector }: Case): Lines {
  if (inspector.Moment) return Object.entries(inspector.Moment);
  return NUMBERS.filter(([field]) => typeof values[field] === 'number').map(
    ([field, label, units]) => [label, formatValue(values[field], units)],
  );
}
