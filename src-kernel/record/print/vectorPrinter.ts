import { NUMBER_ROOM, putDouble, putTime, putUnsigned } from '../digits.ts';
import type { TapeMemory } from '../tape/records.ts';
import { Chunk, ChunkPool } from './chunks.ts';
import { Label, putLabel } from './label.ts';
import type { PrintedFile } from './printedFile.ts';

const TAB = 9;
const NEWLINE = 10;
const SPACE = 32;
/** The id, the event number and the time take less than one number may. */
const LINE_ROOM = 2 * NUMBER_ROOM;
const NO_CHUNK = new Chunk(0);

/** A vector's samples since its last block, as text, and what the index says about them. */
class Block {
  readonly chunks: Chunk[] = [];
  last = NO_CHUNK;
  count = 0;
  firstEvent = 0;
  firstHi = 0;
  firstLo = 0;
  lastEvent = 0;
  lastHi = 0;
  lastLo = 0;
  min = Number.MAX_VALUE;
  max = -Number.MAX_VALUE;
  sum = 0;
  squares = 0;

  constructor(
    /** The vector's id, as it starts a line. */
    readonly start: Label,
    readonly eventNumbers: boolean,
  ) {}
}

/** Prints samples as they come, and writes them in blocks of one vector each, with a line in the index for each block. */
export class VectorPrinter {
  precision = 0;
  eventBase = 0;
  private readonly words: Int32Array;
  private readonly doubles: Float64Array;
  private readonly pool = new ChunkPool();
  /** By slot. */
  private readonly blocks: Block[] = [];

  constructor(
    tape: TapeMemory,
    private readonly output: PrintedFile,
    private readonly index: PrintedFile,
    private readonly scaleExponent: number,
  ) {
    this.words = tape.words;
    this.doubles = tape.doubles;
  }

  add(slot: number, eventNumbers: boolean, id: number): void {
    this.blocks[slot] = new Block(new Label(`${id}\t`), eventNumbers);
  }

  sample(record: number): void {
    const { words } = this;
    const block = this.blocks[words[record]];
    const event = this.eventBase + words[record + 1];
    const hi = words[record + 2];
    const lo = words[record + 3];
    const value = this.doubles[(record >> 1) + 2];
    if (block.last.length + LINE_ROOM > block.last.size) this.addChunk(block, event, hi, lo);

    const { last } = block;
    const { view } = last;
    let at = putLabel(view, last.length, block.start);
    if (block.eventNumbers) {
      at = putUnsigned(view, at, event);
      view.setUint8(at++, TAB);
    }
    at = putTime(view, at, hi, lo, this.scaleExponent);
    view.setUint8(at++, TAB);
    at = putDouble(view, at, value, this.precision);
    view.setUint8(at, NEWLINE);
    last.length = at + 1;

    block.count++;
    block.lastEvent = event;
    block.lastHi = hi;
    block.lastLo = lo;
    if (value < block.min) block.min = value;
    if (value > block.max) block.max = value;
    block.sum += value;
    block.squares += value * value;
  }

  endBlock(slot: number): void {
    const { output, index, scaleExponent } = this;
    const block = this.blocks[slot];
    this.blocks[slot] = new Block(block.start, block.eventNumbers);
    const offset = output.position;
    block.chunks.forEach((chunk, place) => {
      output.bytes(chunk.bytes, 0, chunk.length);
      this.pool.giveBack(chunk, place);
    });
    if (!index.isOpen) return;

    index.commit(putLabel(index.view, index.reserve(NUMBER_ROOM), block.start));
    index.integer(offset).char(SPACE);
    index.integer(output.position - offset).char(SPACE);
    if (block.eventNumbers) index.integer(block.firstEvent).char(SPACE).integer(block.lastEvent).char(SPACE);
    index.time(block.firstHi, block.firstLo, scaleExponent).char(SPACE);
    index.time(block.lastHi, block.lastLo, scaleExponent).char(SPACE);
    index.integer(block.count);
    for (const figure of [block.min, block.max, block.sum, block.squares])
      index.char(SPACE).double(figure, this.precision);
    index.char(NEWLINE);
  }

  private addChunk(block: Block, event: number, hi: number, lo: number): void {
    'no inline';
    if (block.count === 0) {
      block.firstEvent = event;
      block.firstHi = hi;
      block.firstLo = lo;
    }
    block.last = this.pool.take(block.chunks.length);
    block.chunks.push(block.last);
  }
}
