/** The caveats of a set of files, whatever the recipe. */
import type { Caveats } from '../../shared/api/session';
import type { PixelWindow } from '../../shared/model/windows';
import { type FileCaveats, mergeCaveats } from '../fields/caveats';
import type { Granule } from '../fields/granule';
import { type Inputs, NOT_USED } from '../inputs/roles';
import { isCampaignFile } from './campaign';
import { seriesWarnings, sourceAssumptions, sourceWarnings, timeWarnings } from './companions';
import type { Overpass } from './overpass';

interface Opened {
  inputs: Inputs;
  granule?: Granule;
  overpasses: Overpass[];
}

/** Whether the companions belong with the granule. */
function matchWarnings(inputs: Inputs, granule: Granule, near?: PixelWindow): string[] {
  const { swath, sources, series, profiles } = inputs;
  if (!swath) return granule.swath.warnings;
  return [
    ...[...sources].flatMap(([name, source]) => sourceWarnings(granule, name, source, near)),
    ...series
      .filter((one) => !swath.spectrum || !isCampaignFile(one))
      .flatMap((one) => seriesWarnings(granule, one)),
    ...(profiles?.steps ? timeWarnings(swath, profiles.steps) : []),
  ];
}

function companionCaveats({ inputs, granule, overpasses }: Opened, near?: PixelWindow): Caveats {
  const others = mergeCaveats(granule?.others.map((other) => other.caveats()) ?? []);
  return {
    synthetic: inputs.files.some(({ synthetic, role }) => synthetic && role !== NOT_USED),
    warnings: [
      ...(granule ? matchWarnings(inputs, granule, near) : []),
      ...overpasses.flatMap((overpass) => overpass.warnings()),
      ...others.warnings,
    ],
    assumptions: [
      ...inputs.assumptions,
      ...[...inputs.sources].flatMap(([name, source]) => sourceAssumptions(name, source)),
      ...others.assumptions,
    ],
  };
}

export function fileCaveats(opened: Opened): FileCaveats {
  let known: Caveats | undefined;
  return (counted, near) => {
    known ??= companionCaveats(opened, near);
    const warnings = [...opened.inputs.warnings(counted), ...known.warnings];
    return { ...known, warnings: [...new Set(warnings)] };
  };
}
