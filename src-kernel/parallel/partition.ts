import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError, refusal } from '../lang/diagnostic.ts';
import type { GateNode } from '../network/gateNode.ts';
import type { ParsimLink, ParsimPartition, ParsimSynchronizer } from '../plugins/parallel.ts';
import type { ComponentCore } from '../sim/components/componentCore.ts';
import type { EndReason, Engine } from '../sim/engine.ts';
import { ModelError } from '../sim/errors.ts';
import { explainFailure } from '../sim/failure.ts';
import type { Envelope } from '../sim/messages/envelope.ts';
import type { Message } from '../sim/messages/message.ts';
import type { PartitionHooks } from '../sim/partitionHooks.ts';
import type { Simulation } from '../sim/simulation.ts';
import type { SimTime } from '../sim/time/simTime.ts';
import { Arrivals, firstBitTime } from './arrivals.ts';
import { Census, type Status } from './census.ts';
import { advanceClock, conclude, type LastWord, lastWordOf } from './ending.ts';
import type { Exchange } from './exchange.ts';
import type { Placeholders } from './layout/placeholders.ts';
import { findSynchronizer } from './sync/synchronizers.ts';
import { after, earlier, endOfTime, isBefore, later, ONE_TICK, type Ticks, ticksOf, timeOf } from './times.ts';
import { Traffic, type TrafficListener } from './traffic.ts';
import { tuneCollector } from './tuneCollector.ts';
import { messageIn, nextEventTime } from './wire/messageFields.ts';

/** How long a busy partition goes without serving its transport, and without answering signals. */
const SLICE_MS = 1;
const TURN_MS = 40;
const LARGEST_BATCH = 4096;
/** After this many waits without an event, null messages are taken to be creeping. */
const IDLE_WAITS = 3;
/** A partition with more arrivals than this asks their senders to let it catch up. */
const LARGEST_BACKLOG = 100_000;
const IDS_PER_PARTITION = 2 ** 40;

type Control =
  | { readonly kind: 'status'; readonly status: Status }
  /** Nothing will happen before `time`, in any partition. */
  | { readonly kind: 'floor'; readonly time: Ticks }
  | { readonly kind: 'endSimulation'; readonly time: Ticks }
  | { readonly kind: 'lastWord'; readonly word: LastWord }
  | { readonly kind: 'halt'; readonly reason: unknown }
  | { readonly kind: 'ready' | 'hold' | 'release' };

/** The event loop of one partition. */
export class Partition implements PartitionHooks, ParsimPartition, TrafficListener<Control> {
  readonly index: number;
  readonly count: number;
  readonly firstId: number;
  readonly simulation: Simulation;
  readonly endOfTime: SimTime;
  waitingSeconds = 0;
  private readonly traffic: Traffic;
  private readonly synchronizer: ParsimSynchronizer;
  private lateMessages = 0;
  private readyPartitions = 0;
  private readonly arrivals: Arrivals;
  private readonly census: Census;
  /** Only events before it run. `endSimulation()` lowers it. */
  private limit: SimTime;
  private floor: SimTime;
  /** When the synchronizer next wants to hear of progress. */
  private due: SimTime;
  private reached: SimTime;
  private batch = 1;
  private idleWaits = 0;
  private isStatusStale = true;
  private hasModelEnded = false;
  private isOver = false;
  private halt: { readonly reason: unknown } | undefined;
  private readonly lastWords = new Map<number, LastWord>();
  /** The partitions that this one holds back, each until it has reached their time; and those that hold it. */
  private readonly held = new Map<number, SimTime>();
  private readonly holders = new Set<number>();

  constructor(
    private readonly engine: Engine,
    private readonly exchange: Exchange,
    private readonly placeholders: Placeholders,
  ) {
    ({ index: this.index, count: this.count } = exchange);
    this.firstId = this.index * IDS_PER_PARTITION;
    this.simulation = engine.simulation;
    this.endOfTime = endOfTime(engine.scale);
    this.traffic = new Traffic(engine, exchange);
    this.arrivals = new Arrivals(engine);
    this.census = new Census(this.count);
    this.limit = engine.timeLimit ?? this.endOfTime;
    this.floor = this.due = this.reached = engine.now;
    const Synchronizer = findSynchronizer(engine.setup);
    try {
      this.synchronizer = new Synchronizer(this);
    } catch (error) {
      throw this.explain(error);
    }
  }

  get progress(): SimTime {
    const { engine, reached } = this;
    return this.isOver || !isBefore(reached, this.endOfTime) ? engine.now : later(engine.now, reached);
  }

  /** Done once all partitions are initialized, so that a faulty split replaces no earlier results. */
  async start(): Promise<void> {
    try {
      this.engine.enter(() => this.synchronizer.startRun());
      this.tellAll({ kind: 'ready' });
      for (this.traffic.receive(this); this.readyPartitions < this.count; this.traffic.receive(this))
        await this.exchange.wait(TURN_MS);
    } catch (error) {
      throw this.explain(error);
    }
  }

  isPlaceholder(component: ComponentCore): boolean {
    return this.placeholders.has(component);
  }

  requireOwnPath(gate: GateNode, action: string): void {
    this.placeholders.requireOwnPath(gate, action);
  }

  getLinks(): readonly ParsimLink[] {
    return this.placeholders.outgoingLinks();
  }

  sendNote(to: number, note: unknown): void {
    if (!Number.isInteger(to) || to < 0 || to >= this.count || to === this.index)
      throw new ModelError(`sendNote() needs the number of another partition, not ${to}.`);
    this.traffic.sendNote(to, note);
  }

  forward(envelope: Envelope): void {
    const message = messageIn(envelope);
    const to = this.placeholders.partitionOf(message.getArrivalModuleId());
    if (message.getSenderGateId() === -1) {
      throw new ModelError(
        `${message.getSenderModule()} cannot use sendDirect() to reach ${message.getArrivalGate()}, which is in ` +
          `partition ${to}. Connect the two by a link with a delay, or put them in one partition.`,
      );
    }
    if (this.isOver) return;
    this.synchronizer.messageSent(to, firstBitTime(message));
    this.traffic.sendMessage(to, message);
  }

  async drive<Stop>(afterTurn: () => Stop | undefined): Promise<EndReason | Stop> {
    tuneCollector(this.count);
    try {
      const ending = await this.runToEnd(afterTurn);
      this.synchronizer.endRun();
      if (this.lateMessages > 0)
        this.engine.setup.warn(`Messages that came to partition ${this.index} after their time: ${this.lateMessages}.`);
      return ending;
    } catch (error) {
      throw this.explain(error);
    } finally {
      this.isOver = true;
    }
  }

  message(from: number, message: Message, clock: SimTime): void {
    const { engine, arrivals, synchronizer } = this;
    const time = firstBitTime(message);
    synchronizer.messageReceived(from, time);
    if (isBefore(time, engine.now)) {
      if (!synchronizer.acceptsLateMessages) {
        const what = `${message} from partition ${from}, for t=${time}`;
        throw refusal(`The synchronizer let partition ${this.index} run to t=${engine.now}, and then came ${what}.`);
      }
      this.lateMessages++;
    }
    arrivals.add(message, time, from);
    this.isStatusStale = true;
    if (arrivals.length > LARGEST_BACKLOG && !this.held.has(from) && isBefore(this.nextTime(), clock)) {
      this.held.set(from, clock);
      this.tell(from, { kind: 'hold' });
    }
  }

  note(from: number, note: unknown): void {
    this.synchronizer.noteReceived(from, note);
  }

  control(from: number, control: Control): void {
    const { scale } = this.engine;
    switch (control.kind) {
      case 'status': {
        const time = this.census.add(from, control.status);
        if (time && isBefore(this.floor, time)) this.tellAll({ kind: 'floor', time });
        return;
      }
      case 'floor':
        this.floor = timeOf(control.time, scale);
        if (isBefore(this.floor, this.limit)) this.synchronizer.allAdvanced(this.floor);
        return;
      case 'endSimulation':
        this.hasModelEnded = true;
        this.limit = earlier(this.limit, timeOf(control.time, scale));
        return;
      case 'lastWord':
        this.lastWords.set(from, control.word);
        return;
      case 'halt':
        this.halt = control;
        return;
      case 'ready':
        this.readyPartitions++;
        return;
      case 'hold':
        this.holders.add(from);
        return;
      case 'release':
        this.holders.delete(from);
    }
  }

  private async runToEnd<Stop>(afterTurn: () => Stop | undefined): Promise<EndReason | Stop> {
    for (let turnEnd = performance.now() + TURN_MS; ;) {
      this.traffic.receive(this);
      if (this.halt) return this.halt.reason as Stop;
      const reason = this.reasonToEnd();
      if (reason) return reason;
      const isWaiting = this.isOver || this.runSlice();
      if (isWaiting || !this.synchronizer.releasesByNotes) this.exchange.flush();
      await (isWaiting ? this.wait() : nextTurn());
      if (performance.now() < turnEnd) continue;
      turnEnd = performance.now() + TURN_MS;
      const stop = afterTurn();
      if (stop === undefined) continue;
      this.exchange.tellAll({ kind: 'halt', reason: stop } satisfies Control);
      return stop;
    }
  }

  /** The synchronizer and the transport may be the model's own code. */
  private explain(error: unknown): InputError {
    if (error instanceof InputError) return error;
    return explainFailure(error, `while synchronizing partition ${this.index}`, this.engine.setup.code);
  }

  private reasonToEnd(): EndReason | undefined {
    const { engine, lastWords } = this;
    if (isBefore(this.floor, this.limit)) return undefined;
    if (this.hasModelEnded) {
      advanceClock(engine, this.limit);
      return (engine.endReason = 'ended');
    }
    if (!this.isOver) this.tellAll({ kind: 'lastWord', word: lastWordOf(engine, this.arrivals) });
    this.isOver = true;
    if (lastWords.size < this.count) return undefined;
    const words = Array.from({ length: this.count }, (_, partition) => lastWords.get(partition)!);
    return conclude(engine, this.index, words);
  }

  /** Runs the events that are safe, for a moment. Gives whether it then has to wait. */
  private runSlice(): boolean {
    const { engine, arrivals, synchronizer } = this;
    const onDue = (from: number, time: SimTime): void => synchronizer.messageDue(from, time);
    const safe = synchronizer.getSafeTime();
    let now = performance.now();
    for (const sliceEnd = now + SLICE_MS; now < sliceEnd;) {
      if (engine.endReason && isBefore(engine.now, this.limit))
        this.tellAll({ kind: 'endSimulation', time: ticksOf(engine.now) });
      const next = this.nextTime();
      const end = earlier(safe, this.limit);
      if (this.held.size > 0) this.releaseUpTo(next);
      const mustWait = !isBefore(next, end) || this.holders.size > 0;
      const reached = (this.reached = later(earlier(next, end), earlier(this.floor, this.limit)));
      if (mustWait || !isBefore(reached, this.due)) this.due = synchronizer.advanced(reached, mustWait);
      if (mustWait) return true;
      this.idleWaits = 0;
      this.isStatusStale = true;
      if (arrivals.nextTime && !isBefore(next, arrivals.nextTime)) arrivals.admitNext(onDue);
      const pause = later(this.due, after(next, ONE_TICK));
      const { eventNumber } = engine;
      engine.runEvents(this.batch, earlier(earlier(end, pause), arrivals.nextTime ?? end));
      const before = now;
      now = performance.now();
      if (now - before > SLICE_MS / 2) this.batch = Math.ceil(this.batch / 2);
      else if (engine.eventNumber - eventNumber === this.batch) this.batch = Math.min(2 * this.batch, LARGEST_BATCH);
    }
    return false;
  }

  /** A partition whose model has ended the run stays where it is. */
  private nextTime(): SimTime {
    const { engine, arrivals, endOfTime } = this;
    if (engine.endReason) return engine.now;
    return earlier(nextEventTime(engine) ?? endOfTime, arrivals.nextTime ?? endOfTime);
  }

  /** The partition with the earliest event of all is held by none, so holding cannot stall a run. */
  private releaseUpTo(time: SimTime): void {
    for (const [partition, clock] of this.held) {
      if (isBefore(time, clock)) continue;
      this.held.delete(partition);
      this.tell(partition, { kind: 'release' });
    }
  }

  private async wait(): Promise<void> {
    const [start, floor] = [performance.now(), this.floor];
    const next = this.nextTime();
    if (this.isStatusStale && (++this.idleWaits > IDLE_WAITS || !isBefore(next, this.limit))) {
      this.isStatusStale = false;
      const { sent, received } = this.traffic;
      this.tell(0, { kind: 'status', status: { next: ticksOf(next), sent: [...sent], received: [...received] } });
    }
    // Partition 0 may have raised the floor just now, and no input will tell it so.
    await (this.floor === floor ? this.exchange.wait(TURN_MS) : nextTurn());
    this.waitingSeconds += (performance.now() - start) / 1000;
  }

  private tell(to: number, control: Control): void {
    if (to === this.index) this.control(to, control);
    else this.exchange.tell(this.exchange.peer(to), control);
  }

  /** This partition included. */
  private tellAll(control: Control): void {
    this.exchange.tellAll(control);
    this.control(this.index, control);
  }
}
