import { refusal } from '../../lang/diagnostic.ts';
import { optionError, readOption } from '../../lang/ini/options.ts';
import { findPlugin } from '../../plugins/findPlugin.ts';
import { ParsimLookahead, type ParsimPartition, ParsimSynchronizer } from '../../plugins/parallel.ts';
import { ModelError } from '../../sim/errors.ts';
import { type SimTime, type Time, toSimTime } from '../../sim/time/simTime.ts';
import { after, earlier, isBefore } from '../times.ts';

/** The shortest delay of the links to each partition. */
class LinkDelayLookahead extends ParsimLookahead {
  private readonly shortest = new Map<number, SimTime>();

  constructor(partition: ParsimPartition) {
    super(partition);
    for (const { start, end, to, delay } of partition.getLinks()) {
      if (delay.isZero()) {
        throw refusal(
          `The link from ${start} in partition ${partition.index} to ${end} in partition ${to} has no delay, so it ` +
            'gives no lookahead. Give it a fixed delay, or put both ends in one partition.',
        );
      }
      this.shortest.set(to, earlier(delay, this.shortest.get(to) ?? delay));
    }
  }

  getLookahead(to: number): Time | undefined {
    return this.shortest.get(to);
  }
}

interface Output {
  readonly to: number;
  readonly lookahead: SimTime;
  /** How far the partition may advance before it renews its promise. */
  readonly interval: SimTime;
  /** The partition's own time at its last promise. */
  announced: SimTime | undefined;
  due: SimTime;
}

/** Chandy, Misra and Bryant's algorithm. A null message promises that no message will come for an earlier time. */
export class NullMessageProtocol extends ParsimSynchronizer {
  override readonly releasesByNotes = true;
  private readonly outputs = new Map<number, Output>();
  /** By partition. */
  private readonly promises: SimTime[];
  private hasStarted = false;

  constructor(partition: ParsimPartition) {
    super(partition);
    const { count, index, endOfTime, simulation } = partition;
    this.promises = Array.from({ length: count }, (_, other) =>
      other === index ? endOfTime : simulation.getSimTime(),
    );
  }

  override startRun(): void {
    const { partition } = this;
    const { setup, scale, now } = partition.simulation._engine;
    const { config, code } = setup;
    const laziness = readOption(config, 'parsim-nullmessageprotocol-laziness');
    if (!(laziness >= 0 && laziness <= 1))
      throw optionError(config, 'parsim-nullmessageprotocol-laziness', 'The laziness must be from 0 to 1.');
    const option = 'parsim-nullmessageprotocol-lookahead-class';
    const kind = { base: ParsimLookahead, builtIn: { cLinkDelayLookahead: LinkDelayLookahead } };
    type LookaheadClass = new (partition: ParsimPartition) => ParsimLookahead;
    const Lookahead = findPlugin<LookaheadClass>(
      readOption(config, option),
      config.option(option)?.location,
      kind,
      code,
    );
    const source = new (Lookahead ?? LinkDelayLookahead)(partition);
    for (let to = 0; to < partition.count; to++) {
      if (to === partition.index) continue;
      const given = source.getLookahead(to);
      if (given === undefined) {
        partition.sendNote(to, partition.endOfTime);
        continue;
      }
      const lookahead = toSimTime(given, scale);
      if (!isBefore(now, lookahead))
        throw optionError(config, option, `The lookahead from partition ${partition.index} to ${to} must be above 0.`);
      this.outputs.set(to, { to, lookahead, interval: lookahead.times(laziness), announced: undefined, due: now });
    }
    this.hasStarted = true;
  }

  getSafeTime(): SimTime {
    return this.promises.reduce(earlier);
  }

  override advanced(time: SimTime, isWaiting: boolean): SimTime {
    let due = this.partition.endOfTime;
    for (const output of this.outputs.values()) {
      const isNews = !output.announced || isBefore(output.announced, time);
      if (isNews && (isWaiting || !isBefore(time, output.due))) {
        this.partition.sendNote(output.to, after(time, output.lookahead));
        output.announced = time;
        output.due = after(time, output.interval);
      }
      due = earlier(due, output.due);
    }
    return due;
  }

  override messageSent(to: number, time: SimTime): void {
    const now = this.partition.simulation.getSimTime();
    const lookahead = this.outputs.get(to)?.lookahead;
    if (!this.hasStarted || (lookahead && !isBefore(time, after(now, lookahead)))) return;
    const promised = lookahead ? `the lookahead is ${lookahead} s` : 'no link led there when the run began';
    throw new ModelError(
      `A message would reach partition ${to} after ${time.minus(now)} s, but ${promised}. ` +
        'Links between partitions cannot be added or shortened during a run.',
    );
  }

  override noteReceived(from: number, promise: unknown): void {
    this.promises[from] = promise as SimTime;
  }
}
