/** OBPG's CLOUD flag: which tree judges a pixel, and the test for ice that sets the same flag. */
import { intersect, maskEqual, maskWithin } from '../../kernels/screening';
import type { Setting } from '../../physics/scene';
import { atLeast, atMost, between, field, formula, sunlit } from '../quantities';
import type { Check, Condition, ScreenContext, Test } from '../screen';
import { day, night, outsideGlint } from './conditions';
import { redOf } from './tree-variables';
import { treeVote } from './trees';

/** The scene's fields that the choice of tree and the ice test read. */
const RED_SATURATED = 'red_saturated';
export const SUN_LATITUDE = 'sun_latitude';

const VIIRS_BRIGHT_RED = 0.065;
/** The least sum of votes that is above 0. */
const CLEAR_VOTE = atLeast(0.0001);

export const VIIRS_NIGHT_TREE: Setting = {
  key: 'obpg.viirs_night_tree',
  label: 'VIIRS night tree',
  standard: 0,
  sensor: 'VIIRS',
  options: { 0: 'recorded only', 1: 'lowers quality' },
};

type Declaration = Omit<Test, 'citation'>;

function inGlint(sensor: string, isHigh: boolean): Condition {
  const red = sensor === 'MODIS' ? field(RED_SATURATED) : redOf(sensor);
  const leastHigh = sensor === 'MODIS' ? 1 : VIIRS_BRIGHT_RED + 1e-8;
  return {
    label: isHigh ? 'in high glint' : 'in moderate glint',
    needs: [],
    follows: outsideGlint.follows,
    mask(scene, thresholds) {
      const isGlint = maskEqual(outsideGlint.mask(scene, thresholds), 0);
      // Without the red band no tree can run, and that for moderate glint says so.
      if (!red.needs.every((name) => scene.has(name))) return isHigh ? isGlint.fill(0) : isGlint;
      const high = maskWithin(red.values(scene), leastHigh, Number.POSITIVE_INFINITY);
      return intersect(isGlint, maskEqual(high, Number(isHigh)));
    },
  };
}

/** Bright in the red, dark at 1.6 µm, and far from the latitude that the Sun is over. */
const ICE_CHECK: Check = {
  quantity: sunlit('red_reflectance'),
  limit: atMost(0.3, 'max_ice_red', 'Red reflectance of ice, at most'),
  when: [
    day,
    outsideGlint,
    between('where 1.6 µm is as dark as ice', sunlit('swir_reflectance'), 0.006, 0.09999999),
    between(
      "over 30° from the Sun's latitude",
      formula(
        "Distance from the Sun's latitude",
        '°',
        [field('lat'), field(SUN_LATITUDE)],
        (lat, sunLat) => Math.abs(lat - sunLat),
      ),
      30.00001,
      180,
    ),
  ],
};

function treesOf({ sensor, platform }: ScreenContext): string | undefined {
  if (sensor === 'VIIRS') return 'viirs';
  if (sensor === 'MODIS') return /aqua/i.test(platform) ? 'modis-aqua' : 'modis-terra';
  return undefined;
}

function nightProduct({ sensor, family }: ScreenContext): string {
  if (sensor === 'MODIS' && family === '4 µm') return 'sst4';
  return sensor === 'VIIRS' && family === 'triple-window' ? 'sst_triple' : 'sst';
}

/** One for each tree. No two apply at one pixel. The last is the night's. */
export function treeChecks(context: ScreenContext): Check[] {
  const [trees, sensor = ''] = [treesOf(context), context.sensor];
  if (!trees) return [];
  const regimes: [string, Condition[]][] = [
    ['sst/day_no_glint', [day, outsideGlint]],
    ['sst/day_moderate_glint', [day, inGlint(sensor, false)]],
    ['sst/day_high_glint', [day, inGlint(sensor, true)]],
    [`${nightProduct(context)}/night`, [night]],
  ];
  return regimes.map(([name, when]) => ({
    quantity: treeVote(`${trees}/${name}`),
    limit: CLEAR_VOTE,
    when,
  }));
}

export function treeTests(context: ScreenContext): Declaration[] {
  const checks = treeChecks(context);
  const cloud: Declaration = {
    id: 'CLOUD',
    name: 'Cloud decision tree',
    bit: 15,
    effect: { atMost: 2 },
    isMain: true,
    checks,
    assumption: "The cloud trees are those of l2gen 9.6.0. They judge our SSTs, not OBPG's own.",
  };
  if (checks.length === 0) return [{ ...cloud, unavailable: 'defined for MODIS and VIIRS only' }];
  if (context.sensor === 'MODIS') return [cloud];
  if (context.settings?.[VIIRS_NIGHT_TREE.key])
    return [{ ...cloud, checks: [...checks, ICE_CHECK] }];
  return [
    { ...cloud, checks: [...checks.slice(0, -1), ICE_CHECK] },
    {
      id: 'CLOUDNIGHT',
      name: 'Cloud decision tree at night',
      bit: 20,
      effect: 'none',
      checks: checks.slice(-1),
      assumption: `VIIRS's night tree calls most simulated clear views of dry air cloud, so its vote does not lower the quality. The setting ${VIIRS_NIGHT_TREE.key} = 1 makes it.`,
    },
  ];
}
