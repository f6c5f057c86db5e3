import { availableParallelism } from 'node:os';
import { dirname, relative } from 'node:path';
import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import type { Job, Queue, QueueListener, Setup } from './job.ts';
import { LocalQueue } from './localQueue.ts';
import { Claim } from './record/claims.ts';
import type { Journal } from './record/journal.ts';
import { Staging } from './record/staging.ts';
import { pendingBatches } from './slurm/pending.ts';
import { SlurmQueue } from './slurm/slurmQueue.ts';
import type { Submission } from './slurm/submission.ts';
import { Workshop } from './workshop.ts';

const ignoresCase = process.platform === 'win32' || process.platform === 'darwin';

/** Refuses runs that would write the same file. */
export class OutputOwners {
  private readonly owners = new Map<string, Job>();

  constructor(private readonly folder: string) {}

  add(job: Job): void {
    for (const [option, path] of Object.entries(job.outputs)) {
      // Few models take snapshots, so a fixed name for them is no sign of a clash.
      if (option === 'snapshot-file' || (option === 'eventlog-file' && !job.recordsEventLog)) continue;
      const name = ignoresCase ? path.toLowerCase() : path;
      const other = this.owners.get(name);
      this.owners.set(name, job);
      if (!other) continue;
      const both = `${other.config} #${other.runNumber} and ${job.config} #${job.runNumber}`;
      const fix = `Put \${configname} and \${runnumber} into ${option}.`;
      const file = relative(this.folder, path);
      throw refusal(
        other === job ? `${option} names ${file}, as another option does.` : `${both} would both write ${file}. ${fix}`,
      );
    }
  }
}

/** Hands runs to a queue, unless another batch or an earlier job array has them already. */
export class Dispatcher {
  private readonly resultFolders = new Set<string>();

  private constructor(
    readonly queue: Queue,
    private readonly journal: Journal,
    private readonly claim: Claim,
    /** The job arrays of earlier clients, by the keys of their open runs. */
    private readonly onSlurm: Map<string, Submission>,
  ) {}

  static async open(setup: Setup, journal: Journal, listener: QueueListener): Promise<Dispatcher> {
    const { iniFiles, configs, on, jobs = availableParallelism() } = setup.launch;
    const onSlurm = new Map<string, Submission>();
    for (const submission of (await pendingBatches(journal)).flatMap(({ submissions }) => submissions)) {
      const [keys, theirs] = [submission.openKeys(journal), submission.manifest.setup.launch];
      for (const key of keys) onSlurm.set(key, submission);
      // This batch's table tells how those runs went.
      const isShown =
        theirs.iniFiles.join() === iniFiles.join() && theirs.configs.every((name) => configs.includes(name));
      if (keys.length === 0 && isShown) submission.remove();
    }
    const claim = new Claim(journal.store);
    try {
      await journal.refresh();
      if (onSlurm.size === 0 && claim.rivals().length === 0) journal.compact();
      const queue =
        on === 'slurm'
          ? await SlurmQueue.open(setup, journal, listener)
          : new LocalQueue(new Workshop(setup, journal), jobs, listener);
      return new Dispatcher(queue, journal, claim, onSlurm);
    } catch (error) {
      claim.release();
      throw error;
    }
  }

  isOnSlurm(job: Job): boolean {
    return this.onSlurm.has(job.key);
  }

  /** Throws if any of the runs is not this batch's to do. */
  reserve(jobs: readonly Job[]): void {
    this.claim.add(jobs.map(({ key }) => key));
    for (const { keys, pid, host } of this.claim.rivals()) {
      const taken = jobs.find(({ key }) => keys.has(key));
      if (taken) throw refusal(`Another batch has ${taken.config} #${taken.runNumber}: process ${pid} on ${host}.`);
    }
    const submitted = this.queue instanceof SlurmQueue ? undefined : jobs.find((job) => this.isOnSlurm(job));
    if (!submitted) return;
    throw refusal(`${submitted.config} #${submitted.runNumber} was left to Slurm. Attach to that batch or cancel it.`);
  }

  dispatch(jobs: readonly Job[]): void {
    const { queue } = this;
    const fresh = jobs.filter((job) => !this.isOnSlurm(job));
    for (const { key } of jobs) {
      const submission = this.onSlurm.get(key);
      if (submission && queue instanceof SlurmQueue) queue.adopt(submission, key);
      this.onSlurm.delete(key);
    }
    for (const { outputs } of jobs) for (const path of Object.values(outputs)) this.resultFolders.add(dirname(path));
    queue.add(fresh.map((job) => ({ ...job, attempt: this.journal.nextAttempt() })));
  }

  async close(isComplete: boolean): Promise<void> {
    try {
      await this.queue.close();
      if (isComplete && this.claim.rivals().length === 0) Staging.tidy(this.resultFolders);
    } finally {
      this.claim.release();
    }
  }
}
