// What the two threads share beside the tape.
import type { MessagePort } from 'node:worker_threads';
import type { Fault } from './records.ts';

export enum Cell {
  state,
  /** The position up to which there are records. */
  sent,
  printed,
  /** Counts up before and after each write, so it is odd during one. */
  writes,
}

export enum ThreadState {
  starting,
  running,
  /** It came too late, and must touch nothing. */
  dismissed,
  ended,
}

export interface ThreadData {
  readonly tape: SharedArrayBuffer;
  readonly cells: Int32Array;
  /** Takes `Fault`s. */
  readonly faults: MessagePort;
  readonly scaleExponent: number;
  /** The position up to which the simulating thread has printed. */
  readonly takeOver: number;
}

export function lossOfThread(reason: string): Fault {
  return { target: undefined, message: `the thread that writes it has stopped (${reason})` };
}
