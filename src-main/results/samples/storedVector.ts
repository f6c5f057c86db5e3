import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import type { Trace } from '../../contract/results/chartData.ts';
import { Block } from './block.ts';
import { type Columns, Envelope, type Points } from './envelope.ts';
import { type BlockSummary, hasSketch, type SampleTable, SKETCH_COLUMNS } from './sampleTable.ts';
import { formatTime } from './time.ts';

const scratch = new Block();

const replaced = (): Error => refusal('A result file was replaced while it was being read. Try again.');

/** A vector's samples as they were when it was opened. */
export class StoredVector {
  readonly count: number = 0;
  readonly start: number = Infinity;
  readonly end: number = -Infinity;

  constructor(
    private readonly table: SampleTable,
    /** Changes as the vector grows. */
    readonly state: string,
    readonly blocks: readonly BlockSummary[],
  ) {
    for (const { count, start, end } of blocks) {
      this.count += count;
      this.start = Math.min(this.start, start);
      this.end = Math.max(this.end, end);
    }
  }

  /** By default into a block that the next call overwrites. */
  read(summary: BlockSummary, into = scratch): Block {
    const block = this.table.read(summary, into);
    if (!block) throw replaced();
    return block;
  }

  /** Reads each block at the coarsest level that is still finer than a column, so the cost follows the columns. */
  envelope(columns: Columns): Points {
    const envelope = new Envelope(columns);
    for (const summary of this.blocks) {
      const { start, end, count } = summary;
      const step = (end - start) / SKETCH_COLUMNS;
      // On a logarithmic axis the first step is the widest.
      const stepWidth = columns.position(start + step) - columns.position(start);
      const isOutside = end < columns.from || start > columns.to;
      const crossesEdge = !isOutside && (start < columns.from || end > columns.to);
      if (isOutside || (!crossesEdge && stepWidth * SKETCH_COLUMNS <= 1)) envelope.addPoints(summary.outline);
      else if (!crossesEdge && stepWidth <= 1 && hasSketch(count)) envelope.addPoints(this.sketch(summary));
      else envelope.addColumns(this.read(summary).time, scratch.value, count);
    }
    return envelope.points();
  }

  /** All samples of the range if there are no more than two per column, and otherwise their envelope. */
  trace(columns: Columns): Trace {
    const exact = this.samplesWithin(columns.from, columns.to, 2 * columns.count);
    if (exact) return exact;
    const points = this.envelope(columns);
    const [x, y] = [new Float64Array(points.length / 2), new Float64Array(points.length / 2)];
    for (let i = 0; i < x.length; i++) {
      x[i] = points[2 * i];
      y[i] = points[2 * i + 1];
    }
    return { x, y };
  }

  private sketch(summary: BlockSummary): Points {
    const points = this.table.sketch(summary);
    if (!points) throw replaced();
    return points;
  }

  private samplesWithin(from: number, to: number, limit: number): Trace | undefined {
    const { blocks } = this;
    const inside = blocks.reduce((sum, { start, end, count }) => sum + (start >= from && end <= to ? count : 0), 0);
    if (inside > limit) return undefined;
    const before = blocks.findLast(({ end }) => end < from);
    const after = blocks.find(({ start }) => start > to);
    const near = blocks.filter((each) => each === before || each === after || (each.end >= from && each.start <= to));
    // Counting first spares most zooms the making of exact times.
    let found = 0;
    for (const summary of near) {
      const { time, count } = this.read(summary);
      for (let i = 0; i < count; i++) if (time[i] >= from && time[i] <= to) found++;
      if (found > limit) return undefined;
    }

    // The first place is for the last sample before the range.
    const [x, y, events] = Array.from({ length: 3 }, () => new Float64Array(found + 2));
    const times = new Array<string>(found + 2).fill('');
    const put = (place: number, block: Block, i: number): void => {
      x[place] = block.time[i];
      y[place] = block.value[i];
      events[place] = block.event[i];
      times[place] = formatTime(block.exactTime(i));
    };
    let place = 1;
    for (const summary of near) {
      const block = this.read(summary);
      const { time, count } = block;
      let lastBefore = -1;
      for (let i = 0; i < count; i++) {
        if (time[i] < from) lastBefore = i;
        else if (time[i] <= to) put(place++, block, i);
        else if (times[found + 1] === '') put(found + 1, block, i);
      }
      if (lastBefore >= 0) put(0, block, lastBefore);
    }
    const kept = [times[0] === '' ? 1 : 0, times[found + 1] === '' ? found + 1 : found + 2];
    return { x: x.slice(...kept), y: y.slice(...kept), events: events.slice(...kept), times: times.slice(...kept) };
  }
}
