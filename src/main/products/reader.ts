import type { Product } from '../../shared/model';
import type { Container } from '../containers/container';
import { textAttribute } from '../containers/lookup';

export interface ProductReader {
  /** As listed to a user whose file no reader knows. */
  name: string;
  /** Goes by content alone, and decodes no array. */
  recognises(container: Container): boolean;
  read(container: Container): Product;
}

/** The parts that every product shares. */
export function productBase(
  container: Container,
  product: string,
): Pick<Product, 'path' | 'product' | 'synthetic' | 'warnings'> {
  const synthetic = ['comment', 'title'].some((name) =>
    /\bSYNTHETIC\b/.test(textAttribute(container.attributes, name) ?? ''),
  );
  return { path: container.path, product, synthetic, warnings: [] };
}
