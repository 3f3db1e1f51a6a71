import { abiRegression } from './abi';
import { avhrrArctic, avhrrMcsst } from './avhrr-satellites';
import { mwOe } from './microwave/mw-oe';
import { mwRegression } from './microwave/mw-regression';
import { mtls, oem } from './physical';
import type { Retrieval } from './retrieval';
import { avhrrTriple, modisSst4, viirsTriple } from './short-wave';
import { avhrrNlsst, modisNlsst, viirsNlsst } from './split-window';
import { VIRS_RETRIEVALS } from './virs';

/** A sensor's default is the first of its own that the swath has the fields for. */
export const RETRIEVALS: Retrieval[] = [
  modisNlsst,
  modisSst4,
  viirsNlsst,
  viirsTriple,
  avhrrNlsst,
  avhrrTriple,
  avhrrMcsst,
  avhrrArctic,
  abiRegression,
  ...VIRS_RETRIEVALS,
  mtls,
  oem,
  mwOe,
  mwRegression,
];
