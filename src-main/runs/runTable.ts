import type { RunProgress } from '../../src-kernel/lang/progress.ts';
import { type RunRow, type RunState, runStates } from '../contract/runsStatus.ts';
import type { Job, RunName } from './job.ts';
import type { RunEnding } from './process/run.ts';
import type { Freshness } from './record/freshness.ts';
import type { RunRecord } from './record/journal.ts';
import type { Planner } from './planner.ts';

export interface Entry extends RunName {
  readonly index: number;
  /** Change it through `RunTable.setState`. */
  state: RunState;
  note: string;
  job?: Job;
  /** The try whose files the row stands for. */
  record?: RunRecord;
  /** The last try before the run was queued. */
  recordBefore?: RunRecord;
  place?: RunEnding['place'];
  progress?: RunProgress;
}

/** A batch's runs and their states. A run is looked into only when it is checked or shown, so a huge table is cheap. */
export class RunTable {
  readonly entries: Entry[] = [];
  readonly counts = Object.fromEntries(runStates.map((state) => [state, 0])) as Record<RunState, number>;
  private readonly byKey = new Map<string, Entry>();

  constructor(private readonly planner: Planner) {}

  add({ config, runNumber, options }: RunName): Entry {
    const entry: Entry = { index: this.entries.length, config, runNumber, options, state: 'unchecked', note: '' };
    this.entries.push(entry);
    this.counts.unchecked++;
    return entry;
  }

  withKey(key: string): Entry | undefined {
    return this.byKey.get(key);
  }

  setState(entry: Entry, state: RunState, note = entry.note): void {
    this.counts[entry.state]--;
    this.counts[state]++;
    entry.state = state;
    entry.note = note;
  }

  /** Finds out whether the run is done. */
  check(entry: Entry, freshness: Freshness): Job {
    if (entry.job) return entry.job;
    entry.job = this.planner.job(entry);
    this.byKey.set(entry.job.key, entry);
    this.judge(entry, freshness);
    return entry.job;
  }

  judge(entry: Entry, freshness: Freshness): void {
    const { state, note, record } = freshness.judge(entry.job!);
    this.setState(entry, state, note);
    Object.assign(entry, { record, place: record?.place, progress: record?.progress });
  }

  row(entry: Entry): RunRow {
    const { index, config, runNumber, state, note, place, progress, record } = entry;
    const variables = this.planner.variables(entry);
    const [hasResults, hasEventLog] = [Boolean(record?.outputs.length), record?.eventLog !== undefined];
    const secondsLeft = state === 'running' ? secondsLeftOf(progress) : undefined;
    return { index, config, runNumber, variables, state, note, place, progress, secondsLeft, hasResults, hasEventLog };
  }
}

/** A run's first second goes to starting and compiling, and would make it seem to take a hundred times as long. */
export function secondsLeftOf(progress: RunProgress | undefined): number | undefined {
  if (!progress?.fraction || progress.elapsedSeconds < 1) return undefined;
  return (progress.elapsedSeconds * (1 - progress.fraction)) / progress.fraction;
}
