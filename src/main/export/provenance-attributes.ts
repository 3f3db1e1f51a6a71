import type { Caveats, Provenance } from '../../shared/api/session';
import type { AttributesToWrite } from '../containers/netcdf-writer';

/** How a netCDF file of ours was made. */
export function provenanceAttributes(provenance: Provenance, caveats: Caveats): AttributesToWrite {
  return {
    swathscope_version: provenance.version,
    swathscope_recipe: JSON.stringify(provenance.recipe),
    swathscope_inputs: JSON.stringify(provenance.inputs),
    swathscope_assumptions: caveats.assumptions.join('\n'),
    swathscope_warnings: caveats.warnings.join('\n'),
  };
}
