import { Granule } from '../../src/main/fields/granule';
import { Run } from '../../src/main/fields/run';
import { neutralField } from '../../src/shared/model/field-names';
import { computedField, fieldMap } from '../../src/shared/model/fields';
import { image } from './write-scenes';

/** A granule whose fields are constants or functions of row and column; undefined drops one. */
export function memoryGranule(
  values,
  { rows = 7, cols = 7, sensor = 'MODIS', platform = 'Aqua', timeMs = 0, ...more } = {},
) {
  const fields = Object.entries({ lat: 0, lon: -150, land: 0, ...values })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) =>
      computedField(
        neutralField(name),
        () => image(rows, cols, typeof value === 'function' ? value : () => value),
        () => 'fill',
      ),
    );
  return new Granule({
    kind: 'swath',
    role: 'measurements',
    path: 'memory',
    product: 'test',
    synthetic: true,
    sensor,
    instrument: sensor,
    platform,
    rows,
    cols,
    rowTimes: new Float64Array(rows).fill(timeMs),
    fields: fieldMap(fields),
    warnings: [],
    assumptions: [],
    ...more,
  });
}

export function runOn(granule, recipe = {}) {
  return new Run(granule, recipe, {
    caveats: () => ({ synthetic: true, warnings: [], assumptions: [] }),
  });
}
