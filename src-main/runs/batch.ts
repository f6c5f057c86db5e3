import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import { Emitter } from '../contract/lifetime.ts';
import type { Choice } from '../contract/runs.ts';
import type { BatchStatus, PointStatus, RunRow } from '../contract/runsStatus.ts';
import { Dispatcher, OutputOwners } from './dispatcher.ts';
import type { QueueListener, Setup } from './job.ts';
import { Pace } from './pace.ts';
import { UntilPrecise } from './precision/untilPrecise.ts';
import type { RunEnding } from './process/run.ts';
import { inSlices, isSystemError } from './record/files.ts';
import { Freshness } from './record/freshness.ts';
import type { Journal } from './record/journal.ts';
import { describeLeftovers } from './record/leftovers.ts';
import { type Entry, RunTable } from './runTable.ts';
import { chosenRuns } from './selection.ts';
import { Planner } from './planner.ts';

let lastId = 0;

/** The runs of one launch. It is a plan that runs nothing until `start`, which it takes once. */
export class Batch {
  readonly id = ++lastId;
  readonly planner: Planner;
  readonly table: RunTable;
  readonly changed = new Emitter();
  readonly runEnded = new Emitter<Entry>();
  /** Tells of the runs that are about to be queued, in the states that make them needed. */
  readonly scheduling = new Emitter<readonly Entry[]>();
  /** Resolves when a started batch has ended or was closed, and none of its processes is left. */
  readonly done: Promise<void>;
  private readonly freshness: Freshness;
  private readonly owners: OutputOwners;
  private readonly untilPrecise?: UntilPrecise;
  private readonly closing = new AbortController();
  private readonly pace = new Pace();
  private phase: BatchStatus['phase'] = 'planned';
  private dispatcher?: Dispatcher;
  private surveyed?: Promise<void>;
  private isJournalRead = false;
  notice?: string;
  private leftovers?: string;
  private rerunsAll = false;
  private markDone!: () => void;
  private reused = 0;
  private mayGrow = true;
  private isLaunched = false;
  private isFinishing = false;

  constructor(
    readonly setup: Setup,
    readonly journal: Journal,
  ) {
    const { launch } = setup;
    this.planner = new Planner(setup, journal.store);
    this.table = new RunTable(this.planner);
    this.freshness = new Freshness(journal, setup, this.planner);
    this.owners = new OutputOwners(launch.folder);
    this.done = new Promise((resolve) => (this.markDone = resolve));
    const runs = chosenRuns(this.planner, launch);
    if (launch.precision)
      this.untilPrecise = new UntilPrecise(launch.precision, runs, this.planner, this.table, journal.store);
    else for (const run of runs) this.table.add(run);
  }

  get isActive(): boolean {
    return this.phase !== 'planned' && this.phase !== 'ended';
  }

  /** Checks every run against the record. Rejects if the runs cannot be launched. */
  survey(): Promise<void> {
    const work = async (): Promise<void> => {
      await this.journal.refresh();
      this.isJournalRead = true;
      await inSlices(this.table.entries, (entry) => this.admit(entry), this.closing.signal);
      // Rounds that an earlier batch finished are judged again, which leads to the same later rounds.
      for (let added; (added = this.untilPrecise?.grow())?.length;) {
        await inSlices(added, (entry) => this.admit(entry), this.closing.signal);
      }
    };
    return (this.surveyed ??= work().finally(() => this.changed.emit()));
  }

  /** Resolves once the runs are queued. */
  async start(choice: Choice = 'needed'): Promise<void> {
    this.setPhase('starting');
    try {
      await this.survey();
      if (this.phase === 'starting') this.dispatcher = await Dispatcher.open(this.setup, this.journal, this.listener());
      if (this.phase === 'starting') {
        this.rerunsAll = choice === 'all';
        this.schedule(this.table.entries, this.untilPrecise && !this.rerunsAll ? 'needed' : choice);
        this.isLaunched = true;
        this.setPhase('running');
      }
    } catch (error) {
      await this.finish();
      throw error;
    }
    this.moveOn();
  }

  /** Without indexes, it stops the whole batch. */
  stop(indexes?: readonly number[]): void {
    if (!this.isActive) return;
    if (!indexes) this.setPhase('stopping');
    const open = this.entriesAt(indexes).filter(({ state }) => state === 'queued' || state === 'running');
    this.dispatcher?.queue.stop(open.map(({ job }) => job!.key));
  }

  /** Queues runs again while the batch goes on: the given ones, or those that failed or were stopped. */
  retry(indexes?: readonly number[]): void {
    if (this.phase !== 'running' && this.phase !== 'paused') return;
    const ended = this.entriesAt(indexes).filter(({ state }) => state !== 'queued' && state !== 'running');
    this.enqueue(indexes ? ended : ended.filter(({ state }) => state === 'failed' || state === 'stopped'));
  }

  /** Runs under way go on; no new one starts. */
  setPaused(isPaused: boolean): void {
    if (this.phase !== 'running' && this.phase !== 'paused') return;
    this.setPhase(isPaused ? 'paused' : 'running');
    this.dispatcher!.queue.setPaused(isPaused);
  }

  /** Runs on this machine are stopped. Those on Slurm go on, for a later batch to attach to. */
  async close(): Promise<void> {
    this.closing.abort();
    if (this.isLaunched) void this.finish();
    else if (this.isActive) this.setPhase('stopping');
    if (this.phase !== 'planned') await this.done;
  }

  tell(notice: string | undefined): void {
    this.notice = notice;
    this.changed.emit();
  }

  status(): BatchStatus {
    const { counts, entries } = this.table;
    return {
      id: this.id,
      launch: this.setup.launch,
      phase: this.phase,
      total: entries.length,
      counts: { ...counts },
      reused: this.reused,
      variableNames: this.planner.variableNames(),
      fraction: this.pace.fraction,
      secondsLeft: this.phase === 'running' ? this.pace.secondsLeft(this.dispatcher!.queue.width) : undefined,
      notice: this.notice,
      leftovers: this.leftovers,
      points: this.untilPrecise?.counts(),
    };
  }

  row(entry: Entry): RunRow {
    // Rows in view need not wait for the survey to reach them, and it will report any fault.
    if (this.isJournalRead && !entry.job) ignoringBadInput(() => this.table.check(entry, this.freshness));
    return this.table.row(entry);
  }

  points(): PointStatus[] {
    return this.untilPrecise?.statuses() ?? [];
  }

  private entriesAt(indexes?: readonly number[]): Entry[] {
    return indexes?.flatMap((index) => this.table.entries[index] ?? []) ?? this.table.entries;
  }

  private admit(entry: Entry): void {
    this.owners.add(this.table.check(entry, this.freshness));
    this.changed.emit();
  }

  private schedule(entries: readonly Entry[], choice: Choice): void {
    const indexes = new Set(typeof choice === 'string' ? [] : choice);
    const chosen = entries.filter(({ index, state, job }) => {
      const isOnSlurm = this.dispatcher!.isOnSlurm(job!);
      if (choice === 'needed') return state !== 'finished' || isOnSlurm;
      if (choice === 'failed') return state === 'failed' || state === 'stopped';
      return choice === 'all' || (choice === 'onSlurm' && isOnSlurm) || indexes.has(index);
    });
    const isFinished = ({ state }: Entry): boolean => state === 'finished';
    this.reused += entries.filter(isFinished).length - chosen.filter(isFinished).length;
    this.enqueue(chosen);
  }

  private enqueue(entries: readonly Entry[]): void {
    if (entries.length === 0) return;
    const dispatcher = this.dispatcher!;
    const jobs = entries.map(({ job }) => job!);
    dispatcher.reserve(jobs);
    for (const entry of entries) if (dispatcher.isOnSlurm(entry.job!)) entry.note = 'Already on Slurm.';
    this.scheduling.emit(entries);
    for (const entry of entries) {
      this.table.setState(entry, 'queued');
      entry.place = entry.progress = entry.record = undefined;
      entry.recordBefore = this.journal.latest(entry.job!.key);
    }
    this.pace.add(entries.length);
    dispatcher.dispatch(jobs);
    this.changed.emit();
  }

  private listener(): QueueListener {
    const update = (key: string, change: (entry: Entry) => void): void => {
      const entry = this.table.withKey(key);
      if (entry?.state === 'queued' || entry?.state === 'running') change(entry);
      this.changed.emit();
    };
    return {
      started: (key) =>
        update(key, (entry) => {
          this.table.setState(entry, 'running', '');
          this.pace.start(entry);
        }),
      progress: (key, progress) => update(key, (entry) => (entry.progress = progress)),
      ended: (key, ending) => update(key, (entry) => this.end(entry, ending)),
      notice: (text) => this.tell(text),
    };
  }

  private end(entry: Entry, { status, reason, place, progress }: RunEnding): void {
    const latest = this.journal.latest(entry.job!.key);
    const record = latest !== entry.recordBefore || status === 'finished' ? latest : undefined;
    const neverBegan = status === 'stopped' && !record;
    this.table.setState(entry, status, reason);
    Object.assign(entry, { place, progress, record });
    this.pace.end(entry);
    if (neverBegan) this.table.judge(entry, this.freshness);
    else this.runEnded.emit(entry);
    this.untilPrecise?.ended(entry);
    this.moveOn();
  }

  /** Adds replications where they are due, and ends the batch when nothing is left to do. */
  private moveOn(): void {
    const mayGrow = this.mayGrow && (this.phase === 'running' || this.phase === 'paused');
    try {
      for (let added; mayGrow && (added = this.untilPrecise?.grow())?.length;) {
        for (const entry of added) this.admit(entry);
        this.schedule(added, this.rerunsAll ? 'all' : 'needed');
      }
    } catch (error) {
      if (!(error instanceof InputError) && !isSystemError(error)) throw error;
      this.notice = `No more replications can be added. ${error instanceof InputError ? error.diagnostics[0].message : error.message}`;
      this.mayGrow = false;
    }
    if (this.table.counts.queued + this.table.counts.running === 0) void this.finish();
  }

  private async finish(): Promise<void> {
    if (this.isFinishing) return;
    this.isFinishing = true;
    this.setPhase('stopping');
    await this.dispatcher?.close(this.table.counts.queued + this.table.counts.running === 0);
    if (this.isLaunched && !this.closing.signal.aborted)
      this.leftovers = await describeLeftovers(this.setup, this.journal, this.planner, this.table);
    this.setPhase('ended');
    this.markDone();
  }

  private setPhase(phase: BatchStatus['phase']): void {
    this.phase = phase;
    this.changed.emit();
  }
}

function ignoringBadInput(work: () => unknown): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}
