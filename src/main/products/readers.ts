import { FileError, isInputError, messageOf } from '../../shared/model/errors';
import type { Product } from '../../shared/model/products';
import type { ReadOptions } from '../../shared/model/read-options';
import type { Container } from '../containers/container';
import { endsInsideNumber } from '../containers/text-file';
import { withUnsigned } from '../containers/unsigned';
import { avhrrFdr } from './avhrr/fdr';
import { ppsLevel1c } from './avhrr/pps';
import { caliopLayers } from './caliop/layers';
import { caliopProfiles } from './caliop/profiles';
import { caliopVfm } from './caliop/vfm';
import { fixedGridImage } from './fixed-grid/image';
import { whyNoLayout } from './generic/coordinates';
import { genericSwath } from './generic/swath';
import { geostationaryLonDeg } from './geostationary';
import { ghrsstL2p } from './ghrsst-l2p';
import { genericGrid } from './grids/generic';
import { ghrsstL3, ghrsstL4 } from './grids/ghrsst';
import { oisst } from './grids/oisst';
import { weatherModel } from './grids/weather-model';
import { amsr2 } from './microwave/amsr2';
import { amsreL2a } from './microwave/amsre';
import { gpm } from './microwave/gpm';
import { rssBytemap } from './microwave/rss-bytemap';
import { modisCloud } from './modis/cloud';
import { modisGeolocation } from './modis/geolocation';
import { modisL1b } from './modis/l1b';
import { obpgL2 } from './obpg-l2';
import type { ProductReader } from './reader';
import { aspen } from './series/aspen';
import { cfPoints } from './series/cf-series';
import { drifter } from './series/drifter';
import { icartt } from './series/icartt';
import { iquam } from './series/iquam';
import { ndbc } from './series/ndbc';
import { avaps, eolSounding } from './series/sonde-text';
import { simulation } from './simulation';
import { spectra } from './spectra/spectra';
import { ownTable } from './tables/own-table';
import { seabass } from './tables/seabass';
import type { Findings } from './vetting/repair';
import { rangeChecks, vetted } from './vetting/vet';
import { viirsGeolocation, viirsL1b } from './viirs/nasa-l1b';
import { viirsSdr } from './viirs/sdr';
import { viirsVgac } from './viirs/vgac';
import { virs } from './virs';

/** The first that recognises a file reads it, so the catch-alls come last. */
const READERS: ProductReader[] = [
  simulation,
  modisL1b,
  modisGeolocation,
  modisCloud,
  viirsL1b,
  viirsGeolocation,
  viirsSdr,
  viirsVgac,
  avhrrFdr,
  ppsLevel1c,
  virs,
  obpgL2,
  ghrsstL2p,
  amsreL2a,
  amsr2,
  gpm,
  rssBytemap,
  ghrsstL4,
  ghrsstL3,
  oisst,
  weatherModel,
  caliopLayers,
  caliopVfm,
  caliopProfiles,
  spectra,
  iquam,
  aspen,
  ndbc,
  drifter,
  icartt,
  avaps,
  eolSounding,
  seabass,
  ownTable,
  genericSwath,
  genericGrid,
  fixedGridImage,
  cfPoints,
];

const CUT_SHORT =
  'The last number has fewer decimals than those above it, and no line end. Is the file cut short?';

function readByContent(stored: Container, options: ReadOptions, isGlance: boolean): Product {
  const findings: Findings = { path: stored.path, isGlance, warnings: [], assumptions: [] };
  const container = vetted(stored, findings);
  const reader = READERS.find((candidate) => candidate.recognises(container, options));
  if (!reader) {
    throw new FileError(
      container.path,
      `this ${container.format} file is none of the products that Swathscope reads, and ${whyNoLayout(container)}. ` +
        '"swathscope dump", or Browse in the window, shows what it holds. If it is spectra, name them with --variables',
    );
  }
  const product = reader.read(container, options);
  product.warnings.push(...findings.warnings);
  product.assumptions.push(...findings.assumptions);
  product.checks = rangeChecks(container, product);
  const isGeneric = reader === genericSwath || reader === genericGrid;
  if (isGeneric || product.kind === 'grid')
    product.geostationaryLonDeg = geostationaryLonDeg(container, isGeneric, options);
  if (container.text && endsInsideNumber(container.text)) product.warnings.push(CUT_SHORT);
  product.warnings.push(...(container.warnings ?? []));
  return product;
}

/** With `isGlance`, the fields' names and places are right, but their values must not be used. */
export function readProduct(container: Container, options: ReadOptions, isGlance = false): Product {
  try {
    return readByContent(withUnsigned(container), options, isGlance);
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new FileError(
      container.path,
      `its layout is not that of the product it resembles (${messageOf(error)})`,
    );
  }
}
