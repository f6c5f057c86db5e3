import type { SceneRequest } from '../contract/eventlog.ts';
import type { ArrowEnd, ChartArrow, ChartEvent, Relation, Scene } from '../contract/eventlogTypes.ts';
import { type Arrow, arrivalOf, isSend, Kind, kindNames, Outcome, outcomeNames } from './blocks.ts';
import type { Cone } from './cone.ts';
import { densityOf } from './density.ts';
import { causesThroughHidden } from './links.ts';
import type { Mark } from './spans.ts';
import { type Coordinate, coordinateOf, landmarkOf, type View } from './view.ts';

/** Events taken on each side of the range, whose arrows may cross it. */
const MARGIN_EVENTS = 100;
const MAX_ARROWS = 8000;
/** A selection further away than this is not traced, which keeps a jump quick. */
const MAX_TRACED_EVENTS = 200_000;
/** An arrow's end this many blocks outside the scene is placed from the summaries, since only its direction shows. */
const FAR_SPANS = 8;

class SceneBuilder {
  readonly arrows: ChartArrow[] = [];
  omittedArrows = 0;
  private readonly inScene: Map<number, Mark>;
  private readonly lastArrivals = new Map<number, number>();
  private readonly joined = new Set<string>();
  private readonly first: Mark;
  private readonly last: Mark;

  constructor(
    private readonly view: View,
    private readonly coordinate: Coordinate,
    marks: readonly Mark[],
    private readonly cone?: Cone,
  ) {
    this.inScene = new Map(marks.map((mark) => [mark.index, mark]));
    this.first = marks[0];
    this.last = marks[marks.length - 1];
  }

  addEvent(mark: Mark): ChartEvent {
    const { view } = this;
    const { index, module, instant } = mark;
    const settled = view.log.arrowsAt(index);
    for (const arrow of settled) {
      if (arrow.outcome === Outcome.delivered && (arrow.from < 0 || view.has(arrow.from))) this.addArrow(arrow);
    }
    const leaving = view.log.arrowsFrom(index);
    for (const arrow of leaving) {
      if (arrow.outcome !== Outcome.delivered || (arrow.at > this.last.index && view.has(arrow.at)))
        this.addArrow(arrow);
    }
    if (view.isFiltered) {
      this.addWaits(mark, settled, leaving);
      for (const { event, arrow, hiddenEvents } of causesThroughHidden(view, index)) {
        const ends = { from: event, fromModule: view.log.eventField(event, 'module'), at: index, toModule: module };
        this.addArrow({ ...arrow, ...ends, duration: 0 }, hiddenEvents);
      }
    }
    const arrival = arrivalOf(settled);
    return {
      ...landmarkOf(mark, this.coordinate),
      module,
      instant,
      kind: view.log.isInitialization(index) ? 'initialization' : arrival?.kind === Kind.self ? 'self' : 'message',
      missingBefore: view.log.missingBefore(index),
      relation: index === this.cone?.apex ? undefined : this.relation(index, index),
    };
  }

  /**
   * A packet that waits and then leaves inside a new one has no reuse on record, which would break its trail.
   * Its ids still tell. The arrow is only drawn: it makes no cause, as it makes none for eventlogtool.
   */
  private addWaits({ index, module }: Mark, settled: readonly Arrow[], leaving: readonly Arrow[]): void {
    const known = new Set(settled.map(({ encapsulationId }) => encapsulationId));
    for (const arrow of leaving) {
      const from = this.lastArrivals.get(arrow.encapsulationId);
      if (from === undefined || !isSend(arrow.kind) || known.has(arrow.encapsulationId)) continue;
      known.add(arrow.encapsulationId);
      this.addArrow({ ...arrow, kind: Kind.reuse, outcome: Outcome.delivered, from, at: index, toModule: module });
    }
    const arrival = arrivalOf(settled);
    if (arrival) this.lastArrivals.set(arrival.encapsulationId, index);
  }

  private relation(from: number, to: number): Relation | undefined {
    const { cone } = this;
    if (!cone?.events.has(from) || !cone.events.has(to)) return undefined;
    return to <= cone.apex ? 'cause' : from >= cone.apex ? 'consequence' : undefined;
  }

  private position(by: 'index' | 'time', value: number): number {
    const { view, coordinate } = this;
    if (by === coordinate) return value;
    const at = view.spanFrom(by, value);
    const isFar =
      at < view.spanFrom('index', this.first.index) - FAR_SPANS ||
      at > view.spanFrom('index', this.last.index) + FAR_SPANS;
    if (at === view.spans.length) return view.extent(coordinate).to + 2;
    return isFar ? view.spans[at].first[coordinate] : view.convert(by, value, coordinate);
  }

  private end(index: number, module: number): ArrowEnd {
    const mark = this.inScene.get(index);
    if (mark) return { x: mark[this.coordinate], module, event: mark.number };
    return { x: this.position('index', index), module, event: this.view.log.eventField(index, 'number') };
  }

  private addArrow(arrow: Arrow, hiddenEvents = 0): void {
    // A reuse would only lie over a send, or another reuse, between the same two events.
    const pair = `${arrow.from} ${arrow.at}`;
    if (arrow.kind === Kind.reuse && this.joined.has(pair)) return;
    if (arrow.kind !== Kind.self && arrow.outcome === Outcome.delivered) this.joined.add(pair);
    if (this.arrows.length >= MAX_ARROWS) return void this.omittedArrows++;
    const { log } = this.view;
    const isDelivered = arrow.outcome === Outcome.delivered;
    // What initialisation hands on belongs to the module that uses it, and not to the network.
    const isFromEvent = arrow.kind === Kind.reuse && !log.isInitialization(arrow.from);
    const fromModule = isFromEvent ? log.eventField(arrow.from, 'module') : arrow.fromModule;
    const arrivalEnd = isDelivered ? this.end(arrow.at, arrow.toModule) : undefined;
    const from = arrow.from >= 0 ? this.end(arrow.from, fromModule) : { x: arrivalEnd!.x, module: -1 };
    const to = arrivalEnd ?? { x: Math.max(from.x, this.position('time', arrow.arrival)), module: arrow.toModule };
    this.arrows.push({
      offset: arrow.offset,
      kind: kindNames[arrow.kind],
      outcome: outcomeNames[arrow.outcome],
      name: arrow.name,
      packet: arrow.encapsulationTreeId,
      from,
      to,
      hiddenEvents,
      band: isSend(arrow.kind) && arrow.duration > 0 && arrow.from >= 0 ? this.band(arrow, from, to) : undefined,
      relation: isDelivered && arrow.kind !== Kind.call ? this.relation(arrow.from, arrow.at) : undefined,
    });
  }

  private band(arrow: Arrow, from: ArrowEnd, to: ArrowEnd): ChartArrow['band'] {
    if (arrow.outcome === Outcome.lost) return undefined;
    const { log } = this.view;
    const { duration, delay, arrivesWithFirstBit } = arrow;
    const arrival = arrow.outcome === Outcome.delivered ? log.eventField(arrow.at, 'time') : arrow.arrival;
    const firstBit = arrivesWithFirstBit ? arrival : arrival - duration;
    const start = firstBit - delay;
    const rounding = arrival * 1e-14;
    // Many events may share a time, and the band must not start before its own.
    const x = (time: number): number => Math.max(from.x, this.position('time', time - rounding));
    return arrivesWithFirstBit
      ? [x(start), x(start + duration), Math.max(to.x, x(firstBit + duration)), to.x]
      : [x(start), x(start + duration), to.x, x(firstBit)];
  }
}

/** What to draw for a range. `cone` is that of the selected event, and is traced as far as the range needs. */
export async function sceneOf(view: View, request: SceneRequest, cone?: Cone): Promise<Scene> {
  const coordinate = coordinateOf[request.mode];
  const start = view.rankFrom(coordinate, request.from);
  const end = Math.max(start, view.rankFrom(coordinate, request.to, true));
  const scene = {
    extent: view.extent(coordinate),
    eventsInRange: end - start,
    events: [],
    arrows: [],
    omittedArrows: 0,
  };
  if (view.count === 0) return { ...scene, landmarks: [] };
  if (scene.eventsInRange > request.maxEvents) return { ...scene, ...densityOf(view, coordinate, request) };

  const marks: Mark[] = [];
  for (let rank = Math.max(0, start - MARGIN_EVENTS); rank < Math.min(view.count, end + MARGIN_EVENTS); rank++)
    marks.push(view.at(rank));
  const [first, last] = [marks[0].index, marks[marks.length - 1].index];
  if (cone && cone.effortFor(first, last) > MAX_TRACED_EVENTS) cone = undefined;
  await cone?.traceCauses(first);
  await cone?.traceConsequences(last);
  const builder = new SceneBuilder(view, coordinate, marks, cone);
  const events = marks.map((mark) => builder.addEvent(mark));
  return { ...scene, landmarks: [], events, arrows: builder.arrows, omittedArrows: builder.omittedArrows };
}
