import type { ByteSource } from '../byte-source';
import type { Container } from '../container';
import { readDataGroups } from './data-groups';
import { Directory, TAG } from './directory';
import { readAttributes, readSwath, readVariables } from './variables';
import { readVdata } from './vdata';
import { parseVgroup } from './vgroup';

/** Vdata that the library keeps for itself. */
const INTERNAL_TABLE =
  /^(Attr0\.0|DimVal0\.[01]|SDSVar|CoordVar|RIG0\.0|RIATTR.*|_HDF_CHK_TBL_.*)$/;

/** Reads the directory and the headers. Values stay on disk until they are asked for. */
export function openHdf4(source: ByteSource): Container {
  const directory = new Directory(source);
  const vgroups = directory
    .withTag(TAG.vgroup)
    .map((entry) => parseVgroup(directory.cursor(entry)));
  const root = vgroups.find((group) => group.className === 'CDF0.0');
  const variables = root ? readVariables(directory, root) : [];
  return {
    path: source.path,
    format: 'HDF4',
    attributes: root ? readAttributes(directory, root) : {},
    datasets: root ? variables.map(({ dataset }) => dataset) : readDataGroups(directory),
    groups: vgroups
      .filter(({ className }) => className === 'SWATH')
      .map((swath) => readSwath(directory, swath, variables)),
    tables: directory
      .withTag(TAG.vdataHeader)
      .map((entry) => readVdata(directory, entry.ref))
      .filter((table) => !INTERNAL_TABLE.test(table.className)),
    close: source.close,
  };
}
