/** The cloud and error mask of Koner & Harris 2016, section 3. */

import { departureField, mapBand, VAPOUR_GUESS } from '../physics/infrared/clear-sky';
import type { Scene, Setting } from '../physics/scene';
import { SUNSET_DEG } from '../physics/sun';
import { belowGreatest, range } from './neighbourhood';
import { atLeast, atMost, between, curve, derived, field, formula, LAND_TEST } from './quantities';
import type { Quantity, Screen, ScreenContext, Test } from './screen';

type Declaration = Omit<Test, 'citation' | 'bit' | 'effect'> & Partial<Test> & { source?: string };

const night = between('after sunset', field('solar_zenith'), SUNSET_DEG, 180);
const vapour = field(VAPOUR_GUESS, { name: VAPOUR_GUESS, label: 'Water vapour', units: 'kg m⁻²' });

const EQ9: Setting = {
  key: 'cem.eq9',
  label: 'Eq. 9 (a guess)',
  standard: 0,
  options: { 0: 'One sign changed', 1: 'Strict', 2: 'As printed' },
};

/** In the order of the setting's options. `r` is the single-channel SST increment, in kelvin. */
const EQ9_LIMITS: ((r: number) => number)[] = [
  (r) => 0.8 * (0.1 + Math.max(r, 2) / 10 - Math.min(r, -1) / 3),
  (r) => 0.8 * (0.1 + Math.max(r - 2, 0) / 10 - Math.min(r + 1, 0) / 3),
  (r) => 0.8 * (0.1 + Math.max(r, 2) / 10 + Math.min(r, -1) / 3),
];

/** Where there is no band at 3.9 µm, that at 3.7 µm stands in. */
export function shortWaveBand(has39 = true): string {
  return has39 ? 'bt39' : 'bt37';
}

function departure(band: string): Quantity {
  return field(departureField(band), { name: band, label: `${band} departure`, units: 'K' });
}

/** rtv: the change of SST that one band's departure alone would mean. */
export function singleBandSst(band: string): Quantity {
  return {
    label: 'rtv',
    units: 'K',
    needs: [departureField(band)],
    values: (scene) =>
      scene.remember(`rtv ${band}`, () =>
        mapBand(scene, band, (departureK, perSst) => departureK / perSst),
      ),
  };
}

function contrast(label: string, first: string, second: string): Quantity {
  return formula(label, '', [field(first), field(second)], (a, b) => (2 * (a - b)) / (a + b));
}

/** Constant up to a water vapour of `fromMm`, and then rising by 1 in `perMm`. */
function risingLimit(base: number, fromMm: number, perMm: number): Quantity {
  return formula(
    `Limit of ${base} and up`,
    '',
    [vapour],
    (mm) => base + Math.max(mm - fromMm, 0) / perMm,
  );
}

function spectralTests(band: string): Declaration[] {
  const shortWave = contrast(band === 'bt39' ? 'F(3.9, 11)' : 'F(3.7, 11)', band, 'bt11');
  return [
    {
      id: 'CEM6',
      name: '11 against 6.7 µm',
      source: 'eq. 6',
      isMain: true,
      checks: [
        {
          quantity: contrast('F(11, 6.7)', 'bt11', 'bt67'),
          limit: curve('min', risingLimit(0.1, 20, 600)),
        },
      ],
    },
    {
      id: 'CEM7',
      name: '11 against 13.4 µm',
      source: 'eq. 7',
      isMain: true,
      checks: [
        {
          quantity: contrast('F(11, 13.4)', 'bt11', 'bt134'),
          limit: curve('min', risingLimit(0.05, 10, 2000)),
        },
      ],
    },
    {
      id: 'CEM8',
      name: '3.9 against 11 µm',
      source: 'eq. 8',
      isMain: true,
      checks: [
        { quantity: shortWave, limit: curve('min', risingLimit(-0.006, 30, 3000)), when: [night] },
        { quantity: shortWave, limit: curve('max', risingLimit(0.004, 15, 1500)), when: [night] },
      ],
    },
  ];
}

function modelTests(band: string): Declaration[] {
  const rtv = singleBandSst(band);
  const doubleDifference = formula(
    '|Double difference, 3.9 − 4.0 µm|',
    'K',
    [departure('bt39'), departure('bt40')],
    (a, b) => Math.abs(a - b),
  );
  const limits = EQ9_LIMITS.map((limit, at) => formula(`Eq. 9 limit ${at}`, 'K', [rtv], limit));
  const chosenLimit = {
    ...limits[0],
    values: (scene: Scene) => limits[scene.setting(EQ9)].values(scene),
  };
  const vapourStep: Quantity = {
    ...derived('|Δ ln(water vapour)| from 11 µm', '', [rtv], ([increments], scene) =>
      mapBand(scene, 'bt11', (departureK, perSst, perLnVapour, index) =>
        Math.abs((departureK - perSst * increments[index]) / perLnVapour),
      ),
    ),
    needs: [...rtv.needs, departureField('bt11')],
  };
  return [
    {
      id: 'CEM9',
      name: 'Double difference',
      source: 'eq. 9',
      isMain: true,
      checks: [{ quantity: doubleDifference, limit: curve('max', chosenLimit), when: [night] }],
      assumption:
        "As printed, eq. 9's limit is negative, and rejects nearly every pixel. Our repair is a guess, and the recipe can change it.",
    },
    {
      id: 'CEM10',
      name: 'Water vapour of cold pixels',
      source: 'eq. 10',
      isMain: true,
      checks: [
        {
          quantity: vapourStep,
          limit: atMost(0.1),
          when: [
            night,
            between('at 2 K or more below the first guess', rtv, Number.NEGATIVE_INFINITY, -2),
          ],
        },
      ],
    },
  ];
}

const HOMOGENEITY: Declaration = {
  id: 'CEM3X3',
  name: 'Homogeneity',
  source: 'section 3',
  checks: [
    { quantity: range('11 µm', field('bt11'), 3), limit: atMost(5, 'max_range', 'Range at most') },
    {
      quantity: belowGreatest('11 µm below the warmest of 3 × 3', field('bt11'), 3),
      limit: atMost(0.8, 'max_below', 'Below the warmest at most'),
    },
  ],
  assumption: 'The paper does not say which band its 3 × 3 test uses; we use 11 µm.',
};

const DAYLIGHT: Declaration = {
  id: 'CEMDAY',
  name: 'Daylight',
  source: 'which treats only the night',
  effect: { atMost: 2 },
  checks: [{ quantity: field('solar_zenith'), limit: atLeast(SUNSET_DEG) }],
};

const ANALYTIC_ERROR: Declaration = {
  id: 'CEMERROR',
  name: 'Analytic error',
  source: 'section 2.1',
  effect: { atMost: 2 },
  checks: [
    {
      quantity: field('sst_uncertainty', { name: '', label: 'MTLS analytic error', units: 'K' }),
      limit: atMost(1),
    },
  ],
};

function tests({ has, family }: ScreenContext): Test[] {
  const band = shortWaveBand(has('bt39'));
  const all: Declaration[] = [
    LAND_TEST,
    ...spectralTests(band),
    ...modelTests(band),
    HOMOGENEITY,
    DAYLIGHT,
    ...(family === 'mtls' ? [ANALYTIC_ERROR] : []),
  ];
  return all.map(({ source, ...test }, bit) => ({
    citation: `Koner & Harris 2016, ${source}`,
    effect: { atMost: 1 },
    ...test,
    bit,
  }));
}

export const cem: Screen = {
  id: 'cem',
  name: 'Cloud and error mask (Koner & Harris)',
  suits: ({ has }) => has('bt11') && has('bt12'),
  settings: [EQ9],
  usesClearSky: true,
  tests,
  assumptions: ({ has }) =>
    has('bt39')
      ? []
      : ["The cloud and error mask was made for MODIS's 3.9 µm band; here 3.7 µm stands in."],
};
