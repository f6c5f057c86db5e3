import { type BirpcReturn, createBirpc } from 'birpc';
import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import type { Commands, Listener, Queries } from '../../src-kernel/live/protocol.ts';
import type { Answer, LiveProcess as Remote } from '../../src-kernel/live/liveRunner.script.ts';
import type { Opening } from '../../src-kernel/live/session.ts';
import { builtEntry } from '../../src-kernel/project/installation.ts';
import type { RunRequest } from '../../src-kernel/runner/protocol.ts';
import { unwrap } from '../contract/wire.ts';
import { type Guard, signalChild } from '../runs/process/guard.ts';
import { runnerFlags } from '../runs/process/kernelRun.ts';
import { Supervised } from '../runs/process/supervised.ts';

export interface ProcessListener extends Listener {
  /** Anything but a report of a stall. */
  answered(): void;
  died(reason: string): void;
}

/** The kernel process of a live run. After `kill()` nothing more is heard from it. */
export class LiveProcess {
  isAlive = true;
  private readonly supervised: Supervised;
  private readonly rpc: BirpcReturn<Remote, Listener>;
  private waiting = 0;
  private lastHeard = performance.now();

  constructor(
    guard: Guard,
    folder: string,
    private readonly listener: ProcessListener,
  ) {
    const child = guard.spawn(process.execPath, [...runnerFlags, builtEntry('liveRunner')], {
      cwd: folder,
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      serialization: 'advanced',
    });
    this.supervised = new Supervised(child);
    this.supervised.watch({});
    this.rpc = createBirpc<Remote, Listener>(
      { changed: listener.changed, stalled: listener.stalled },
      {
        // A closed channel means that the process is ending, and its end is reported.
        post: (message) => void (child.connected && child.send(message, () => {})),
        on: (receive) =>
          child.on('message', (message) => {
            this.lastHeard = performance.now();
            if (this.isAlive) receive(message);
          }),
        timeout: -1,
      },
    );
    void this.supervised.closed.then(() => {
      if (!this.isAlive) return;
      this.end();
      listener.died(this.supervised.ending(undefined).reason);
    });
  }

  /** For how long it has owed an answer and said nothing. */
  get silentMs(): number {
    return this.waiting > 0 ? performance.now() - this.lastHeard : 0;
  }

  open(request: RunRequest, opening: Opening): Promise<unknown> {
    return this.await(this.rpc.open(request, opening));
  }

  call(name: keyof Commands | keyof Queries, args: unknown[]): Promise<unknown> {
    return this.await(this.rpc.call(name, args));
  }

  kill(): Promise<void> {
    this.end();
    signalChild(this.supervised.child, 'SIGKILL');
    return this.supervised.closed;
  }

  private end(): void {
    if (this.isAlive) this.rpc.$close(refusal('The process of the run has ended.'));
    this.isAlive = false;
  }

  private async await(pending: Promise<Answer>): Promise<unknown> {
    if (this.waiting++ === 0) this.lastHeard = performance.now();
    const answer = await pending.finally(() => this.waiting--);
    this.listener.answered();
    return unwrap(answer);
  }
}
