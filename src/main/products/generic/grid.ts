import { readCfGrid } from '../grids/cf-grid';
import type { ProductReader } from '../reader';
import { layoutOf } from './coordinates';

export const genericGrid: ProductReader = {
  recognises: (container) => layoutOf(container) === 'grid',
  read: (container) => readCfGrid(container, { product: 'Generic grid', nature: 'unknown' }),
};
