import { firstWhere } from '../../src-kernel/lang/bisect.ts';
import {
  type Arrow,
  arrowAt,
  type ArrowBlock,
  arrowColumns,
  BLOCK_SIZE,
  blockOf,
  eventColumns,
  type EventTable,
  Outcome,
} from './blocks.ts';
import { openTable, packTable } from './columns.ts';
import { type Entry, parseEntry } from './entry.ts';
import { Indexer } from './indexer.ts';
import { emptyState, type IndexState } from './indexState.ts';
import { type Line, logError, LogFile } from './logFile.ts';
import { createPace } from './pace.ts';
import { Recent } from './recent.ts';
import { type Span, spanOf } from './spans.ts';
import { type FileStamp, IndexStore, type StoredBlock } from './store.ts';

/** A smaller log is indexed in a moment, and leaves nothing on disk. */
const KEEP_INDEX_FROM_BYTES = 4 << 20;

interface OpenBlock {
  readonly stored: StoredBlock;
  readonly events: EventTable;
  readonly arrows: ArrowBlock;
  readonly span?: Span;
}

function linksOf({ table }: ArrowBlock): Map<number, number[]> {
  const links = new Map<number, number[]>();
  for (let row = 0; row < table.length; row++) {
    const from = table.from.at(row);
    if (from < 0) continue;
    let pairs = links.get(blockOf(from));
    if (!pairs) links.set(blockOf(from), (pairs = []));
    pairs.push(from % BLOCK_SIZE, row);
  }
  return links;
}

/** A log file and its index. Every question is answered from the part that `advance` has read. */
export class EventLog {
  readonly file: LogFile;
  readonly state: IndexState;
  private readonly store: IndexStore;
  private readonly indexer: Indexer;
  private stamp: FileStamp;
  private savedOffset: number;
  private openBlock?: OpenBlock;
  private allSpans?: readonly Span[];
  private inFlightBySource?: Map<number, Arrow[]>;

  private readonly eventBlocks = new Recent(512, (block: number) => openTable(eventColumns, this.store.events(block)));
  private readonly arrowBlocks = new Recent(256, (block: number): ArrowBlock => {
    const { data, strings } = this.store.arrows(block);
    return { table: openTable(arrowColumns, data), strings: JSON.parse(strings) as string[] };
  });
  private readonly departures = new Recent(32, (block: number) => this.departuresOf(block));

  /** `indexPath` is asked where to keep the index, if the log is large enough for that to pay. */
  constructor(path: string, indexPath?: (logPath: string) => string | undefined) {
    this.file = new LogFile(path);
    this.store = new IndexStore(this.file.size() >= KEEP_INDEX_FROM_BYTES ? indexPath?.(path) : undefined);
    const saved = this.store.loadCheckpoint();
    if (saved && this.file.continues(saved.stamp, saved.state.offset)) this.state = saved.state;
    else {
      this.store.clear();
      this.state = emptyState();
      this.state.offset = this.file.start;
    }
    this.savedOffset = this.state.offset;
    this.stamp = this.file.stamp(this.state.offset);
    this.indexer = new Indexer(this.state, { seal: () => this.seal(), indexOf: (number) => this.indexOf(number) });
  }

  /** Indexes some more lines, and tells whether there were any. */
  advance(): boolean {
    const { state, file } = this;
    const bytes = file.wholeLines(state.offset, state.lines + 1);
    if (bytes.length > 0) this.indexer.feed(bytes);
    else if (!this.readUnterminatedEnd()) return false;
    this.stamp = file.stamp(state.offset);
    this.openBlock = this.allSpans = this.inFlightBySource = undefined;
    this.departures.clear();
    const [fault] = state.faults.values();
    if (state.entries === 0 && fault) throw logError(file.path, fault.firstLine, 'This file is not an event log.');
    return true;
  }

  /** A last line without a newline may be half written, unless it is the closing entry. */
  private readUnterminatedEnd(): boolean {
    const rest = this.file.read(this.state.offset, Math.min(this.file.size(), this.state.offset + 4096));
    if (!/^SE .* m ".*[^\\]"\s*$/.test(rest.toString('latin1'))) return false;
    this.indexer.feed(Buffer.concat([rest, Buffer.from('\n')]));
    this.state.offset--;
    return true;
  }

  async indexAll(): Promise<this> {
    const pace = createPace();
    while (this.advance()) await pace();
    return this;
  }

  /** The file was written anew, so this index no longer describes it. */
  isReplaced(): boolean {
    return !this.file.continues(this.stamp, this.state.offset);
  }

  save(): void {
    if (this.savedOffset === this.state.offset) return;
    this.store.saveCheckpoint({ stamp: this.stamp, state: this.state });
    this.savedOffset = this.state.offset;
  }

  close(): void {
    try {
      this.save();
    } finally {
      this.store.close();
      this.file.close();
    }
  }

  private pack(): OpenBlock {
    const { eventRows, arrowRows, strings, spans } = this.state;
    const packed = {
      events: packTable(eventColumns, eventRows.values.subarray(0, eventRows.length)),
      arrows: packTable(arrowColumns, arrowRows.values.subarray(0, arrowRows.length)),
    };
    const events = openTable(eventColumns, packed.events);
    const arrows = { table: openTable(arrowColumns, packed.arrows), strings: [...strings.keys()] };
    const span = spanOf(spans.length, events, spans.at(-1)?.last);
    return { events, arrows, span, stored: { ...packed, strings: arrows.strings, links: linksOf(arrows) } };
  }

  private seal(): void {
    const { state } = this;
    const { stored, span } = this.pack();
    this.store.write(state.spans.length, stored);
    state.spans.push(span!);
    state.eventRows.length = state.arrowRows.length = 0;
    state.strings = new Map();
  }

  private get tail(): OpenBlock {
    return (this.openBlock ??= this.pack());
  }

  get count(): number {
    return this.state.events;
  }

  /** One for each block. The array is replaced, not changed, when the index grows. */
  get spans(): readonly Span[] {
    return (this.allSpans ??= this.tail.span ? [...this.state.spans, this.tail.span] : []);
  }

  events(block: number): EventTable {
    return block < this.state.spans.length ? this.eventBlocks.get(block) : this.tail.events;
  }

  arrows(block: number): ArrowBlock {
    return block < this.state.spans.length ? this.arrowBlocks.get(block) : this.tail.arrows;
  }

  eventField(index: number, column: (typeof eventColumns)[number]): number {
    return this.events(blockOf(index))[column].at(index % BLOCK_SIZE);
  }

  /** From 4.1 on, event 0 stands for building and initialising the network. */
  isInitialization(index: number): boolean {
    return index === 0 && this.state.hasInitialization;
  }

  /** How many events the log lacks just before this one. */
  missingBefore(index: number): number {
    return this.eventField(index, 'number') - (index > 0 ? this.eventField(index - 1, 'number') + 1 : 0);
  }

  /** The index of the event with this number, or -1. The indexer asks too, so this must not pack the tail. */
  indexOf(number: number): number {
    const { spans, eventRows, events, lastNumber, gaps } = this.state;
    if (gaps === 0) return number <= lastNumber ? Math.max(-1, events - 1 - (lastNumber - number)) : -1;
    const block = firstWhere(spans.length, (at) => spans[at].last.number >= number);
    const stored = block < spans.length ? this.eventBlocks.get(block) : undefined;
    const length = stored ? stored.length : eventRows.length / eventColumns.length;
    const numberAt = (row: number): number =>
      stored ? stored.number.at(row) : eventRows.values[row * eventColumns.length];
    const row = firstWhere(length, (at) => numberAt(at) >= number);
    return row < length && numberAt(row) === number ? block * BLOCK_SIZE + row : -1;
  }

  /** The arrows that an event settled: what arrived, was reused, called or cancelled in it. */
  arrowsAt(index: number): Arrow[] {
    const block = this.arrows(blockOf(index));
    const { length, at } = block.table;
    const arrows: Arrow[] = [];
    for (let row = firstWhere(length, (row) => at.at(row) >= index); row < length && at.at(row) === index; row++)
      arrows.push(arrowAt(block, row));
    return arrows;
  }

  /** The arrows that leave an event, with those still on their way where the log ends. */
  arrowsFrom(index: number): Arrow[] {
    const places = this.departures.get(blockOf(index))[index % BLOCK_SIZE] ?? [];
    const settled = places.map(([block, row]) => arrowAt(this.arrows(block), row));
    this.inFlightBySource ??= this.groupInFlight();
    return settled.concat(this.inFlightBySource.get(index) ?? []);
  }

  private groupInFlight(): Map<number, Arrow[]> {
    const groups = new Map<number, Arrow[]>();
    for (const arrow of this.state.inFlight.values()) {
      arrow.outcome = arrow.arrival < this.state.lastTime ? Outcome.unrecorded : Outcome.pending;
      const group = groups.get(arrow.from);
      if (group) group.push(arrow);
      else groups.set(arrow.from, [arrow]);
    }
    return groups;
  }

  private departuresOf(block: number): ([block: number, row: number][] | undefined)[] {
    const places = new Array<[number, number][] | undefined>(BLOCK_SIZE);
    const inTail = { target: this.state.spans.length, pairs: this.tail.stored.links.get(block) ?? [] };
    for (const { target, pairs } of [...this.store.linksFrom(block), inTail])
      for (let at = 0; at < pairs.length; at += 2) (places[pairs[at]] ??= []).push([target, pairs[at + 1]]);
    return places;
  }

  /** Where an event's lines start; for the index after the last event, where the indexed lines end. */
  offsetOf(index: number): number {
    return index < this.count ? this.eventField(index, 'offset') : this.state.offset;
  }

  linesOf(index: number): Iterable<Line> {
    return this.file.lines(this.offsetOf(index), this.offsetOf(index + 1));
  }

  entryAt(offset: number): Entry | undefined {
    const [line] = this.file.lines(offset, this.state.offset);
    return line && parseEntry(line.text);
  }

  /** In seconds, with every digit that the log has. */
  exactTime(index: number): string {
    return this.entryAt(this.offsetOf(index))?.fields.get('t') ?? '';
  }

  modulePath(id: number): string {
    const names: string[] = [];
    for (let module = this.state.modules.get(id); module; module = this.state.modules.get(module.parent))
      names.unshift(module.name);
    return names.join('.') || `module ${id}`;
  }
}
