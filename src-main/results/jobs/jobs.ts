import { type ChildProcess, fork } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import { builtEntry } from '../../../src-kernel/project/installation.ts';
import { type Outcome, unwrap } from '../../contract/wire.ts';
import { partialEnding } from '../export/output.ts';
import type { JobRequest, TaskArguments, TaskName, TaskResult } from './tasks.ts';

export interface JobOptions {
  /** For `cancel`. */
  readonly name?: string;
  /** The file that it writes, so that a part of it can be cleared away. */
  readonly output?: string;
  readonly timeLimitSeconds?: number;
}

/** Runs each task in a process of its own, since nothing else can interrupt SQLite. */
export class Jobs {
  private readonly running = new Map<ChildProcess, { name?: string; stop(reason: string): void }>();

  constructor(private readonly storePath: () => string) {}

  async run<Name extends TaskName>(
    task: Name,
    args: TaskArguments<Name>,
    options: JobOptions = {},
  ): Promise<TaskResult<Name>> {
    const { name, output, timeLimitSeconds } = options;
    const request: JobRequest = { storePath: this.storePath(), task, args };
    const child = fork(builtEntry('resultsJob'), {
      serialization: 'advanced',
      execArgv: [],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    let failure = 'The work ended early, perhaps for lack of memory.';
    const stop = (reason: string): void => {
      failure = reason;
      child.kill('SIGKILL');
    };
    this.running.set(child, { name, stop });
    const timer =
      timeLimitSeconds && setTimeout(stop, timeLimitSeconds * 1000, `Stopped after ${timeLimitSeconds} seconds.`);
    child.send(request);
    const outcome = await new Promise<Outcome | undefined>((resolve) => {
      child
        .once('message', resolve)
        .once('close', () => resolve(undefined))
        .on('error', () => resolve(undefined));
    });
    clearTimeout(timer || undefined);
    this.running.delete(child);
    if (outcome) return unwrap(outcome) as TaskResult<Name>;
    if (output !== undefined) removePartialFiles(dirname(output), child.pid!);
    throw refusal(failure);
  }

  /** Without a name, all of them. */
  cancel(name?: string): void {
    for (const job of this.running.values()) if (name === undefined || job.name === name) job.stop('Cancelled.');
  }
}

function removePartialFiles(folder: string, pid: number): void {
  for (const name of readdirSync(folder))
    if (name.endsWith(partialEnding(pid))) rmSync(join(folder, name), { force: true });
}
