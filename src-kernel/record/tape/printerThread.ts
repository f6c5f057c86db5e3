import type { MessagePort, Worker } from 'node:worker_threads';
import { builtEntry } from '../../project/installation.ts';
import { type Fault, isBefore } from './records.ts';
import { Cell, lossOfThread, type ThreadData, ThreadState } from './threadControl.ts';

const NAP_MS = 50;
/** Naps are counted, and not time, since the process may have been suspended. */
const NAPS_FOR_START = 100;
const NAPS_FOR_A_PAGE = 600;

/** The simulating thread's hold on the thread that prints its tape. */
export class PrinterThread {
  private readonly cells = new Int32Array(new SharedArrayBuffer(4 * (Cell.writes + 1)));
  private readonly threads = process.getBuiltinModule('node:worker_threads');
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private loss: string | undefined;
  private isAsleep = false;

  /** Undefined if the system refuses another thread. */
  static start(tape: SharedArrayBuffer, scaleExponent: number, takeOver: number): PrinterThread | undefined {
    try {
      return new PrinterThread(tape, scaleExponent, takeOver);
    } catch {
      return undefined;
    }
  }

  private constructor(tape: SharedArrayBuffer, scaleExponent: number, takeOver: number) {
    const { port1, port2 } = new this.threads.MessageChannel();
    this.port = port1;
    this.cells[Cell.sent] = takeOver;
    const workerData: ThreadData = { tape, cells: this.cells, faults: port2, scaleExponent, takeOver };
    const options = { workerData, transferList: [port2], execArgv: [] };
    this.worker = new this.threads.Worker(builtEntry('resultPrinter'), options);
    this.worker.on('error', ({ message }: Error) => (this.loss ??= message)).unref();
  }

  send(position: number): void {
    Atomics.store(this.cells, Cell.sent, position);
    Atomics.notify(this.cells, Cell.sent);
  }

  /**
   * Returns once the tape is printed up to `position`, or with false if the thread never started or is gone. A thread that
   * runs out of memory tells only the event loop, so one that neither moves on nor is in a write counts as gone too.
   */
  waitFor(position: number): boolean {
    const { cells } = this;
    for (let naps = 0; this.loss === undefined && Atomics.load(cells, Cell.state) !== ThreadState.ended;) {
      const [printed, writes] = [Atomics.load(cells, Cell.printed), Atomics.load(cells, Cell.writes)];
      if (!isBefore(printed, position)) return true;
      this.nap(printed);
      const hasMoved = Atomics.load(cells, Cell.printed) !== printed || Atomics.load(cells, Cell.writes) !== writes;
      naps = hasMoved || writes & 1 ? 0 : naps + 1;
      if (naps >= NAPS_FOR_START && this.dismiss()) return false;
      if (naps >= NAPS_FOR_A_PAGE) this.loss = 'it does not respond';
    }
    if (this.dismiss()) this.loss = undefined;
    else this.end();
    return false;
  }

  /** Those since the last call. */
  faults(): Fault[] {
    const faults: Fault[] = [];
    for (let next; (next = this.threads.receiveMessageOnPort(this.port));) faults.push(next.message as Fault);
    if (this.loss !== undefined) faults.push(lossOfThread(this.loss));
    return faults;
  }

  /** Succeeds only if the thread has not begun, so that all is still as it was. */
  dismiss(): boolean {
    const was = Atomics.compareExchange(this.cells, Cell.state, ThreadState.starting, ThreadState.dismissed);
    if (was === ThreadState.starting) this.end();
    return was === ThreadState.starting;
  }

  end(): void {
    void this.worker.terminate();
  }

  private nap(printed: number): void {
    if (this.isAsleep) {
      // A second Ctrl-C has broken into the wait below, and V8 cannot nest two.
      const end = performance.now() + NAP_MS;
      while (Atomics.load(this.cells, Cell.printed) === printed && performance.now() < end);
      return;
    }
    this.isAsleep = true;
    Atomics.wait(this.cells, Cell.printed, printed, NAP_MS);
    this.isAsleep = false;
  }
}
