import type { BiasOptions } from '../../../shared/api/bias';
import { type GranuleEntry, pathsOf } from '../../../shared/api/catalogue';
import { FileError } from '../../../shared/model/errors';
import { isExpression } from '../../../shared/model/expressions';
import { SUBSET_FIELDS } from '../../analysis/matchup-filters';
import { whyNoSst } from '../../fields/resolve-recipe';
import type { Run } from '../../fields/run';
import { analyseFiles } from '../../questions/analyse-files';
import { biasPart } from '../../questions/bias/table';
import { lidarPart } from '../../questions/contamination';
import { matchupPart } from '../../questions/matchups';
import { TESTED_SST } from '../../screening/screen';
import { type BatchSettings, type GranuleResult, METHODS, REVISION } from './store';

/** A field that the options name and the granule's files do not give. */
function lackedForBias(
  { scene }: Run,
  { field = TESTED_SST, reference, by, split, where = [] }: BiasOptions,
  hasPoints: boolean,
): string | undefined {
  const usual = isExpression(field) || field.endsWith('_departure') ? 'zero' : 'sst_reference';
  const isAtHand = (name: string): boolean =>
    scene.has(name) ||
    isExpression(name) ||
    name === 'zero' ||
    (name === 'insitu_sst' && hasPoints);
  const lacked = [field, reference ?? usual, by, split, ...where.map((limit) => limit.field)].find(
    (name) => name && !isAtHand(name),
  );
  return lacked && scene.label(lacked);
}

function analyse(
  run: Run,
  settings: BatchSettings,
): Pick<GranuleResult, 'synthetic' | 'notes' | 'bias' | 'lidar' | 'matchups'> {
  const { swath } = run.granule;
  // A scan's bands come as separate files, so one that is missing is a fault of the archive.
  if (swath.sensor === 'ABI' && !run.scene.has(TESTED_SST) && !settings.bias.field)
    throw new FileError(swath.path, whyNoSst(run.granule));
  const hasPoints = run.granule.points.some(({ fields }) => fields.has('sst'));
  const lacked = lackedForBias(run, settings.bias, hasPoints);
  const subsetFields = run.fields().filter(({ name }) => SUBSET_FIELDS.includes(name));
  const bias = lacked
    ? undefined
    : biasPart(run, { ...settings.bias, matchup: settings.matchup }, { withOverview: true });
  return {
    bias,
    lidar: run.lidar && lidarPart(run),
    matchups: hasPoints ? matchupPart(run, settings.matchup, subsetFields) : undefined,
    synthetic: (bias ?? run.caveats()).synthetic,
    notes: lacked ? [`left out of the bias, for want of ${lacked}`] : [],
  };
}

export const companionIds = ({ companions }: GranuleEntry): string[] =>
  companions.map(({ id }) => id).sort();

export async function analyseGranule(
  granule: GranuleEntry,
  settings: BatchSettings,
): Promise<GranuleResult> {
  const { result, provenance } = await analyseFiles(
    pathsOf(granule),
    settings.read,
    settings.recipe,
    (run) => analyse(run, settings),
  );
  const twin = granule.twin
    ? ['counted although another file has the same product, time and place']
    : [];
  return {
    path: granule.path,
    product: granule.product,
    start: granule.start,
    companions: companionIds(granule),
    methods: METHODS,
    revision: REVISION,
    companion_paths: pathsOf(granule).slice(1),
    ...provenance,
    ...result,
    notes: [...result.notes, ...twin],
  };
}
