/** Good pixels that the lidar or a buoy contradicts. */

import { mean } from 'd3-array';
import { USUAL_LABELS } from '../../../shared/api/case-words';
import { pixelLine } from '../../../shared/api/shapes';
import { counted, formatNumber, formatSigned } from '../../../shared/model/format';
import { summarise } from '../../analysis/statistics';
import { summariseColumn } from '../../collocation/lidar-track';
import { sstName } from '../../fields/derivations/retrievals';
import type { Run } from '../../fields/run';
import { matchupPart } from '../../questions/matchups';
import { CLEAR_QUALITY } from '../../screening/quality';
import { TESTED_SST } from '../../screening/screen';
import type { Finder } from './finder';

const BEST_QUALITY = 5;
/** A stretch goes on across a gap of this many records. */
const LONGEST_GAP = 2;
/** What cirrus is ranked by where its bias cannot be estimated. */
const NOMINAL_BIAS_K = 0.5;
const OUTLIER = { leastK: 1, spreads: 3, enough: 10 };

const shownField = ({ scene }: Run): string =>
  scene.has('sst_difference') ? 'sst_difference' : sstName(scene);

export const missedCirrus: Finder = {
  label: USUAL_LABELS.cirrus,
  find(run) {
    const { lidar, scene, granule } = run;
    if (!lidar || !scene.has(TESTED_SST)) return 'needs an SST and a lidar file';
    const quality = scene.values('quality');
    const stretches: { record: number; pixel: number; depth: number }[][] = [];
    for (const track of granule.lidars) {
      let last = Number.NEGATIVE_INFINITY;
      for (const [record, pixel] of lidar.pixelsAlong(track)) {
        const { class: kind, opticalDepth } = summariseColumn(track.column(record));
        // Of two products along one track, the collocation has chosen the more telling.
        const isChosen = (lidar.matches().get(pixel)?.track ?? track) === track;
        if (quality[pixel] !== BEST_QUALITY || !kind.includes('cirrus') || !isChosen) continue;
        if (record - last > LONGEST_GAP + 1) stretches.push([]);
        stretches[stretches.length - 1].push({ record, pixel, depth: opticalDepth });
        last = record;
      }
    }
    return stretches.map((stretch) => {
      const pixels = stretch.map(({ pixel }) => ({
        row: Math.floor(pixel / scene.cols),
        col: pixel % scene.cols,
      }));
      const biasK = mean(
        stretch,
        ({ pixel }) => scene.fields.get('cirrus_bias')?.pixel(pixel).value,
      );
      const depth = mean(stretch, (one) => one.depth);
      const thickness =
        depth === undefined ? 'unknown depth' : `mean optical depth ${formatNumber(depth, 3)}`;
      const effect =
        biasK === undefined
          ? 'Its bias cannot be estimated.'
          : `The simulated cold bias is ${formatNumber(biasK, 2)} K.`;
      return {
        ...pixels[pixels.length >> 1],
        shape:
          pixels.length > 1
            ? pixelLine('track', [pixels[0], pixels[pixels.length - 1]])
            : undefined,
        kelvin: biasK ?? NOMINAL_BIAS_K,
        field: shownField(run),
        reason: `Quality ${BEST_QUALITY} under cirrus of ${thickness}, in ${counted(stretch.length, 'lidar record')}. ${effect}`,
      };
    });
  },
};

export const buoyOutliers: Finder = {
  label: USUAL_LABELS.buoy,
  find(run) {
    if (run.granule.points.length === 0 || !run.scene.has(TESTED_SST))
      return 'needs an SST and buoys';
    const clear = matchupPart(run, {}, []).candidates.filter(
      ({ quality, difference }) => quality >= CLEAR_QUALITY && difference !== null,
    );
    const { count, median, rsd } = summarise(
      Float32Array.from(clear, ({ difference }) => difference as number),
    );
    const [usualK, spreadK] = count >= OUTLIER.enough ? [median as number, rsd as number] : [0, 0];
    return clear
      .map(({ row, col, platform, difference }) => ({
        row,
        col,
        kelvin: Math.abs((difference as number) - usualK),
        field: shownField(run),
        reason: `A clear pixel is ${formatSigned(difference, 2)} K from ${platform ? `platform ${platform}` : 'the in situ SST'}, allowing for the skin.`,
      }))
      .filter(({ kelvin }) => kelvin > Math.max(OUTLIER.leastK, OUTLIER.spreads * spreadK));
  },
};
