import { NO_EVENT } from '../samples/block.ts';
import { Moments } from '../samples/moments.ts';
import { parseAttos, splitAttos } from '../samples/time.ts';
import type { ItemRecord, OpenVector, ResultSink, RunRecord, StatisticRecord } from './records.ts';
import { readSampleLines, type SampleContext } from './sampleLines.ts';
import { type Chunk, CHUNK_BYTES, CR, LF, type TextChunks } from './textChunks.ts';
import { LineFault, readCount, readNumber, showWord, splitWords } from './words.ts';

export interface Position {
  readonly offset: number;
  readonly line: number;
}

export interface TextStep {
  /** Where to go on from, also when the file has grown. */
  readonly next: Position;
  readonly atEnd: boolean;
  /** The record that starts at `next`, as far as the file holds it. More of its lines may follow. */
  readonly unfinished?: RunRecord | ItemRecord;
  /** A line without an end was read, so reading cannot go on if the file grows. */
  readonly isFinal?: boolean;
}

/** With this many faults before the first good line, a file is taken for something else. */
const MAX_LEADING_FAULTS = 1000;

/** The least and most words after each keyword. */
const wordCounts = new Map<string, readonly [number, number]>([
  ['version', [1, 1]],
  ['run', [1, 3]],
  ['scalar', [3, 3]],
  ['par', [3, 3]],
  ['statistic', [2, 2]],
  ['vector', [3, 4]],
  ['attr', [2, 2]],
  ['itervar', [2, 2]],
  ['config', [2, 2]],
  ['param', [2, 2]],
  ['field', [2, 2]],
  ['bin', [2, 2]],
]);

/** Reads `.sca`, `.vec` and `.vci` text of versions 2 and 3. A bad line costs only itself. */
export class TextReader implements SampleContext {
  line: number;
  private open: { readonly record: RunRecord | ItemRecord; readonly start: Position } | undefined;
  /** The last bad line may have begun another record, whose attributes must not end up in the open one. */
  private followsFault = false;
  private leadingFaults: number | undefined;
  private hasGivenUp = false;
  private readonly undeclared = new Set<number>();

  constructor(
    private readonly chunks: TextChunks,
    private readonly sink: ResultSink,
    private readonly start: Position,
    private readonly isIndex: boolean,
  ) {
    this.line = start.line;
    this.leadingFaults = start.line === 1 ? 0 : undefined;
  }

  /** Reads about `budget` bytes, or to the end. With `mayBeFinal`, that includes a last line without a line end. */
  read(budget: number, mayBeFinal = false): TextStep {
    const { chunks, start } = this;
    let offset = Math.max(start.offset, chunks.start);
    for (;;) {
      const chunk = chunks.read(offset);
      this.readLines(chunk, offset);
      offset += chunk.end * chunks.bytesPerUnit;
      if (this.hasGivenUp) return { next: start, atEnd: true };
      if (chunk.end === 0 && !chunk.isLast) {
        const afterLine = this.endOfLongLine(offset);
        this.fault(`This line is longer than the limit of ${CHUNK_BYTES / 2 ** 20} MiB.`);
        if (afterLine === undefined) return this.stop(offset, true);
        offset = afterLine;
        this.line++;
      } else if (chunk.isLast) {
        const rest = chunks.decode(chunk.end, chunk.length);
        if (rest.trim() === '') return this.stop(offset, true);
        if (!mayBeFinal || !this.readLastLine(rest, offset))
          this.fault('This line has no end, so the file is cut short or still being written.');
        return { ...this.stop(offset, true), isFinal: mayBeFinal };
      }
      const finishedUpTo = this.open?.start.offset ?? offset;
      if (finishedUpTo - start.offset >= budget) return this.stop(offset, false);
    }
  }

  vector(localId: number): OpenVector | undefined {
    return this.sink.vector(localId);
  }

  numberAt(from: number, to: number): number {
    return Number(this.chunks.decode(from, to));
  }

  private stop(offset: number, atEnd: boolean): TextStep {
    return { next: this.open?.start ?? { offset, line: this.line }, atEnd, unfinished: this.open?.record };
  }

  /** An editor may have taken the line end away. Whether the line is whole. */
  private readLastLine(text: string, offset: number): boolean {
    if (/\d\.$/.test(text)) return false;
    try {
      this.readLine(text, offset);
    } catch (error) {
      if (error instanceof LineFault) return false;
      throw error;
    }
    this.sink.warn(this.line, 'This line has no end. If the file was cut short, its last value may be wrong.');
    return true;
  }

  private endOfLongLine(offset: number): number | undefined {
    for (;;) {
      const { units, length, end, isLast } = this.chunks.read(offset);
      if (end > 0) return offset + afterLineEnd(units, findLineEnd(units, 0), end) * this.chunks.bytesPerUnit;
      if (isLast) return undefined;
      offset += (length - 1) * this.chunks.bytesPerUnit;
    }
  }

  private readLines({ units, end }: Chunk, offset: number): void {
    for (let at = 0; at < end && !this.hasGivenUp; this.line++) {
      if (!this.open && !this.isIndex) at = readSampleLines(units, at, end, this);
      if (at === end) return;
      const lineEnd = findLineEnd(units, at);
      try {
        this.readLine(this.chunks.decode(at, lineEnd), offset + at * this.chunks.bytesPerUnit);
      } catch (error) {
        if (!(error instanceof LineFault)) throw error;
        this.fault(error.message);
      }
      at = afterLineEnd(units, lineEnd, end);
    }
  }

  private fault(message: string): void {
    this.sink.warn(this.line, `${message} The line is left out.`);
    this.followsFault = true;
    if (this.leadingFaults !== undefined && ++this.leadingFaults >= MAX_LEADING_FAULTS) this.hasGivenUp = true;
  }

  private readLine(text: string, offset: number): void {
    if (/^\s*(#|$)/.test(text)) return;
    const [keyword, ...words] = splitWords(text);
    if (/^\d+$/.test(keyword)) return this.readSample(readCount(keyword), words);
    if (keyword === 'file' && this.isIndex) return;
    const counts = wordCounts.get(keyword);
    if (!counts) throw new LineFault(`No line of a result file starts with ${showWord(keyword)}.`);
    if (words.length < counts[0] || words.length > counts[1]) {
      throw new LineFault(`Expected ${counts[0]} words after "${keyword}", but found ${words.length}.`);
    }
    this.leadingFaults = undefined;
    if (keyword === 'version') return this.checkVersion(readCount(words[0]));
    const record = recordOf(keyword, words);
    if (!record) return this.extendRecord(keyword, words[0], words[1]);
    this.closeRecord();
    this.open = { record, start: { offset, line: this.line } };
  }

  private checkVersion(version: number): void {
    if (version <= 3) return;
    this.sink.warn(this.line, `This file has format version ${version}. It is read as version 3, the latest known.`);
  }

  private closeRecord(): void {
    if (this.open) this.sink.add(this.open.record);
    this.open = undefined;
    this.followsFault = false;
  }

  private extendRecord(keyword: string, name: string, value: string): void {
    const record = this.open?.record;
    if (record?.kind === 'run' && keyword !== 'field' && keyword !== 'bin') {
      const list = keyword === 'attr' ? record.attributes : keyword === 'itervar' ? record.variables : record.entries;
      list.push([name, value]);
    } else if (record?.kind === 'statistic' && (keyword === 'field' || keyword === 'bin')) {
      this.extendStatistic(record, keyword, name, readNumber(value));
    } else if (record && keyword === 'attr') {
      const isWithinStatistic = record.kind === 'statistic' && record.bins.length + record.attributes.length === 0;
      if (!this.followsFault || isWithinStatistic) record.attributes.push([name, value]);
    } else if (!this.followsFault) throw new LineFault(`There is nothing that this "${keyword}" could belong to.`);
  }

  private extendStatistic({ fields, bins }: StatisticRecord, keyword: string, name: string, value: number): void {
    const isOutOfOrder = keyword === 'field' ? fields.has(name) : readNumber(name) < (bins.at(-2) ?? -Infinity);
    if (isOutOfOrder && this.followsFault) {
      this.closeRecord();
      this.followsFault = true;
    } else if (isOutOfOrder) throw new LineFault(`This ${keyword} is out of order.`);
    else if (keyword === 'field') fields.set(name, value);
    else bins.push(readNumber(name), value);
  }

  private readSample(localId: number, words: string[]): void {
    if (this.open?.record.kind === 'vector') this.closeRecord();
    const vector = this.sink.vector(localId);
    if (!vector) {
      if (this.undeclared.has(localId)) return;
      this.undeclared.add(localId);
      throw new LineFault(`Vector ${localId} is not declared, so none of its samples can be read.`);
    }
    this.closeRecord();
    const { columns, writer } = vector;
    if (this.isIndex) return this.readIndexEntry(vector, words);
    if (words.length !== columns.length) {
      throw new LineFault(`A sample of vector ${localId} needs ${columns.length} numbers, not ${words.length}.`);
    }
    const timeWord = words[columns.indexOf('T')];
    const time = parseAttos(timeWord);
    if (time === undefined) throw new LineFault(`${showWord(timeWord)} is not a time.`);
    const { seconds, picos, attos } = splitAttos(time);
    const event = columns.includes('E') ? readCount(words[columns.indexOf('E')]) : NO_EVENT;
    writer.add(event, seconds, picos, attos, readNumber(words[columns.indexOf('V')]));
  }

  /** An entry ends in a block's first and last time, count, minimum, maximum, sum and sum of squares. */
  private readIndexEntry(vector: OpenVector, words: string[]): void {
    if (words.length < 9) throw new LineFault('This index entry is incomplete.');
    const [count, min, max, sum, sumOfSquares] = words.slice(-5).map(readNumber);
    const squares = Math.max(0, sumOfSquares - (sum * sum) / count);
    const moments = Object.assign(new Moments(), { count, min, max, sum, squares });
    this.sink.describeSamples(vector, moments, words.at(-7)!, words.at(-6)!);
  }
}

function findLineEnd(units: Chunk['units'], at: number): number {
  while (units[at] !== LF && units[at] !== CR) at++;
  return at;
}

function afterLineEnd(units: Chunk['units'], at: number, end: number): number {
  return units[at] === CR && at + 1 < end && units[at + 1] === LF ? at + 2 : at + 1;
}

/** Undefined for a line that continues a record. */
function recordOf(keyword: string, words: string[]): RunRecord | ItemRecord | undefined {
  const [module, name, value] = words;
  switch (keyword) {
    case 'run':
      return { kind: 'run', name: words.join(' '), attributes: [], variables: [], entries: [] };
    case 'scalar':
      return { kind: 'scalar', module, name, attributes: [], value: readNumber(value) };
    case 'par':
      return { kind: 'parameter', module, name, attributes: [], text: value };
    case 'statistic':
      return { kind: 'statistic', module, name, attributes: [], fields: new Map(), bins: [] };
    case 'vector': {
      // Files from before event numbers end the declaration in a number, or in nothing.
      const columns = /^\d*$/.test(words[3] ?? '') ? 'TV' : words[3];
      if (!/^E?TV$/.test([...columns].sort().join(''))) throw new LineFault(`${showWord(columns)} names no columns.`);
      const localId = readCount(words[0]);
      return { kind: 'vector', localId, module: words[1], name: words[2], attributes: [], columns };
    }
  }
  return undefined;
}
