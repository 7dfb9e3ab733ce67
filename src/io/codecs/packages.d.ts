declare module "unbzip2-stream/lib/bzip2.js" {
  type ReadBits = (count: number | null) => number;
  const library: {
    /** Returns the size of the stream's blocks, in units of 100,000 bytes. */
    header(read: ReadBits): number;
    /** Decodes one block. Returns the stream's checksum so far, or null at its end. */
    decompress(read: ReadBits, write: (byte: number) => void, table: Int32Array, size: number, checksum: number): number | null;
  };
  export default library;
}

declare module "lz4js/xxh32.js" {
  const library: { hash(seed: number, bytes: Uint8Array, start: number, length: number): number };
  export default library;
}
