declare module 'seek-bzip' {
  interface Input {
    readByte(): number;
    read(target: Uint8Array, offset: number, length: number): number;
  }
  /** The steps of the library's own `decode`, which cannot pause. */
  export default class Bunzip {
    constructor(input: Input, output: { writeByte(byte: number): void });
    reader: { read(bits: number): number };
    streamCRC: number;
    /** False at the end of the stream. */
    _init_block(): boolean;
    _read_bunzip(): void;
  }
}
