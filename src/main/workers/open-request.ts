/** Which files a request leaves open. */
import { resolve } from 'node:path';
import type { DemoName, SessionSummary } from '../../shared/api/session';
import type { Product } from '../../shared/model/products';
import type { ReadOptions } from '../../shared/model/read-options';
import { optionsAt } from '../containers/member-path';
import { eachProduct } from '../inputs/members';
import { openingsOf, type Progress } from '../inputs/open-inputs';
import { openProduct } from '../inputs/open-product';
import { NOT_USED } from '../inputs/roles';
import { whyNotSameGranule } from '../products/join-swaths';

/** Files to open. Those of `kept` stay open unless another granule takes their place. */
export interface OpenRequest {
  paths: string[] | DemoName;
  kept: SessionSummary['files'];
  /** Even a swath joins them, as a companion. */
  beside?: boolean;
  /** By absolute path. */
  options: Record<string, ReadOptions>;
}

export interface OpenPlan {
  paths: string[];
  /** The open swath is among them, and stays the subject. */
  joins: boolean;
}

async function isAnotherGranule(
  product: Product,
  subjectPath: string,
  options: OpenRequest['options'],
): Promise<boolean> {
  if (product.kind !== 'swath' || ['geolocation', 'simulation'].includes(product.role))
    return false;
  const subject = await openProduct(
    subjectPath,
    optionsAt(subjectPath, (path) => options[path]),
  );
  try {
    // Spectra and a satellite's pass go together, whichever is opened first.
    const both = subject.kind === 'swath' ? [subject, product] : [];
    if (both.some(({ spectrum }) => spectrum) && both.some(({ spectrum }) => !spectrum))
      return false;
    // A geostationary image is a companion, unless it is another scan of the imager that is open.
    const isSameImager =
      subject.kind === 'swath' && subject.sensor === 'ABI' && subject.family && product.family;
    if (product.geostationaryLonDeg !== undefined && !isSameImager) return false;
    return subject.kind !== 'swath' || whyNotSameGranule(subject, product) !== undefined;
  } finally {
    subject.close();
  }
}

/**
 * Another granule replaces everything; a companion, or another file of this granule, joins.
 * Each file that joins is opened once here, so that one that cannot be read fails here.
 */
export async function planOpening(
  { paths, kept, options, beside }: OpenRequest,
  progress: Progress,
): Promise<OpenPlan> {
  if (!Array.isArray(paths))
    return {
      paths: await (await import('../demo/cache')).cachedDemo(paths, progress),
      joins: false,
    };
  const keptPaths = kept.filter(({ role }) => role !== NOT_USED).map(({ path }) => path);
  const subject = kept.find(({ role }) => role === 'swath');
  // With no swath open, the newest grid is the one to show.
  if (!subject) return { paths: [...paths, ...keptPaths], joins: false };
  const openings = await openingsOf(paths, { optionsFor: (path) => options[resolve(path)] });
  for await (const product of eachProduct(openings)) {
    if (!beside && (await isAnotherGranule(product, subject.path, options)))
      return { paths, joins: false };
  }
  return { paths: [...keptPaths, ...paths], joins: true };
}
