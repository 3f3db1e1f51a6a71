/** Which errors a run states, and what they are checked against. */
import type { ModelHead, UncertaintyOptions } from '../../../shared/api/uncertainty';
import { FileError } from '../../../shared/model/errors';
import { qualityBy } from '../../fields/attribution';
import { ssesNames } from '../../fields/derivations/sses';
import type { GraphField } from '../../fields/graph/window-scene';
import type { Run } from '../../fields/run';
import { PRODUCER_LEVELS } from '../../screening/safeguards';
import { limitsOf } from '../matchups';

export const IN_SITU = 'insitu_sst';
const UNCERTAINTY = 'sst_uncertainty';
const OWN_SSTS = ['sst', 'sst_retrieved', 'sst_debiased', 'sst_corrected'];

export interface ErrorModel {
  head: ModelHead;
  /** A sample's quality level is that of the first of these fields that has one. */
  levelFields: string[];
}

/** Undefined for in situ SST, which is the default only where there is no other reference. */
export function referenceField(run: Run, options: UncertaintyOptions): GraphField | undefined {
  const { scene, granule } = run;
  const usual =
    !scene.has('sst_reference') && granule.points.length > 0 ? IN_SITU : 'sst_reference';
  const name = options.reference ?? usual;
  if (name === IN_SITU) return undefined;
  const field = run.field(name);
  if (OWN_SSTS.includes(name))
    throw new FileError(
      granule.swath.path,
      `"${name}" comes from the same measurements, so it cannot show their errors`,
    );
  if (field.units !== 'K' && !name.startsWith('='))
    throw new FileError(granule.swath.path, `"${name}" is not a temperature in kelvin`);
  return field;
}

function isPrior({ scene, resolved, granule }: Run, reference?: GraphField): boolean {
  const prior = scene.fields.get('sst_reference');
  if (!reference || !prior) return false;
  // With no analysis open, another sensor's SST is the reference under a second name.
  const isSame = reference.name === prior.name || reference.nativeName === prior.nativeName;
  const startsFromIt = granule.isMicrowave
    ? resolved.retrieval?.id === 'mw-oe'
    : scene.clearSky?.guessField === prior.name;
  return isSame && startsFromIt;
}

function producersModel(
  { scene }: Run,
  head: Omit<ModelHead, 'field' | 'quality_by' | 'reference_is_prior'>,
): ErrorModel {
  const levelFields = PRODUCER_LEVELS.filter((name) => scene.has(name));
  const quality_by = levelFields.length > 0 ? 'producer' : 'nobody';
  return { head: { ...head, field: 'sst', quality_by, reference_is_prior: false }, levelFields };
}

function ssesModel(run: Run, { skinOffset = 0 }: UncertaintyOptions): ErrorModel[] {
  const names = ssesNames(run.granule.swath);
  if (!names || !run.scene.has(names.deviation) || !run.scene.has('sst')) return [];
  return [
    producersModel(run, {
      id: 'sses',
      label: "Producer's SSES",
      bias_field: names.bias,
      std_field: names.deviation,
      // SSES are defined against drifters, so their bias already holds the cool skin.
      skin_offset: skinOffset,
    }),
  ];
}

function uncertaintyModel(run: Run, options: UncertaintyOptions): ErrorModel[] {
  const { scene, resolved } = run;
  if (scene.fields.get(UNCERTAINTY)?.units !== 'K') return [];
  const reference = referenceField(run, options);
  const stated = {
    bias_field: null,
    std_field: UNCERTAINTY,
    skin_offset: reference ? (options.skinOffset ?? 0) : limitsOf(run, options).skinOffset,
  };
  if (!resolved.retrieval?.diagnostics?.some(({ name }) => name === UNCERTAINTY)) {
    const label = "File's sst_uncertainty";
    return scene.has('sst') ? [producersModel(run, { id: 'file', label, ...stated })] : [];
  }
  const head: ModelHead = {
    id: 'retrieval',
    label: `Our uncertainty (${resolved.retrieval.id})`,
    ...stated,
    field: 'sst_retrieved',
    quality_by: qualityBy(run, run.survey),
    reference_is_prior: isPrior(run, reference),
  };
  return [{ head, levelFields: ['quality'] }];
}

export function errorModels(run: Run, options: UncertaintyOptions): ErrorModel[] {
  const models = [...ssesModel(run, options), ...uncertaintyModel(run, options)];
  if (models.length > 0) return models;
  throw new FileError(
    run.granule.swath.path,
    'no error is stated for its SST. That takes a file with an SSES bias and standard deviation, or one of the retrievals mtls, oem, mw-oe and mw-regression',
  );
}
