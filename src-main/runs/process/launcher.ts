import { existsSync } from 'node:fs';
import type { RunRequest } from '../../../src-kernel/runner/protocol.ts';
import { runArguments, runOnCmdenv, spawnCmdenv } from './cmdenvRun.ts';
import { Guard, signalChild } from './guard.ts';
import { runOnKernel, spawnRunner } from './kernelRun.ts';
import type { Limits, RunHandle, RunObserver } from './run.ts';
import { buildRunnerSnapshot } from './runnerSnapshot.ts';
import type { Supervised } from './supervised.ts';

/** Each waiting process takes memory, and a few are enough to hide the start-up. */
const MOST_AHEAD = 8;
/** Making one costs about what it saves this many runs. */
const RUNS_WORTH_A_SNAPSHOT = 25;

export interface LauncherSettings extends Limits {
  /** The working directory of all its runs. */
  readonly folder: string;
  /** The user's OMNeT++ simulation. Without it, runs use Simwright's kernel. */
  readonly executable?: string;
}

/** Starts runs, each in a process of its own. Close it when done. */
export class Launcher {
  private readonly guard = new Guard();
  private readonly spares: Supervised[] = [];
  private lastRequest?: RunRequest;
  private snapshot?: { file?: string };

  constructor(private readonly settings: LauncherSettings) {}

  start(request: RunRequest, observer: RunObserver = {}): RunHandle {
    const { executable, folder } = this.settings;
    const run = executable ? spawnCmdenv(this.guard, executable, folder, runArguments(request)) : this.takeRunner();
    run.watch(this.settings);
    this.lastRequest = request;
    return executable ? runOnCmdenv(run, observer) : runOnKernel(run, request, observer);
  }

  /** Gets ready for the runs to come. OMNeT++ cannot be started ahead, since its run is on its command line. */
  expect(waiting: number, atOnce: number): void {
    if (this.settings.executable) return;
    if (waiting >= RUNS_WORTH_A_SNAPSHOT && this.lastRequest && !this.snapshot) {
      this.snapshot = {};
      void buildRunnerSnapshot(this.guard, this.lastRequest).then((file) => (this.snapshot = { file }));
    }
    while (this.spares.length < Math.min(waiting, atOnce, MOST_AHEAD)) this.spares.push(this.spawnRunner());
  }

  /** Kills whatever is still running. */
  async close(): Promise<void> {
    const spares = this.spares.splice(0);
    for (const { child } of spares) signalChild(child, 'SIGKILL');
    await Promise.all(spares.map(({ closed }) => closed));
    await this.guard.close();
  }

  private takeRunner(): Supervised {
    for (let spare; (spare = this.spares.shift());) if (spare.isAlive) return spare;
    return this.spawnRunner();
  }

  private spawnRunner(): Supervised {
    // A long batch may outlast its temporary files.
    const { file = '' } = this.snapshot ?? {};
    return spawnRunner(this.guard, this.settings.folder, existsSync(file) ? file : undefined);
  }
}
