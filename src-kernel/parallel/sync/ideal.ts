// Bagrodia's ideal simulation protocol. A first run records what arrives, and a second waits for just that.
import { type InputError, refusal } from '../../lang/diagnostic.ts';
import { optionError, readOption } from '../../lang/ini/options.ts';
import { type ParsimPartition, ParsimSynchronizer } from '../../plugins/parallel.ts';
import type { SimTime } from '../../sim/time/simTime.ts';
import { after, isBefore, ONE_TICK, type Ticks, timeOf } from '../times.ts';
import { NullMessageProtocol } from './nullMessages.ts';
import { readTrace, type TraceEntry, tracePath, TraceWriter } from './trace.ts';

export class TraceRecorder extends NullMessageProtocol {
  private trace!: TraceWriter;

  override startRun(): void {
    super.startRun();
    this.trace = new TraceWriter(tracePath(this.partition.simulation._engine.setup.config));
  }

  override messageDue(from: number, time: SimTime): void {
    this.trace.add(time, from);
  }

  override endRun(): void {
    const { index, simulation } = this.partition;
    // Nothing is known of arrivals after it, so a replay must not run on while the news of the end is under way.
    if (simulation._engine.endReason === 'ended') this.trace.add(simulation.getSimTime(), index);
    this.trace.close();
  }
}

const keyOf = (from: number, { hi, lo }: Ticks): string => `${from} ${hi} ${lo}`;

export class IdealProtocol extends ParsimSynchronizer {
  private readonly path: string;
  private readonly entries: Generator<TraceEntry, undefined>;
  /** The first entry whose message has not come. */
  private awaited: TraceEntry | undefined;
  /** How many messages have come that the trace has not got to, by origin and time. */
  private readonly early = new Map<string, number>();
  private floor: SimTime | undefined;

  constructor(partition: ParsimPartition) {
    super(partition);
    const { config } = partition.simulation._engine.setup;
    const tableSize = readOption(config, 'parsim-idealsimulationprotocol-tablesize');
    if (tableSize < 1)
      throw optionError(config, 'parsim-idealsimulationprotocol-tablesize', 'The table size must be at least 1.');
    this.path = tracePath(config);
    this.entries = readTrace(this.path, tableSize);
    this.awaited = this.entries.next().value;
  }

  getSafeTime(): SimTime {
    const { early, partition, floor } = this;
    for (; this.awaited; this.awaited = this.entries.next().value) {
      const key = keyOf(this.awaited.from, this.awaited);
      const count = early.get(key);
      if (count === undefined) break;
      if (count > 1) early.set(key, count - 1);
      else early.delete(key);
    }
    if (!this.awaited) return partition.endOfTime;
    const time = timeOf(this.awaited, partition.endOfTime.scale);
    const safe = this.awaitsEnd ? after(time, ONE_TICK) : time;
    if (!floor || isBefore(floor, safe)) return safe;
    const { from } = this.awaited;
    throw this.mismatch(this.awaitsEnd ? 'no endSimulation() came' : `no message came from partition ${from}`, time);
  }

  override allAdvanced(time: SimTime): void {
    this.floor = time;
  }

  override messageReceived(from: number, time: SimTime): void {
    if (isBefore(time, this.partition.simulation.getSimTime())) throw this.unexpected(from, time);
    const key = keyOf(from, time);
    this.early.set(key, (this.early.get(key) ?? 0) + 1);
  }

  override messageDue(from: number, time: SimTime): void {
    const isAtEnd = this.awaitsEnd && !isBefore(time, this.awaited!);
    if (!isAtEnd && this.early.has(keyOf(from, time))) throw this.unexpected(from, time);
  }

  override endRun(): void {
    this.entries.return(undefined);
  }

  private get awaitsEnd(): boolean {
    return this.awaited?.from === this.partition.index;
  }

  private unexpected(from: number, time: SimTime): InputError {
    return this.mismatch(`an unrecorded message came from partition ${from}`, time);
  }

  private mismatch(what: string, time: SimTime): InputError {
    return refusal(`The run differs from its trace "${this.path}": ${what} for t=${time}. Record the trace again.`);
  }
}
