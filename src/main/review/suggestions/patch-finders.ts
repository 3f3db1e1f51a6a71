/** Clear areas that are too cold, or on which algorithms disagree. */

import { USUAL_LABELS } from '../../../shared/api/case-words';
import { formatNumber, formatSigned, inSentence } from '../../../shared/model/format';
import type { Field } from '../../../shared/model/products';
import { Blocks } from '../../analysis/patches';
import { sstName } from '../../fields/derivations/retrievals';
import type { Run } from '../../fields/run';
import { optionalValues } from '../../physics/scene';
import { SUNSET_DEG } from '../../physics/sun';
import { CLEAR_QUALITY } from '../../screening/quality';
import { retrievalField, TESTED_SST } from '../../screening/screen';
import { type Finder, usualValue, whereClear } from './finder';

const COLD_K = 0.75;
const APART_K = 0.5;
/** A block is cloud from this share of rejected sea pixels. */
const CLOUDY_SHARE = 0.25;

/** The clear pixels' departure from their own median, since a steady offset is no case. */
function anomalies(run: Run, differences: Float32Array): Blocks {
  const clear = whereClear(run, differences);
  const usual = usualValue(clear);
  return new Blocks(
    clear.map((value) => value - usual),
    run.scene.cols,
  );
}

export const coldPatches: Finder = {
  label: USUAL_LABELS.cloud,
  find(run) {
    const { scene } = run;
    if (!scene.has('sst_difference')) return 'needs an SST and a reference';
    const land = optionalValues(scene, 'land');
    const rejected = scene
      .values('quality')
      .map((level, index) => Number(level < CLEAR_QUALITY && land?.[index] !== 1));
    const cloud = new Blocks(rejected, scene.cols);
    const isBesideCloud = (block: number): boolean =>
      cloud.around(block).some((near) => cloud.means[near] >= CLOUDY_SHARE);
    return anomalies(run, scene.values('sst_difference'))
      .patches((mean) => mean < -COLD_K, isBesideCloud)
      .map(({ mean, ...place }) => ({
        ...place,
        kelvin: -mean,
        field: 'sst_difference',
        reason: `Clear pixels beside cloud: SST − reference is ${formatNumber(-mean, 2)} K under its median.`,
      }));
  },
};

/** Another SST of the same pixels: recipe B's, the producer's, or that of another of the sensor's algorithms. */
function rival({ scene, resolved, other }: Run): Pick<Field, 'label' | 'values'> | undefined {
  if (other?.scene.has(TESTED_SST))
    return { label: "Recipe B's SST", values: () => other.scene.values(TESTED_SST) };
  if (!resolved.retrieval) return undefined;
  if (scene.has('sst')) return scene.field('sst');
  const { sensor, family } = resolved.retrieval;
  const second = resolved.available.find((one) => one.sensor === sensor && one.family !== family);
  if (!second) return undefined;
  const sun = ['triple-window', '4 µm'].includes(second.family)
    ? optionalValues(scene, 'solar_zenith')
    : undefined;
  const values = (): Float32Array =>
    scene
      .values(retrievalField(second.id))
      .map((value, index) => (sun && sun[index] < SUNSET_DEG ? Number.NaN : value));
  return { label: second.name, values };
}

export const disagreements: Finder = {
  label: USUAL_LABELS.disagreement,
  find(run) {
    const other = run.scene.has(TESTED_SST) && rival(run);
    if (!other) return 'needs a second SST';
    const [ours, theirs] = [run.scene.values(TESTED_SST), other.values()];
    const blocks = anomalies(
      run,
      ours.map((sstK, index) => sstK - theirs[index]),
    );
    return [1, -1]
      .flatMap((sign) => blocks.patches((mean) => sign * mean > APART_K))
      .map(({ mean, ...place }) => ({
        ...place,
        kelvin: Math.abs(mean),
        field: sstName(run.scene),
        reason: `Our SST minus ${inSentence(other.label)} is ${formatSigned(mean, 2)} K from its median over the granule.`,
      }));
  },
};
