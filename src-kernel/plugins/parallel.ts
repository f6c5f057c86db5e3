// The classes that the parsim-…-class options name. Each partition of a run makes its own instances.
import type { Configuration } from '../lang/ini/configuration.ts';
import type { Gate } from '../sim/components/gate.ts';
import type { Simulation } from '../sim/simulation.ts';
import type { SimTime, Time } from '../sim/time/simTime.ts';
import type { Config } from './config.ts';

/** One partition, as its transport sees it. */
export interface ParsimEndpoint {
  /** The partition's number, from 0. */
  readonly index: number;
  readonly count: number;
  /** The same in all partitions of the run, and fit for a file name. Runs that go on at once have different ones. */
  readonly runName: string;
  readonly config: Config;
  /** @internal */
  readonly _config: Configuration;
  /** Aborted when `open()` should give up waiting for the others. */
  readonly giveUp: AbortSignal;
  /** Hands over what one `send()` of another partition has sent. The bytes must not change afterwards. */
  receive(from: number, bytes: Uint8Array): void;
  /** Tells that nothing more will come from a partition. Unless it has taken its leave, the run fails. */
  disconnect(from: number): void;
}

/** For `parsim-communications-class`. It carries blocks of bytes between partitions, whole and in order. */
export abstract class ParsimCommunications {
  constructor(protected readonly endpoint: ParsimEndpoint) {}

  /** Done once `send()` may be called for every other partition. */
  abstract open(): void | Promise<void>;

  /** Must not wait for the receiver. It may keep the bytes. */
  abstract send(to: number, bytes: Uint8Array): void;

  /** For a transport that Node's event loop does not serve: looks for input, without waiting. */
  poll?(): void;

  /** Done once all that was sent is on its way. It is also called if `open()` fails. */
  abstract close(): void | Promise<void>;
}

/** A connection path that leaves the partition. */
export interface ParsimLink {
  readonly start: Gate;
  readonly end: Gate;
  /** The partition where it ends. */
  readonly to: number;
  /** The sum of its channels' `delay` parameters. */
  readonly delay: SimTime;
}

/** One partition, as its synchronizer and its lookahead see it. */
export interface ParsimPartition {
  readonly index: number;
  readonly count: number;
  readonly simulation: Simulation;
  /** Later than every event. It stands for "never". */
  readonly endOfTime: SimTime;
  getLinks(): readonly ParsimLink[];
  /** Sends any value that a message's field may hold to another partition's synchronizer, after all earlier messages. */
  sendNote(to: number, note: unknown): void;
}

/** For `parsim-synchronization-class`. It says how far a partition may run. A message's time is that of its first bit. */
export abstract class ParsimSynchronizer {
  /** If set, a message from the past arrives at once. Otherwise it fails the run. */
  readonly acceptsLateMessages: boolean = false;
  /** Whether a message is of no use to its receiver until a note follows it. The two then travel in one block. */
  readonly releasesByNotes: boolean = false;

  constructor(protected readonly partition: ParsimPartition) {}

  /** Called once the network is initialized. Messages may have been sent by then. */
  startRun(): void {}

  /** Called after the last event of a run that has not failed. */
  endRun(): void {}

  /** All messages for times before this one have been received. Events before it may run. */
  abstract getSafeTime(): SimTime;

  /**
   * No event of this partition will come before `time`. It is called whenever the partition has to wait, and once
   * `time` reaches what the last call returned.
   */
  advanced(_time: SimTime, _isWaiting: boolean): SimTime {
    return this.partition.endOfTime;
  }

  /** No event of any partition will come before `time`. It is called now and then, while partitions wait. */
  allAdvanced(_time: SimTime): void {}

  /** It may throw to refuse the message. */
  messageSent(_to: number, _time: SimTime): void {}

  messageReceived(_from: number, _time: SimTime): void {}

  /** The partition has reached the time of a message. */
  messageDue(_from: number, _time: SimTime): void {}

  noteReceived(_from: number, _note: unknown): void {}
}

/** For `parsim-nullmessageprotocol-lookahead-class`. */
export abstract class ParsimLookahead {
  constructor(protected readonly partition: ParsimPartition) {}

  /**
   * The least time from any event here to the arrival of a message that it sends to partition `to`, or `undefined`
   * if it sends none. It is asked once, after initialization.
   */
  abstract getLookahead(to: number): Time | undefined;
}
