import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { DISABLED_VECTOR, type ResultAttributes, type VectorHandle, type VectorSink } from '../stats/sinks.ts';
import { NUMBER_ROOM, putDouble, putTime, putUnsigned } from './digits.ts';
import type { Intervals } from './intervals.ts';
import { attributeLines, runHeader, type RunDescription } from './resultHeader.ts';
import { CHUNK_DOUBLES, SAMPLE_BYTES, SAMPLE_DOUBLES, SamplePool } from './samplePool.ts';
import { quote, removeOldOutput, TextOutput } from './textOutput.ts';

const TAB = 9;
const NEWLINE = 10;
const SPACE = 32;
const CHUNK_TEXT_ROOM = (CHUNK_DOUBLES / SAMPLE_DOUBLES) * 4 * NUMBER_ROOM;
/** The index starts with this many blanks, which become the size and date of the finished vector file. */
const STAMP_WIDTH = 64;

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
  readonly scaleExponent: number;
  readonly run: RunDescription;
  /** Undefined for a vector that is switched off. */
  optionsFor(modulePath: string, name: string): VectorOptions | undefined;
  beforeOpening?(): void;
}

export function indexPathOf(vectorPath: string): string {
  const extension = extname(vectorPath);
  return `${extension === '.vci' ? vectorPath : vectorPath.slice(0, vectorPath.length - extension.length)}.vci`;
}

/** Writes a `.vec` file in blocks of one vector each, and its `.vci` index. A run without samples leaves neither. */
export class VectorFile implements VectorSink {
  readonly pool = new SamplePool();
  /** The samples that may still be buffered before all are written. */
  room: number;
  private readonly indexPath: string;
  private readonly vectors = new Set<BufferedVector>();
  private nextId = 0;
  private output: TextOutput | undefined;
  private index: TextOutput | undefined;
  private closed = false;

  constructor(private readonly options: VectorFileOptions) {
    const { path, memoryLimit } = options;
    this.room = Math.ceil(Math.min(Math.max(memoryLimit, 2 ** 20), 2 ** 31) / SAMPLE_BYTES);
    this.indexPath = indexPathOf(path);
  }

  register(modulePath: string, name: string, attributes?: ResultAttributes): VectorHandle {
    const id = this.nextId++;
    const options = this.options.optionsFor(modulePath, name);
    if (!options) return DISABLED_VECTOR;
    const vector = new BufferedVector(this, id, modulePath, name, attributes, options);
    this.vectors.add(vector);
    return vector;
  }

  flush(): void {
    for (const vector of this.vectors) this.writeBlock(vector);
    this.flushFiles();
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    try {
      try {
        this.flush();
      } finally {
        this.output?.close();
      }
      if (this.index && !this.output?.failed) {
        const { size, mtimeMs } = statSync(this.options.path, { throwIfNoEntry: false }) ?? { size: 0, mtimeMs: 0 };
        this.index.overwrite(0, `file ${size} ${Math.floor(mtimeMs / 1000)}`);
      }
    } finally {
      this.closeIndex();
    }
  }

  declare({ id, modulePath, name, attributes, eventNumbers }: BufferedVector): void {
    const output = this.output ?? this.open();
    const columns = eventNumbers ? 'ETV' : 'TV';
    const declaration = `vector ${id}  ${quote(modulePath)}  ${quote(name)}  ${columns}\n${attributeLines(attributes)}`;
    output.text(declaration);
    this.index?.text(declaration);
  }

  /** Someone who asks for small blocks wants to see them in the file. */
  publish(vector: BufferedVector): void {
    this.writeBlock(vector);
    this.flushFiles();
  }

  retire(vector: BufferedVector): void {
    this.vectors.delete(vector);
    this.writeBlock(vector);
  }

  private open(): TextOutput {
    this.options.beforeOpening?.();
    const header = runHeader(this.options.run);
    this.output = new TextOutput(this.options.path).text(header);
    if (this.output.isRegularFile) {
      this.index = new TextOutput(this.indexPath).text(`${' '.repeat(STAMP_WIDTH)}\n${header}`);
    }
    return this.output;
  }

  private flushFiles(): void {
    this.output?.flush();
    if (!this.output?.failed) this.index?.flush();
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

  private writeBlock(vector: BufferedVector): void {
    const { output, index } = this;
    const { id, count, chunks, cursor, eventNumbers } = vector;
    if (count === 0 || !output) return;
    vector.empty();
    this.room += count;
    // The chunks keep their contents until the next sample is recorded.
    this.pool.giveBack(chunks);
    if (output.failed) return;

    const { doubles, words } = this.pool;
    const { precision, scaleExponent } = this.options;
    const offset = output.position;
    const summary = Float64Array.of(Number.MAX_VALUE, -Number.MAX_VALUE, 0, 0);
    for (let i = 0; i < chunks.length; i++) {
      const end = i === chunks.length - 1 ? cursor : chunks[i] + CHUNK_DOUBLES;
      // The tight loop goes first, so that it fetches the chunk's cache lines all at once.
      summarise(doubles, chunks[i], end, summary);
      this.writeSamples(output, id, eventNumbers, chunks[i], end);
    }
    if (!index) return;

    const first = chunks[0];
    const last = cursor - SAMPLE_DOUBLES;
    index.integer(id).char(TAB).integer(offset).char(SPACE);
    index.integer(output.position - offset).char(SPACE);
    if (eventNumbers) index.integer(doubles[first]).char(SPACE).integer(doubles[last]).char(SPACE);
    for (const sample of [first, last])
      index.time(words[2 * sample + 4], words[2 * sample + 5], scaleExponent).char(SPACE);
    index.integer(count);
    for (const figure of summary) index.char(SPACE).double(figure, precision);
    index.char(NEWLINE);
  }

  private writeSamples(output: TextOutput, id: number, eventNumbers: boolean, from: number, to: number): void {
    const { doubles, words } = this.pool;
    const { precision, scaleExponent } = this.options;
    const { view } = output;
    let at = output.reserve(CHUNK_TEXT_ROOM);
    for (let sample = from; sample < to; sample += SAMPLE_DOUBLES) {
      at = putUnsigned(view, at, id);
      view.setUint8(at++, TAB);
      if (eventNumbers) {
        at = putUnsigned(view, at, doubles[sample]);
        view.setUint8(at++, TAB);
      }
      at = putTime(view, at, words[2 * sample + 4], words[2 * sample + 5], scaleExponent);
      view.setUint8(at++, TAB);
      at = putDouble(view, at, doubles[sample + 1], precision);
      view.setUint8(at++, NEWLINE);
    }
    output.commit(at);
  }
}

/** Adds samples to a block's minimum, maximum, sum and sum of squares. */
function summarise(doubles: Float64Array, from: number, to: number, summary: Float64Array): void {
  for (let sample = from; sample < to; sample += SAMPLE_DOUBLES) {
    const value = doubles[sample + 1];
    if (value < summary[0]) summary[0] = value;
    if (value > summary[1]) summary[1] = value;
    summary[2] += value;
    summary[3] += value * value;
  }
}

class BufferedVector implements VectorHandle {
  readonly enabled = true;
  readonly eventNumbers: boolean;
  count = 0;
  chunks: number[] = [];
  /** Where in the pool the next sample goes. */
  cursor = 0;
  private chunkEnd = 0;
  private declared = false;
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
    if (this.cursor === this.chunkEnd) this.addChunk();
    const { file, cursor } = this;
    const { doubles, words } = file.pool;
    doubles[cursor] = eventNumber;
    doubles[cursor + 1] = value;
    words[2 * cursor + 4] = hi;
    words[2 * cursor + 5] = lo;
    this.cursor = cursor + SAMPLE_DOUBLES;
    file.room--;
    if (++this.count === this.maxBuffered) file.publish(this);
    else if (file.room <= 0) file.flush();
    return true;
  }

  close(): void {
    this.file.retire(this);
  }

  empty(): void {
    this.chunks = [];
    this.count = this.cursor = this.chunkEnd = 0;
  }

  private addChunk(): void {
    if (!this.declared) {
      this.declared = true;
      this.file.declare(this);
    }
    this.cursor = this.file.pool.take();
    this.chunkEnd = this.cursor + CHUNK_DOUBLES;
    this.chunks.push(this.cursor);
  }
}
