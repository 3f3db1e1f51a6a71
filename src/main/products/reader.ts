import type { Product, Sensor } from '../../shared/model/products';
import type { ReadOptions } from '../../shared/model/read-options';
import type { Container } from '../containers/container';
import { textAttribute } from '../containers/lookup';
import { SCANNERS } from '../physics/scan-geometry';

export const UNKNOWN_PLATFORM = 'unknown platform';
const TEXT_HEAD = 1000;

export interface ProductReader {
  /** Goes by content alone, and decodes no array. */
  recognises(container: Container, options: ReadOptions): boolean;
  read(container: Container, options: ReadOptions): Product;
}

/** The parts that every product shares. */
export function productBase(
  container: Container,
  product: string,
): Pick<Product, 'path' | 'product' | 'synthetic' | 'warnings' | 'assumptions'> {
  const labels = [
    ...['comment', 'title'].map((name) => textAttribute(container.attributes, name)),
    container.text?.head.slice(0, TEXT_HEAD),
  ];
  const synthetic = /\bSYNTHETIC\b/.test(labels.join(' '));
  return { path: container.path, product, synthetic, warnings: [], assumptions: [] };
}

export function platformOf(container: Container, ...attributes: string[]): string {
  const names = [...attributes, 'platform'].map((name) =>
    textAttribute(container.attributes, name),
  );
  return names.find(Boolean) ?? UNKNOWN_PLATFORM;
}

/** The sensor that a name such as "AVHRR-3" or "viirs" stands for, if we know it. */
export function sensorNamed(instrument: string): Sensor | undefined {
  return (Object.keys(SCANNERS) as Sensor[]).find((name) =>
    // These three letters also lie inside other words.
    name === 'ABI'
      ? /(^|[^a-z])ABI(?![a-z])/i.test(instrument)
      : instrument.toUpperCase().includes(name),
  );
}

export function instrumentOf(container: Container): string {
  const names = ['sensor', 'instrument', 'Sensor Name'].map((name) =>
    textAttribute(container.attributes, name),
  );
  return names.find(Boolean) ?? 'unknown sensor';
}

/** One value of the "Key=Value;" text that heads TRMM and GPM files. */
export function fileHeader(container: Container, key: string): string | undefined {
  const text = textAttribute(container.attributes, 'FileHeader') ?? '';
  return new RegExp(`\\b${key}=([^;\\n]*)`).exec(text)?.[1].trim();
}
