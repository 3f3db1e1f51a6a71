import { FileError } from '../../shared/errors';
import type { Product } from '../../shared/model';
import type { Container } from '../containers/container';
import { avhrrFdr } from './avhrr-fdr';
import { caliopCloudLayers } from './caliop/cloud-layers';
import { caliopVfm } from './caliop/vfm';
import { ghrsstL2p } from './ghrsst-l2p';
import { ghrsstL4 } from './ghrsst-l4';
import { modisGeolocation } from './modis/geolocation';
import { modisL1b } from './modis/l1b';
import type { ProductReader } from './reader';
import { viirsVgac } from './viirs-vgac';

/** The first that recognises a file reads it. */
const READERS: ProductReader[] = [
  modisL1b,
  modisGeolocation,
  viirsVgac,
  avhrrFdr,
  ghrsstL2p,
  ghrsstL4,
  caliopCloudLayers,
  caliopVfm,
];

export function readProduct(container: Container): Product {
  const reader = READERS.find((candidate) => candidate.recognises(container));
  if (reader) return reader.read(container);
  throw new FileError(
    container.path,
    `this ${container.format} file is none of the products that Swathscope reads ` +
      `(${READERS.map(({ name }) => name).join(', ')}). "swathscope dump" lists what it holds`,
  );
}
