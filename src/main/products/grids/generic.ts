import { layoutOf } from '../generic/coordinates';
import type { ProductReader } from '../reader';
import { readCfGrid } from './cf-grid';

export const genericGrid: ProductReader = {
  recognises: (container) => layoutOf(container) === 'grid',
  read: (container) => readCfGrid(container, { product: 'Generic grid', nature: 'unknown' }),
};
