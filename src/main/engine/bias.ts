import type { BiasOptions, BiasTable } from '../../shared/api';
import { FileError } from '../../shared/errors';
import { neutralField } from '../../shared/field-names';
import { computedField } from '../../shared/fields';
import type { Field } from '../../shared/model';
import { binnedStatistics, STATISTICS_METHOD, summarise } from '../analysis/statistics';
import { fieldInfo } from './result-summary';
import type { Run } from './run';

function zeroField({ units, values }: Field): Field {
  return computedField(
    { name: 'zero', label: 'Zero', units },
    () => new Float32Array(values().length),
    () => '',
  );
}

/** Field minus reference over the pixels of good enough quality, overall and in bins. */
export function biasTable(run: Run, options: BiasOptions): BiasTable {
  const { bin = 5, minQuality = 4 } = options;
  const field = run.field(
    options.field ?? (run.scene.has('sst_retrieved') ? 'sst_retrieved' : 'sst'),
  );
  // A departure is a difference already.
  const isDeparture = field.name.endsWith('_departure') && !options.reference;
  const reference = isDeparture
    ? zeroField(field)
    : run.field(options.reference ?? 'sst_reference');
  if (field.units && reference.units && field.units !== reference.units) {
    throw new FileError(
      run.granule.swath.path,
      `"${field.name}" is in ${field.units} and "${reference.name}" in ${reference.units}, so they cannot be subtracted`,
    );
  }
  // A conical scanner has no scan angle, but its overall figures are still of use.
  const by = options.by ? run.field(options.by) : run.scene.fields.get('scan_angle');

  const [values, references, quality] = [
    field.values(),
    reference.values(),
    run.scene.values('quality'),
  ];
  const byValues = by?.values();
  const differences = new Float32Array(values.length);
  const keys = new Float32Array(values.length);
  let count = 0;
  for (let index = 0; index < values.length; index++) {
    const difference = values[index] - references[index];
    if (quality[index] < minQuality || Number.isNaN(difference)) continue;
    differences[count] = difference;
    keys[count++] = byValues ? byValues[index] : Number.NaN;
  }

  const bins = binnedStatistics(differences.subarray(0, count), keys.subarray(0, count), bin);
  const caveats = run.caveats();
  const warnings = [...caveats.warnings];
  if (!by) warnings.push('There are no bins: the file has no scan angle. Bin by another field.');
  if (count === 0) warnings.push(`No pixel of quality ${minQuality} or better has both values.`);
  return {
    field: fieldInfo(field),
    reference: fieldInfo(reference),
    by: by ? fieldInfo(by) : neutralField('scan_angle'),
    bin,
    min_quality: minQuality,
    overall: summarise(differences.subarray(0, count)),
    bins,
    method: STATISTICS_METHOD,
    ...caveats,
    assumptions: [
      ...new Set([
        ...caveats.assumptions,
        ...((isDeparture && run.scene.clearSky?.assumptions) || []),
      ]),
    ],

    warnings,
  };
}
