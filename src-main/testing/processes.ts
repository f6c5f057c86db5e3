import { delimiter, dirname, join } from 'node:path';
import { hiddenNodeFlags, installationRoot } from '../../src-kernel/project/installation.ts';
import type { RunRequest } from '../../src-kernel/runner/protocol.ts';
import { Guard, signalChild } from '../runs/process/guard.ts';
import { Launcher } from '../runs/process/launcher.ts';
import { failure, type RunEnding } from '../runs/process/run.ts';
import { Supervised } from '../runs/process/supervised.ts';

const MAX_OUTPUT_MIB = 64;

/** The words that start this installation's command line. */
export const simwrightCommand = [process.execPath, ...hiddenNodeFlags, join(installationRoot, 'build/simwright.mjs')];

export interface Completion {
  /** Missing if the program did not end by itself, which `fault` then explains. */
  readonly exitCode?: number;
  readonly fault?: string;
  readonly hasStarted: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** Starts the processes of one session of tests, within a time limit. None outlives it. */
export class TestProcesses {
  private readonly guard = new Guard();
  private readonly launchers = new Map<string, { launcher: Launcher; running: number }>();
  private readonly closing: Promise<void>[] = [];

  constructor(
    private readonly timeLimitSeconds: number,
    private readonly stop: AbortSignal,
  ) {}

  /** One run, as a batch would start it. */
  async simulate(
    request: RunRequest,
    executable: string | undefined,
    output: (text: string) => void,
  ): Promise<RunEnding> {
    this.stop.throwIfAborted();
    const { workingDirectory: folder } = request;
    const key = `${folder}\0${executable}`;
    if (!this.launchers.has(key)) {
      this.closeIdleLaunchers();
      this.launchers.set(key, {
        launcher: new Launcher({ folder, executable, timeLimitSeconds: this.timeLimitSeconds }),
        running: 0,
      });
    }
    const used = this.launchers.get(key)!;
    const run = used.launcher.start(request, { output });
    used.running++;
    await this.until(run.ended, run.stop).finally(() => used.running--);
    return run.ended;
  }

  /** A list of words starts a program directly, and a string goes to the system's shell. */
  async execute(
    command: readonly string[] | string,
    cwd: string,
    variables: Readonly<Record<string, string>>,
  ): Promise<Completion> {
    this.stop.throwIfAborted();
    const shell = typeof command === 'string';
    const [program, ...args] = shell ? [command] : command;
    // So that `node` is there even on a machine that has only the one that came with Simwright.
    const env = {
      ...process.env,
      PATH: dirname(process.execPath) + delimiter + (process.env.PATH ?? ''),
      ...variables,
    };
    const supervised = new Supervised(
      this.guard.spawn(program, args, { cwd, env, shell, stdio: ['ignore', 'pipe', 'pipe'] }),
    );
    const { child } = supervised;
    const kill = (): void => signalChild(child, 'SIGKILL');
    const printed = { stdout: '', stderr: '' };
    let flood: RunEnding | undefined;
    supervised.watch({ timeLimitSeconds: this.timeLimitSeconds });
    for (const name of ['stdout', 'stderr'] as const) {
      child[name]?.on('data', (text: string) => {
        if (printed[name].length < MAX_OUTPUT_MIB * 2 ** 20) return void (printed[name] += text);
        flood = failure(`It printed more than ${MAX_OUTPUT_MIB} MiB.`);
        kill();
      });
    }
    await this.until(supervised.closed, kill);
    const hasStarted = child.pid !== undefined;
    const exitCode = hasStarted && !flood ? (child.exitCode ?? undefined) : undefined;
    return {
      ...printed,
      hasStarted,
      exitCode,
      fault: exitCode === undefined ? supervised.ending(flood).reason : undefined,
    };
  }

  async close(): Promise<void> {
    this.closeIdleLaunchers();
    await Promise.all([...this.closing, this.guard.close()]);
  }

  private async until(ended: Promise<unknown>, interrupt: () => void): Promise<void> {
    this.stop.addEventListener('abort', interrupt);
    await ended;
    this.stop.removeEventListener('abort', interrupt);
    this.stop.throwIfAborted();
  }

  /** Each launcher keeps a process, and a large project has a hundred folders. */
  private closeIdleLaunchers(): void {
    for (const [key, { launcher, running }] of this.launchers) {
      if (running === 0 && this.launchers.delete(key)) this.closing.push(launcher.close());
    }
  }
}
