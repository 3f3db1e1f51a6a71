/** Every derived field. A rule sees the fields of the rules before it, and users see them in this order. */

import type { Rule } from '../graph/derivation';
import { cirrusFields } from './cirrus';
import { cirrusDepth } from './cirrus-depth';
import { clearSkyFields, vapourGuess } from './clear-sky';
import { climatology, expectedSst } from './climatology';
import { cloudDistance } from './cloud-distance';
import { cloudVote, dateFields, treeSsts, treeVapour } from './cloud-trees';
import { comparisonFields } from './comparison';
import { conicalFields } from './conical';
import type { FileContext, RecipeContext } from './context';
import { detectorFields } from './detectors';
import { differences } from './differences';
import { firstGuess } from './first-guess';
import { footprintFields } from './footprints';
import { geostationaryFields, ownScanFields } from './geostationary';
import { glint } from './glint';
import { kelvinGlintFields } from './glint-kelvin';
import { gridFields, referenceIce } from './grids';
import { land, landDistance } from './land';
import { otherAir, otherMinutes, otherSst, referenceFromOtherSwath } from './other-swaths';
import { quality, qualityIndex } from './quality';
import { chosenRetrieval, retrievalResults, testedSst } from './retrievals';
import { sensitivity } from './sensitivity';
import { soundDetectors } from './sound-detectors';
import { debiasedSst } from './sses';
import { geostationarySunAzimuth, solarZenith, virsAzimuths } from './sun';
import { timeFields } from './time';
import {
  column,
  geostationaryView,
  nominalZenith,
  scanAngle,
  scanSide,
  signedZenith,
} from './view-angles';

export const FROM_FILES: Rule<FileContext>[] = [
  debiasedSst,
  gridFields,
  referenceIce,
  otherSst,
  referenceFromOtherSwath,
  otherMinutes,
  otherAir,
  column,
  nominalZenith,
  geostationaryView,
  scanAngle,
  scanSide,
  signedZenith,
  solarZenith,
  virsAzimuths,
  geostationarySunAzimuth,
  glint,
  land,
  timeFields,
  landDistance,
  detectorFields,
  conicalFields,
  footprintFields,
  climatology,
  expectedSst,
  firstGuess,
  dateFields,
  treeVapour,
  soundDetectors,
];

/** Once the clear sky is chosen, which needs the fields above. */
export const FROM_CLEAR_SKY: Rule<FileContext>[] = [clearSkyFields, vapourGuess, kelvinGlintFields];

/** No threshold changes these. */
export const FROM_RETRIEVAL: Rule<RecipeContext>[] = [
  ownScanFields,
  geostationaryFields,
  retrievalResults,
  chosenRetrieval,
  sensitivity,
  testedSst,
  treeSsts,
  differences,
];

export const FROM_SCREEN: Rule<RecipeContext>[] = [
  quality,
  qualityIndex,
  cloudVote,
  cloudDistance,
  cirrusFields,
  cirrusDepth,
  comparisonFields,
];
