import { firstWhere } from '../../src-kernel/lang/bisect.ts';
import type { Extent, Landmark, TimelineMode } from '../contract/eventlogTypes.ts';
import type { EventLog } from './eventLog.ts';
import type { EventSet } from './eventSet.ts';
import { Recent } from './recent.ts';
import { copyOf, type Mark, type Span, visitMarks } from './spans.ts';

/** Each of these never falls from one event to the next. */
export type Coordinate = 'index' | 'rank' | 'number' | 'time' | 'stretch';

export const coordinateOf: Readonly<Record<TimelineMode, Coordinate>> = {
  linear: 'time',
  eventNumber: 'number',
  step: 'rank',
  nonlinear: 'stretch',
};

export function landmarkOf(mark: Mark, coordinate: Coordinate): Landmark {
  return { x: mark[coordinate], number: mark.number, rank: mark.rank, time: mark.time };
}

/** The events that a filter keeps, as the log stood when the view was made, laid out on the four timelines. */
export class View {
  readonly count: number;
  private readonly marks = new Recent(32, (at: number) => {
    const marks: Mark[] = [];
    this.visitSpan(at, (mark) => marks.push(copyOf(mark)));
    return marks;
  });

  constructor(
    readonly log: EventLog,
    readonly spans: readonly Span[] = log.spans,
    private readonly kept?: EventSet,
  ) {
    this.count = (spans.at(-1)?.last.rank ?? -1) + 1;
  }

  get isFiltered(): boolean {
    return this.kept !== undefined;
  }

  has(index: number): boolean {
    return this.kept ? this.kept.has(index) : index >= 0 && index < this.count;
  }

  extent(coordinate: Coordinate): Extent {
    const { count, spans } = this;
    return { count, from: spans[0]?.first[coordinate] ?? 0, to: spans.at(-1)?.last[coordinate] ?? 0 };
  }

  /** As `visitMarks`. */
  visitSpan(at: number, visit: (mark: Mark) => void): void {
    const { block } = this.spans[at];
    visitMarks(block, this.log.events(block), this.spans[at - 1]?.last, this.kept, visit);
  }

  marksOfSpan(at: number): readonly Mark[] {
    return this.marks.get(at);
  }

  at(rank: number): Mark {
    const at = this.spanFrom('rank', rank);
    const { first, last } = this.spans[at];
    return rank === first.rank ? first : rank === last.rank ? last : this.marks.get(at)[rank - first.rank];
  }

  /** The first span that reaches a position, or the number of spans. */
  spanFrom(coordinate: Coordinate, position: number): number {
    return firstWhere(this.spans.length, (span) => this.spans[span].last[coordinate] >= position);
  }

  /** The rank of the first event at or after a position, or with `isStrict` after it; `count` if there is none. */
  rankFrom(coordinate: Coordinate, position: number, isStrict = false): number {
    const isPast = (mark: Mark): boolean => (isStrict ? mark[coordinate] > position : mark[coordinate] >= position);
    const at = firstWhere(this.spans.length, (span) => isPast(this.spans[span].last));
    if (at === this.spans.length) return this.count;
    if (isPast(this.spans[at].first)) return this.spans[at].first.rank;
    const marks = this.marks.get(at);
    return marks[0].rank + firstWhere(marks.length, (row) => isPast(marks[row]));
  }

  /** The first event at or after a position, or else the last. */
  nearest(coordinate: Coordinate, position: number): Mark | undefined {
    return this.count === 0 ? undefined : this.at(Math.min(this.count - 1, this.rankFrom(coordinate, position)));
  }

  /** Carries a position to another timeline, interpolating between events. Beyond them it stops at the first or last. */
  convert(from: Coordinate, position: number, to: Coordinate): number {
    if (from === to || this.count === 0) return position;
    const after = this.nearest(from, position)!;
    if (after.rank === 0 || after[from] <= position) return after[to];
    const before = this.at(after.rank - 1);
    return before[to] + ((after[to] - before[to]) * (position - before[from])) / (after[from] - before[from]);
  }
}
