const SMALLEST = 512;
const SIZES = 9;

/** Room for some lines of one vector. */
export class Chunk {
  readonly bytes: Buffer;
  readonly view: DataView;
  length = 0;

  constructor(readonly size: number) {
    const bytes = (this.bytes = Buffer.allocUnsafe(size));
    this.view = new DataView(bytes.buffer, bytes.byteOffset, size);
  }
}

/**
 * Holds the lines that wait for their block to end. A block's chunks start small and grow, so memory follows the number
 * of lines, whether a run has one vector or a hundred thousand.
 */
export class ChunkPool {
  private readonly free = Array.from({ length: SIZES }, (): Chunk[] => []);

  /** For that place among the chunks of a block. */
  take(place: number): Chunk {
    const rank = rankAt(place);
    return this.free[rank].pop() ?? new Chunk(SMALLEST << rank);
  }

  giveBack(chunk: Chunk, place: number): void {
    chunk.length = 0;
    this.free[rankAt(place)].push(chunk);
  }
}

function rankAt(place: number): number {
  return Math.min(place >> 1, SIZES - 1);
}
