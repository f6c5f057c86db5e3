// One job array's folder on the shared file system. It is all that the client and the tasks say to each other, and
// it exists for as long as the array's outcome has not been taken into the journal.
import { randomUUID } from 'node:crypto';
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { RunProgress } from '../../../src-kernel/lang/progress.ts';
import { builtEntry } from '../../../src-kernel/project/installation.ts';
import { writeAtomically } from '../../../src-kernel/project/writeAtomically.ts';
import { formatCommand } from '../../contract/runsStatus.ts';
import type { QueuedJob, Setup } from '../job.ts';
import { inSlices, namesIn, readFrom, readJson, unlessMissing } from '../record/files.ts';
import type { Journal } from '../record/journal.ts';
import type { Store } from '../record/store.ts';

const VERSION = 1;

interface Manifest {
  readonly version: number;
  readonly submittedAt: number;
  readonly setup: Setup;
  /** The keys and attempt numbers of each task's runs. */
  readonly tasks: readonly (readonly Pick<QueuedJob, 'key' | 'attempt'>[])[];
  /** See lanes.ts. Missing if the batch has no limit. */
  readonly lanes?: readonly number[];
}

export interface TaskOrders {
  readonly version: number;
  readonly root: string;
  readonly setup: Setup;
  readonly jobs: readonly QueuedJob[];
}

export interface TaskStatus {
  /** The key of the run under way. */
  readonly key?: string;
  readonly progress?: RunProgress;
}

/** The files of one task. */
export class TaskFiles {
  constructor(
    private readonly folder: string,
    readonly index: number,
  ) {}

  orders(): TaskOrders | undefined {
    return readJson(this.path('json')) as TaskOrders | undefined;
  }

  status(): TaskStatus | undefined {
    return readJson(this.path('status')) as TaskStatus | undefined;
  }

  writeStatus(status: TaskStatus): void {
    writeFileSync(this.path('status.new'), JSON.stringify(status));
    renameSync(this.path('status.new'), this.path('status'));
  }

  askToStop(attempt: number): void {
    writeFileSync(this.path('stop'), `${attempt}\n`, { flag: 'a' });
  }

  stoppedAttempts(): number[] {
    return this.text('stop').split('\n').filter(Boolean).map(Number);
  }

  /** What the script and Slurm itself printed last. */
  slurmOutput(): string {
    return this.text('out');
  }

  path(extension: string): string {
    return join(this.folder, `${this.index}.${extension}`);
  }

  private text(extension: string): string {
    return unlessMissing(() => readFrom(this.path(extension), -(2 ** 20)).toString()) ?? '';
  }
}

export class Submission {
  readonly folder: string;

  /** `name` is the job's name too, so it is found even if the client died before sbatch answered. */
  private constructor(
    store: Store,
    readonly name: string,
    readonly manifest: Manifest,
  ) {
    this.folder = join(store.folder, 'slurm', name);
  }

  static async create(
    store: Store,
    setup: Setup,
    tasks: readonly (readonly QueuedJob[])[],
    lanes?: readonly number[],
  ): Promise<Submission> {
    const submission = new Submission(store, `simwright-${randomUUID().slice(0, 13)}`, {
      version: VERSION,
      submittedAt: Date.now(),
      setup,
      tasks: tasks.map((jobs) => jobs.map(({ key, attempt }) => ({ key, attempt }))),
      lanes,
    });
    const { folder } = submission;
    mkdirSync(folder, { recursive: true });
    await inSlices(tasks.entries(), ([index, jobs]) => {
      const orders: TaskOrders = { version: VERSION, root: store.root, setup, jobs };
      writeFileSync(submission.task(index).path('json'), JSON.stringify(orders));
    });
    const command = formatCommand([process.execPath, builtEntry('slurmTask'), folder]);
    writeFileSync(join(folder, 'task.sh'), `#!/bin/sh\nexec ${command} "$SLURM_ARRAY_TASK_ID"\n`);
    writeAtomically(join(folder, 'array.json'), JSON.stringify(submission.manifest));
    return submission;
  }

  static list(store: Store): Submission[] {
    return namesIn(join(store.folder, 'slurm')).flatMap((name) => {
      if (!/^simwright-[\w-]+$/.test(name)) return [];
      const manifest = readJson(join(store.folder, 'slurm', name, 'array.json')) as Manifest | undefined;
      return manifest?.version === VERSION ? [new Submission(store, name, manifest)] : [];
    });
  }

  task(index: number): TaskFiles {
    return new TaskFiles(this.folder, index);
  }

  /** The runs whose end the journal does not know. */
  openKeys(journal: Journal): string[] {
    return this.manifest.tasks.flat().flatMap(({ key, attempt }) => (journal.outcomeOf(key, attempt) ? [] : [key]));
  }

  /** Indexes of the tasks that have begun. */
  begunTasks(): number[] {
    return namesIn(this.folder).flatMap((name) => (/^\d+\.status$/.test(name) ? [parseInt(name)] : []));
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

export function journalWriterOf(arrayName: string, task: number): string {
  return `${arrayName}-${task}`;
}
