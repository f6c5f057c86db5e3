import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { DISABLED_VECTOR, type ResultAttributes, type VectorHandle, type VectorSink } from '../stats/sinks.ts';
import type { Intervals } from './intervals.ts';
import { attributeLines, runHeader, type RunDescription } from './resultHeader.ts';
import { Code, SAMPLE_WORDS, SHORT_WORDS, Target } from './tape/records.ts';
import type { Tape } from './tape/tape.ts';
import { type OutputFile, quote, removeOldOutput } from './textOutput.ts';

/** The index starts with this many blanks, which become the size and date of the finished vector file. */
const STAMP_WIDTH = 64;
/** What a sample counts for against the memory limit. */
const SAMPLE_BYTES = 24;
const UNDECLARED = -1;

export interface VectorOptions {
  readonly eventNumbers: boolean;
  readonly intervals?: Intervals;
  /** The samples that make a block, or 0 to leave that to the memory limit. */
  readonly maxBuffered: number;
}

export interface VectorFileOptions {
  readonly path: string;
  readonly precision: number;
  /** Bytes of samples that all vectors together may buffer. */
  readonly memoryLimit: number;
  readonly run: RunDescription;
  /** Undefined for a vector that is switched off. */
  optionsFor(modulePath: string, name: string): VectorOptions | undefined;
  beforeOpening?(): void;
}

export function indexPathOf(vectorPath: string): string {
  const extension = extname(vectorPath);
  return `${extension === '.vci' ? vectorPath : vectorPath.slice(0, vectorPath.length - extension.length)}.vci`;
}

/**
 * Records a `.vec` file in blocks of one vector each, and its `.vci` index. A run without samples leaves neither. The
 * samples go onto the tape as they come; this decides where blocks end.
 */
export class VectorFile implements VectorSink {
  /** The samples that may still be buffered before all are written. */
  room: number;
  /** A sample has only 32 bits for its event number, so that counts from here. */
  eventBase = 0;
  private readonly indexPath: string;
  private readonly vectors = new Set<BufferedVector>();
  private nextId = 0;
  /** The printer knows a vector by its slot. Those of retired vectors are used again, which keeps its memory flat. */
  private readonly freeSlots: number[] = [];
  private slotCount = 0;
  private output: OutputFile | undefined;
  private index: OutputFile | undefined;
  private closed = false;

  constructor(
    readonly tape: Tape,
    private readonly options: VectorFileOptions,
  ) {
    const { path, memoryLimit } = options;
    this.room = Math.ceil(Math.min(Math.max(memoryLimit, 2 ** 20), 2 ** 31) / SAMPLE_BYTES);
    this.indexPath = indexPathOf(path);
  }

  register(modulePath: string, name: string, attributes?: ResultAttributes): VectorHandle {
    const id = this.nextId++;
    const options = this.options.optionsFor(modulePath, name);
    if (!options || this.closed) return DISABLED_VECTOR;
    const vector = new BufferedVector(this, id, modulePath, name, attributes, options);
    this.vectors.add(vector);
    return vector;
  }

  flush(): void {
    this.endBlocks(this.vectors);
    this.tape.wait();
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    for (const vector of this.vectors) vector.close();
    const { output, index } = this;
    if (!output) return;
    try {
      try {
        this.flush();
      } finally {
        output.close();
      }
      if (index && !output.failed) {
        const { size, mtimeMs } = statSync(output.path, { throwIfNoEntry: false }) ?? { size: 0, mtimeMs: 0 };
        index.write(Buffer.from(`file ${size} ${Math.floor(mtimeMs / 1000)}`), 0);
      }
    } finally {
      this.closeIndex();
    }
  }

  /** Returns the vector's slot. */
  declare({ id, modulePath, name, attributes, eventNumbers }: BufferedVector): number {
    'no inline';
    if (!this.output) this.open();
    const columns = eventNumbers ? 'ETV' : 'TV';
    const declaration = `vector ${id}  ${quote(modulePath)}  ${quote(name)}  ${columns}\n${attributeLines(attributes)}`;
    this.tape.putText(Code.vectorText, declaration);
    const slot = this.freeSlots.pop() ?? this.slotCount++;
    this.tape.put(Code.vector, slot, Number(eventNumbers), id);
    return slot;
  }

  countEventsFrom(eventNumber: number): void {
    const { tape } = this;
    const at = tape.reserve(SHORT_WORDS);
    tape.words[at] = Code.eventBase;
    tape.doubles[(at >> 1) + 1] = this.eventBase = eventNumber;
    tape.at = at + SHORT_WORDS;
  }

  /** Ends the blocks of these vectors, and has them in the file soon. */
  publish(vectors: Iterable<BufferedVector> = this.vectors): void {
    'no inline';
    this.endBlocks(vectors);
    this.tape.send();
  }

  retire(vector: BufferedVector): void {
    this.vectors.delete(vector);
    this.endBlock(vector);
    if (vector.slot !== UNDECLARED) this.freeSlots.push(vector.slot);
  }

  private open(): void {
    const { tape, options } = this;
    options.beforeOpening?.();
    this.output = tape.open(Target.vectors, options.path);
    tape.put(Code.precision, options.precision);
    if (this.output.isRegularFile) {
      this.index = tape.open(Target.index, this.indexPath);
      tape.putText(Code.indexText, `${' '.repeat(STAMP_WIDTH)}\n`);
    }
    tape.putText(Code.vectorText, runHeader(options.run));
  }

  /** Readers trust an index without a stamp, so one that describes lost data must go. */
  private closeIndex(): void {
    const { index, output } = this;
    if (!index) return;
    try {
      index.close();
    } catch (error) {
      if (!output?.failed) throw error;
    } finally {
      if (index.failed || output?.failed) removeOldOutput(this.indexPath);
    }
  }

  private endBlocks(vectors: Iterable<BufferedVector>): void {
    for (const vector of vectors) this.endBlock(vector);
    this.tape.put(Code.flush, Target.vectors);
    this.tape.put(Code.flush, Target.index);
  }

  private endBlock(vector: BufferedVector): void {
    if (vector.count === 0) return;
    this.tape.put(Code.block, vector.slot);
    this.room += vector.count;
    vector.count = 0;
  }
}

class BufferedVector implements VectorHandle {
  readonly enabled = true;
  readonly eventNumbers: boolean;
  /** The samples since its last block. */
  count = 0;
  slot = UNDECLARED;
  private isClosed = false;
  private readonly intervals: Intervals | undefined;
  private readonly maxBuffered: number;

  constructor(
    private readonly file: VectorFile,
    readonly id: number,
    readonly modulePath: string,
    readonly name: string,
    readonly attributes: ResultAttributes | undefined,
    options: VectorOptions,
  ) {
    this.eventNumbers = options.eventNumbers;
    this.intervals = options.intervals;
    this.maxBuffered = options.maxBuffered;
  }

  record(eventNumber: number, hi: number, lo: number, value: number): boolean {
    if (this.intervals !== undefined && !this.intervals.contains(hi, lo)) return false;
    const { file } = this;
    if (this.slot === UNDECLARED) {
      if (this.isClosed) return false;
      this.slot = file.declare(this);
    }
    if (Math.abs(eventNumber - file.eventBase) >= 2 ** 31) file.countEventsFrom(eventNumber);
    const { tape } = file;
    const { words } = tape;
    const at = tape.reserve(SAMPLE_WORDS);
    words[at] = this.slot;
    words[at + 1] = eventNumber - file.eventBase;
    words[at + 2] = hi;
    words[at + 3] = lo;
    tape.doubles[(at >> 1) + 2] = value;
    tape.at = at + SAMPLE_WORDS;
    file.room--;
    // Someone who asks for small blocks wants to see them in the file.
    if (++this.count === this.maxBuffered) file.publish([this]);
    else if (file.room <= 0) file.publish();
    return true;
  }

  close(): void {
    this.file.retire(this);
    this.slot = UNDECLARED;
    this.isClosed = true;
  }
}
