/** Every derived field. A rule sees the fields of the rules before it, and users see them in this order. */
import type { Rule } from '../graph/derivation';
import { cirrusFields } from './cirrus';
import { clearSkyFields, vapourGuess } from './clear-sky';
import { comparisonFields } from './comparison';
import { conicalFields } from './conical';
import type { FileContext, RecipeContext } from './context';
import { detectorFields } from './detectors';
import { differences } from './differences';
import { firstGuess } from './first-guess';
import { footprintFields } from './footprints';
import { geostationaryFields } from './geostationary';
import { glint } from './glint';
import { kelvinGlintFields } from './glint-kelvin';
import { gridFields } from './grids';
import { land, landDistance } from './land';
import { otherAir, otherMinutes, otherSst, referenceFromOtherSwath } from './other-swaths';
import { quality, qualityIndex } from './quality';
import { chosenRetrieval, retrievalResults, testedSst } from './retrievals';
import { solarZenith, virsAzimuths } from './sun';
import { timeFields } from './time';
import { column, nominalZenith, scanAngle } from './view-angles';

export const FROM_FILES: Rule<FileContext>[] = [
  gridFields,
  otherSst,
  referenceFromOtherSwath,
  otherMinutes,
  otherAir,
  column,
  nominalZenith,
  scanAngle,
  solarZenith,
  virsAzimuths,
  glint,
  land,
  timeFields,
  landDistance,
  detectorFields,
  conicalFields,
  footprintFields,
  firstGuess,
];

/** Once the clear sky is chosen, which needs the fields above. */
export const FROM_CLEAR_SKY: Rule<FileContext>[] = [clearSkyFields, vapourGuess, kelvinGlintFields];

/** No threshold changes these. */
export const FROM_RETRIEVAL: Rule<RecipeContext>[] = [
  geostationaryFields,
  retrievalResults,
  chosenRetrieval,
  testedSst,
  differences,
];

export const FROM_SCREEN: Rule<RecipeContext>[] = [
  quality,
  qualityIndex,
  cirrusFields,
  comparisonFields,
];
