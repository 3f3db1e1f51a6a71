const SIGNATURES = {
  gzip: ['\x1f\x8b'],
  bzip2: [...'123456789'].map((blockSize) => `BZh${blockSize}`),
  // The second begins an archive without members.
  zip: ['PK\x03\x04', 'PK\x05\x06'],
};

export type Packing = keyof typeof SIGNATURES;

export const SIGNATURE_BYTES = 4;

/** `head` is the start of a file, as Latin-1. */
export function packingOf(head: string): Packing | undefined {
  return (Object.keys(SIGNATURES) as Packing[]).find((packing) =>
    SIGNATURES[packing].some((signature) => head.startsWith(signature)),
  );
}
