declare module 'seek-bzip' {
  interface Input {
    readByte(): number;
    read(target: Uint8Array, offset: number, length: number): number;
  }
  /** Decodes one stream, and leaves the input just after it. */
  const Bunzip: { decode(input: Input, output: { writeByte(byte: number): void }): void };
  export default Bunzip;
}
