/** Data sets and attributes as library versions since 3.3 lay them out in Vgroups. */
import type { Attributes, Dataset, Group } from '../container';
import { readNumbers } from '../lookup';
import { openArray } from './array';
import { damaged } from './cursor';
import { type Directory, TAG } from './directory';
import { readNumberType } from './number-types';
import { attributeValue, readVdata, type Vdata } from './vdata';
import { parseVgroup, refsWithTag, type Vgroup } from './vgroup';

function childGroups(directory: Directory, parent: Vgroup): Vgroup[] {
  return refsWithTag(parent.members, TAG.vgroup).map((ref) =>
    parseVgroup(directory.cursor(directory.require(TAG.vgroup, ref))),
  );
}

function childTables(directory: Directory, parent: Vgroup): Vdata[] {
  return refsWithTag(parent.members, TAG.vdataHeader).map((ref) => readVdata(directory, ref));
}

export function readAttributes(directory: Directory, owner: Vgroup): Attributes {
  return Object.fromEntries(
    childTables(directory, owner)
      .filter((table) => table.className === 'Attr0.0')
      .map((table) => [table.name, attributeValue(table)]),
  );
}

function dimensionSize(directory: Directory, dimension: Vgroup): number {
  const tables = childTables(directory, dimension);
  const current = tables.find((table) => table.className === 'DimVal0.1')?.columns[0];
  if (current) return readNumbers(current)[0];
  const older = tables.find((table) => table.className === 'DimVal0.0');
  if (!older) throw damaged(directory.path, `the dimension "${dimension.name}" has no size`);
  return older.records;
}

function readVariable(directory: Directory, variable: Vgroup): Dataset {
  const dimensions = childGroups(directory, variable).filter(({ className }) =>
    /^U?Dim0\.0$/.test(className),
  );
  const [typeRef] = refsWithTag(variable.members, TAG.numberType);
  const [valuesRef] = refsWithTag(variable.members, TAG.values);
  if (typeRef === undefined) throw damaged(directory.path, `"${variable.name}" has no number type`);
  return openArray(directory, {
    name: variable.name,
    shape: dimensions.map((dimension) => dimensionSize(directory, dimension)),
    // HDF-EOS2 adds the swath's name after a colon.
    dimensions: dimensions.map(({ name }) => name.replace(/:.*/, '')),
    unlimited: dimensions[0]?.className === 'UDim0.0',
    type: readNumberType(directory, typeRef),
    attributes: readAttributes(directory, variable),
    values: valuesRef ? directory.find(TAG.values, valuesRef) : undefined,
  });
}

export interface Variable {
  dataset: Dataset;
  /** Other Vgroups refer to the data set by this number. */
  groupRef?: number;
}

export function readVariables(directory: Directory, root: Vgroup): Variable[] {
  return childGroups(directory, root)
    .filter((group) => group.className === 'Var0.0')
    .map((variable) => ({
      dataset: readVariable(directory, variable),
      groupRef: refsWithTag(variable.members, TAG.dataGroup).at(0),
    }));
}

/** An HDF-EOS2 swath keeps its arrays as data sets, and its one-dimensional fields as tables. */
export function readSwath(directory: Directory, swath: Vgroup, variables: Variable[]): Group {
  const datasets = childGroups(directory, swath)
    .filter(({ name }) => name.endsWith(' Fields'))
    .flatMap((fields) => [
      ...refsWithTag(fields.members, TAG.dataGroup).flatMap(
        (ref) => variables.find(({ groupRef }) => groupRef === ref)?.dataset ?? [],
      ),
      ...childTables(directory, fields).flatMap(({ columns }) => columns),
    ]);
  return { name: swath.name, attributes: {}, datasets };
}
