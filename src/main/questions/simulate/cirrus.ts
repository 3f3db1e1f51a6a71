/** The cirrus model on clouds from a table. */
import Papa from 'papaparse';
import { FileError } from '../../../shared/model/errors';
import type { ReadOptions } from '../../../shared/model/read-options';
import { CLOUD_THICKNESS_KM, standardAtmospheres } from '../../physics/cirrus/atmospheres';
import { iceRadiusUm } from '../../physics/cirrus/slab';
import { STEEPEST_ZENITH_DEG } from '../../physics/infrared/bands';
import { NumberTable } from '../../products/tables/number-table';
import { PAPER_RETRIEVALS, standardEffect } from '../../retrieval/cirrus-bias';

/** What the model was checked on, against SBDART. */
const CHECKED = { depth: 0.6, zenithDeg: 55, radiusUm: [5, 100] };

export async function simulateCirrus(
  path: string,
  options?: ReadOptions,
): Promise<{ csv: string; warnings: string[] }> {
  const table = await NumberTable.open(path, 'top_km', options);
  const tops = table.numbers('top_km', [1.5, 25], true);
  const depths = table.numbers('tau_vis', [0, 3], true);
  const zeniths = table.numbers('zenith_deg', [0, STEEPEST_ZENITH_DEG], true);
  const radii = table.has('reff_um') ? table.numbers('reff_um', [1, 500]) : undefined;
  const names = table.has('atmosphere') ? table.texts('atmosphere') : undefined;
  const atmospheres = new Map(Object.entries(standardAtmospheres()));

  let beyond = 0;
  const rows = tops.map((topKm, at) => {
    const name = names?.[at].toLowerCase() || 'tropical';
    const atmosphere = atmospheres.get(name);
    if (!atmosphere) {
      const known = [...atmospheres.keys()].join(', ');
      throw new FileError(path, `there is no atmosphere "${name}"; choose from ${known}`);
    }
    const radiusUm =
      radii?.[at] || iceRadiusUm(atmosphere.temperatureAt(topKm - CLOUD_THICKNESS_KM / 2));
    const [least, most] = CHECKED.radiusUm;
    if (
      depths[at] > CHECKED.depth ||
      zeniths[at] > CHECKED.zenithDeg ||
      radiusUm < least ||
      radiusUm > most
    )
      beyond++;
    const biases = PAPER_RETRIEVALS.map((retrieval) => [
      `bias_${retrieval.id.replace('-', '_')}`,
      standardEffect(retrieval, atmosphere, zeniths[at])(topKm, depths[at], radiusUm).biasK.toFixed(
        3,
      ),
    ]);
    return {
      top_km: topKm,
      tau_vis: depths[at],
      zenith_deg: zeniths[at],
      reff_um: radii?.[at] || radiusUm.toFixed(2),
      ...(names && { atmosphere: name }),
      ...Object.fromEntries(biases),
    };
  });
  const warning = `${beyond} of ${rows.length} clouds lie beyond what the model was checked on: optical depth ${CHECKED.depth}, zenith ${CHECKED.zenithDeg}° and radii of ${CHECKED.radiusUm.join(' to ')} µm.`;
  return {
    csv: Papa.unparse(rows, { newline: '\n' }),
    warnings: [...table.warnings, ...(beyond ? [warning] : [])],
  };
}
