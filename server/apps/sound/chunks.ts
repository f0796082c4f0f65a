/** Turns a stream's pieces, of any size, into calls of `take` with exactly `size` bytes. */
export function inChunks(size: number, take: (chunk: Buffer) => void): (piece: Buffer) => void {
  let rest: Buffer = Buffer.alloc(0);
  return (piece) => {
    rest = rest.length ? Buffer.concat([rest, piece]) : piece;
    for (; rest.length >= size; rest = rest.subarray(size)) take(rest.subarray(0, size));
  };
}
