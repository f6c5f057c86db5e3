import type { RunRequest } from '../../../src-kernel/runner/protocol.ts';
import { runArguments, runOnCmdenv, spawnCmdenv } from './cmdenvRun.ts';
import { Guard, signalChild } from './guard.ts';
import { runOnKernel, spawnRunner } from './kernelRun.ts';
import type { Limits, RunHandle, RunObserver } from './run.ts';
import type { Supervised } from './supervised.ts';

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

  constructor(private readonly settings: LauncherSettings) {}

  start(request: RunRequest, observer: RunObserver = {}): RunHandle {
    const { executable, folder } = this.settings;
    const run = executable ? spawnCmdenv(this.guard, executable, folder, runArguments(request)) : this.takeRunner();
    run.watch(this.settings);
    return executable ? runOnCmdenv(run, observer) : runOnKernel(run, request, observer);
  }

  /** Keeps this many processes loaded and waiting. OMNeT++ cannot wait, since its run is on its command line. */
  keepAhead(count: number): void {
    if (this.settings.executable) return;
    while (this.spares.length < count) this.spares.push(spawnRunner(this.guard, this.settings.folder));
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
    return spawnRunner(this.guard, this.settings.folder);
  }
}
