/** Data sets of files from before library version 3.3, which have no root Vgroup. */
import type { Attributes, Dataset } from '../container';
import { openArray } from './array';
import { type Cursor, damaged, latin1 } from './cursor';
import { type Directory, type Entry, TAG } from './directory';
import { readNumberType } from './number-types';

function readDataGroup(directory: Directory, group: Entry): Dataset {
  const name = `Data-Set-${group.ref}`;
  const members = new Map<number, Entry | undefined>();
  for (const list = directory.cursor(group); list.remaining > 0; ) {
    const [tag, ref] = list.u16List(2);
    members.set(tag, directory.find(tag, ref));
  }

  function member(tag: number): Cursor | undefined {
    const entry = members.get(tag);
    return entry && directory.cursor(entry);
  }

  const dimensions = member(TAG.dimensions);
  if (!dimensions) throw damaged(directory.path, `"${name}" has no dimensions`);
  const shape = Array.from({ length: dimensions.u16() }, () => dimensions.i32());
  const [, typeRef] = dimensions.u16List(2);

  const attributes: Attributes = {};
  const labels = member(TAG.labels);
  if (labels) attributes.long_name = latin1(labels.bytes(labels.remaining));
  const units = member(TAG.units);
  if (units) attributes.units = latin1(units.bytes(units.remaining));
  const calibration = member(TAG.calibration);
  if (calibration) {
    for (const key of ['scale_factor', 'scale_factor_err', 'add_offset', 'add_offset_err']) {
      attributes[key] = calibration.f64();
    }
  }

  const type = readNumberType(directory, typeRef);
  const values = members.get(TAG.values);
  return openArray(directory, { name, shape, unlimited: false, type, attributes, values });
}

export function readDataGroups(directory: Directory): Dataset[] {
  const groups = directory.withTag(TAG.dataGroup);
  // A float32 set may be listed under both tags, with one reference number.
  const older = directory
    .withTag(TAG.olderDataGroup)
    .filter((group) => !directory.find(TAG.dataGroup, group.ref));
  return [...groups, ...older].map((group) => readDataGroup(directory, group));
}
