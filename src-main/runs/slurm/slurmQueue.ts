import { setTimeout } from 'node:timers/promises';
import type { Queue, QueuedJob, QueueListener, Setup } from '../job.ts';
import { failure, type RunEnding, stopped } from '../process/run.ts';
import { isSystemError } from '../record/files.ts';
import type { Journal } from '../record/journal.ts';
import { Recorder } from '../record/recorder.ts';
import {
  type ArrayState,
  cancelArray,
  holdArrays,
  largestArray,
  queryArrays,
  SlurmError,
  submitArray,
} from './commands.ts';
import { chooseLanes, type LaneHolder } from './lanes.ts';
import { journalWriterOf, Submission } from './submission.ts';
import { hasEnded, imposedEnding, lostEnding } from './taskEnding.ts';

/** Progress comes from files, which cost the controller nothing. */
const FILE_POLL_MS = 2000;
/** While nothing happens, the pause between questions grows to this many times the shortest one. */
const LONGEST_BACKOFF = 12;
/** A network file system may take a minute to show a file. This many shortest pauses make that by default. */
const PAUSES_BEFORE_LOST = 6;

interface Followed {
  readonly submission: Submission;
  /** By task, the runs whose end is not known yet. */
  readonly open: Map<number, Map<string, number>>;
  readonly stopping: Set<string>;
  /** By task, when it was first seen to be over. */
  readonly overSince: Map<number, number>;
  /** What sbatch answered, if this client submitted it. */
  jobId?: string;
  state?: ArrayState;
  isCancelled?: boolean;
}

/** Does runs as job arrays. The tasks write the results and the record; this only submits, watches and cancels. */
export class SlurmQueue implements Queue {
  private readonly unsent = new Map<string, QueuedJob>();
  private readonly followed = new Set<Followed>();
  private readonly wanted = new Set<string>();
  private readonly adopted = new Set<Submission>();
  /** Ends of adopted arrays' runs that the batch has not asked for yet. */
  private readonly unclaimed = new Map<string, RunEnding>();
  private readonly stopRequests = new Set<string>();
  private readonly recorder: Recorder;
  private readonly shortestPause: number;
  private readonly loop: Promise<void>;
  private wake = new AbortController();
  private pause: number;
  private nextQueryAt = 0;
  private isPaused = false;
  /** Unknown for arrays that an earlier client may have left on hold. */
  private isHeld: boolean | undefined = false;
  private isClosed = false;

  private constructor(
    private readonly setup: Setup,
    private readonly journal: Journal,
    private readonly listener: QueueListener,
    private readonly tasksPerArray: number,
  ) {
    this.recorder = new Recorder(journal);
    this.pause = this.shortestPause = setup.launch.slurm.pollSeconds * 1000;
    this.loop = this.follow();
  }

  static async open(setup: Setup, journal: Journal, listener: QueueListener): Promise<SlurmQueue> {
    return new SlurmQueue(setup, journal, listener, await largestArray());
  }

  get width(): number {
    const states = [...this.followed].flatMap(({ state }) => [...(state?.tasks.values() ?? [])]);
    return states.filter((state) => state === 'RUNNING').length;
  }

  /** Takes over a run that an earlier client has submitted. */
  adopt(submission: Submission, key: string): void {
    if (!this.adopted.has(submission)) {
      this.adopted.add(submission);
      this.track(submission);
      this.isHeld = undefined;
      this.nextQueryAt = 0;
    }
    this.wanted.add(key);
    const earlier = this.unclaimed.get(key);
    if (earlier) queueMicrotask(() => this.end(key, earlier));
    this.wake.abort();
  }

  add(jobs: readonly QueuedJob[]): void {
    for (const job of jobs) {
      this.wanted.add(job.key);
      this.unsent.set(job.key, job);
    }
    this.wake.abort();
  }

  stop(keys: readonly string[]): void {
    for (const key of keys) {
      if (this.unsent.delete(key)) this.end(key, stopped);
      else if (this.wanted.has(key)) this.stopRequests.add(key);
    }
    this.wake.abort();
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    this.wake.abort();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.wake.abort();
    await this.loop;
  }

  private async follow(): Promise<void> {
    let hasFault = false;
    for (let isLast = false; !isLast;) {
      await setTimeout(Math.min(FILE_POLL_MS, this.shortestPause), 0, { signal: this.wake.signal }).catch(() => {});
      this.wake = new AbortController();
      isLast = this.isClosed;
      if (hasFault && !isLast && Date.now() < this.nextQueryAt) continue;
      try {
        await this.submit();
        await this.passOnStops();
        if (this.followed.size > 0 && Date.now() >= this.nextQueryAt) await this.query();
        await this.passOnPause();
        for (const array of this.followed) await this.read(array);
        if (hasFault) this.listener.notice(undefined);
        hasFault = false;
      } catch (error) {
        if (!(error instanceof SlurmError) && !isSystemError(error)) throw error;
        hasFault = true;
        this.backOff();
        this.listener.notice(`Still trying: ${error.message}`);
      }
    }
  }

  private async submit(): Promise<void> {
    const { jobs: limit, slurm } = this.setup.launch;
    while (this.unsent.size > 0) {
      if (limit && [...this.followed].some(({ jobId, state }) => !jobId && !state)) await this.query();
      const tasks: QueuedJob[][] = [];
      for (const job of this.unsent.values()) {
        if ((tasks.at(-1)?.length ?? Infinity) >= slurm.runsPerTask) {
          if (tasks.length === this.tasksPerArray) break;
          tasks.push([]);
        }
        tasks.at(-1)!.push(job);
        this.unsent.delete(job.key);
      }
      const cores = tasks.flat().reduce((most, { partitions = 1 }) => Math.max(most, partitions), 1);
      let submission: Submission | undefined;
      try {
        const { lanes, ahead = [] } = limit ? chooseLanes(limit, tasks.length, this.laneHolders()) : {};
        submission = await Submission.create(this.journal.store, this.setup, tasks, lanes);
        const after = ahead.map(({ jobId }) => jobId);
        const array = { count: tasks.length, cores, atOnce: lanes?.length, after, isHeld: this.isPaused };
        const jobId = await submitArray(submission.name, submission.folder, array, slurm);
        this.track(submission).jobId = jobId;
        this.askSoon();
      } catch (error) {
        // Without its folder, an array that Slurm took after all does nothing.
        submission?.remove();
        const refusal = failure(`It could not be submitted: ${(error as Error).message}`);
        // The site's limit or the bad setting would refuse the next arrays too.
        const refused = [...tasks.flat(), ...this.unsent.values()];
        this.unsent.clear();
        for (const { key } of refused) this.end(key, refusal);
      }
    }
  }

  private laneHolders(): (LaneHolder & { jobId: string })[] {
    return [...this.followed].flatMap(({ submission, open, state, jobId = state?.jobId }) =>
      jobId ? { jobId, lanes: submission.manifest.lanes ?? [], tasksLeft: open.size } : [],
    );
  }

  private track(submission: Submission): Followed {
    const tasks = submission.manifest.tasks.map((runs) => new Map(runs.map(({ key, attempt }) => [key, attempt])));
    const array = { submission, open: new Map(tasks.entries()), stopping: new Set<string>(), overSince: new Map() };
    this.followed.add(array);
    return array;
  }

  /** A whole array is cancelled. Single runs are stopped through a file, so that the rest of their task goes on. */
  private async passOnStops(): Promise<void> {
    for (const array of this.stopRequests.size > 0 ? this.followed : []) {
      const runs = [...array.open].flatMap(([task, open]) =>
        [...open].map(([key, attempt]) => ({ task, key, attempt })),
      );
      const chosen = runs.filter(({ key }) => this.stopRequests.has(key));
      if (chosen.length === 0) continue;
      if (runs.every(({ key }) => this.stopRequests.has(key) || array.stopping.has(key))) {
        await cancelArray(array.submission.name);
        array.isCancelled = true;
        this.askSoon();
      } else for (const { task, attempt } of chosen) array.submission.task(task).askToStop(attempt);
      for (const { key } of chosen) {
        array.stopping.add(key);
        this.stopRequests.delete(key);
      }
    }
  }

  private async passOnPause(): Promise<void> {
    const { isPaused } = this;
    if (this.isHeld === isPaused) return;
    if ([...this.followed].some(({ state }) => !state)) await this.query();
    const waiting = [...this.followed].filter(({ state }) => new Set(state?.tasks.values()).has('PENDING'));
    if (waiting.length > 0)
      await holdArrays(
        waiting.map(({ state }) => state!.jobId),
        isPaused,
      );
    this.isHeld = isPaused;
  }

  private async query(): Promise<void> {
    const arrays = [...this.followed];
    const states = await queryArrays(arrays.map(({ submission }) => submission.name));
    for (const array of arrays) array.state = states.get(array.submission.name) ?? { jobId: '', tasks: new Map() };
    this.backOff();
  }

  private backOff(): void {
    const isEnding = [...this.followed].some(({ isCancelled }) => isCancelled);
    this.nextQueryAt = Date.now() + (isEnding ? this.shortestPause / 4 : this.pause);
    this.pause = Math.min(this.pause * 1.5, this.shortestPause * LONGEST_BACKOFF);
  }

  private askSoon(): void {
    this.pause = this.shortestPause;
    this.backOff();
  }

  private async read(array: Followed): Promise<void> {
    const { submission, open, state } = array;
    const begun = new Set(submission.begunTasks());
    const isOver = (task: number): boolean => state !== undefined && hasEnded(state.tasks.get(task));
    const lively = [...open.keys()].filter((task) => begun.has(task) || isOver(task));
    await this.journal.refresh(lively.map((task) => journalWriterOf(submission.name, task)));

    for (const [task, runs] of open) {
      const status = begun.has(task) ? submission.task(task).status() : undefined;
      for (const [key, attempt] of runs) {
        const record = this.journal.outcomeOf(key, attempt);
        if (record) this.settle(runs, key, record);
        else if (status?.key === key && !isOver(task)) {
          this.listener.started(key);
          if (status.progress) this.listener.progress(key, status.progress);
        } else if (array.stopping.has(key) && !array.isCancelled && status?.key !== key)
          this.settle(runs, key, stopped);
      }
      if (runs.size > 0 && isOver(task)) this.explainTask(array, task);
      if (runs.size === 0) open.delete(task);
    }
    if (open.size > 0) return;
    // Tasks whose runs were all stopped may still wait in the queue.
    if (array.stopping.size > 0 && !array.isCancelled) await cancelArray(submission.name);
    submission.remove();
    this.followed.delete(array);
  }

  private explainTask({ submission, open, state, overSince, isCancelled }: Followed, task: number): void {
    const files = submission.task(task);
    const [taskState, output] = [state!.tasks.get(task), files.slurmOutput()];
    if (!overSince.has(task)) overSince.set(task, Date.now());
    const isLost =
      taskState === 'FAILED' || Date.now() - overSince.get(task)! >= this.shortestPause * PAUSES_BEFORE_LOST;
    const imposed = isCancelled ? stopped : imposedEnding(taskState, output);
    if (!imposed && !isLost) return;
    const ending = imposed ?? lostEnding(taskState, output);
    const runs = open.get(task)!;
    for (const job of files.orders()?.jobs ?? []) {
      if (runs.has(job.key)) this.recorder.unfinished(submission.manifest.setup, job, ending);
    }
    for (const key of runs.keys()) this.settle(runs, key, ending);
  }

  private settle(runs: Map<string, number>, key: string, ending: RunEnding): void {
    runs.delete(key);
    this.end(key, ending);
  }

  private end(key: string, ending: RunEnding): void {
    this.stopRequests.delete(key);
    if (this.wanted.delete(key)) this.listener.ended(key, ending);
    else this.unclaimed.set(key, ending);
  }
}
