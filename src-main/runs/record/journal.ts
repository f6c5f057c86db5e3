// The record of all runs of a project. Each writer appends to a file of its own, which is safe on a network file
// system too, and a line that was cut short counts for nothing.
import { randomUUID } from 'node:crypto';
import { appendFileSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Place } from '../../../src-kernel/lang/diagnostic.ts';
import type { RunProgress } from '../../../src-kernel/lang/progress.ts';
import { writeAtomically } from '../../../src-kernel/project/writeAtomically.ts';
import type { Simulator } from '../../contract/runsLaunch.ts';
import { digest } from './digest.ts';
import { inSlices, namesIn, parseJson, readFrom, unlessMissing } from './files.ts';
import type { Store } from './store.ts';

/** Lines of a later version are passed over, and their files are left alone. */
const VERSION = 1;
const FILES_BEFORE_MERGING = 64;

/** What many runs have in common. */
export interface RunContext {
  readonly version: string;
  readonly omnetppVersion?: string;
  readonly gitCommit?: string;
  readonly gitModified?: boolean;
  readonly host: string;
  readonly folder: string;
  readonly iniFiles: readonly string[];
  readonly simulator: Simulator;
  /** Hashes by file. An ini file counts through the entries that apply to a run, so it is listed apart. */
  readonly iniInputs: Readonly<Record<string, string>>;
  readonly inputs: Readonly<Record<string, string>>;
}

export interface OutputRecord {
  readonly file: string;
  readonly size: number;
  readonly modified: number;
  /** The digest of the file's start, which holds the run's id. It tells a copy from another run's file. */
  readonly head: string;
}

export interface RunRecord {
  /** Names the run by where its results go. */
  readonly key: string;
  /** Grows with each try. */
  readonly attempt: number;
  readonly context: string;
  readonly config: string;
  readonly runNumber: number;
  readonly options: Readonly<Record<string, string>>;
  /** Digests of the ini entries that set the run's seeds, and of the other ones. */
  readonly seeds: string;
  readonly entries: string;
  readonly status: 'finished' | 'failed' | 'stopped';
  readonly reason: string;
  readonly place?: Place;
  readonly startedAt: number;
  readonly progress?: RunProgress;
  readonly fingerprint?: string;
  /** Of a run that did not finish, these lie apart from the results. */
  readonly outputs: readonly OutputRecord[];
  /** Which of the outputs is the event log. */
  readonly eventLog?: string;
}

interface Line {
  readonly v?: number;
  readonly id?: string;
  readonly context?: RunContext;
  readonly run?: RunRecord;
}

export class Journal {
  private readonly folder: string;
  private readonly contexts = new Map<string, RunContext>();
  private readonly latestByKey = new Map<string, RunRecord>();
  private readonly finishedByKey = new Map<string, RunRecord>();
  private readonly bytesRead = new Map<string, number>();
  private readonly filesOfLaterVersions = new Set<string>();
  private reading = Promise.resolve();
  private lastAttempt = 0;

  constructor(readonly store: Store) {
    this.folder = join(store.folder, 'journal');
  }

  latest(key: string): RunRecord | undefined {
    return this.latestByKey.get(key);
  }

  finished(key: string): RunRecord | undefined {
    return this.finishedByKey.get(key);
  }

  /** The record of a try, or of a later one. */
  outcomeOf(key: string, attempt: number): RunRecord | undefined {
    const record = this.latest(key);
    return record && record.attempt >= attempt ? record : undefined;
  }

  /** Of each run, its last finished try and its last try. */
  records(): Set<RunRecord> {
    return new Set([...this.finishedByKey.values(), ...this.latestByKey.values()]);
  }

  contextOf(record: RunRecord): RunContext {
    return this.contexts.get(record.context)!;
  }

  nextAttempt(): number {
    return (this.lastAttempt = Math.max(Date.now(), this.lastAttempt + 1));
  }

  /** Reads what has been added since the last time, by all writers or by the named ones. */
  refresh(writers?: readonly string[]): Promise<void> {
    const read = async (): Promise<void> => {
      const files = writers?.map(fileOf) ?? namesIn(this.folder).filter((name) => name.endsWith('.jsonl'));
      await inSlices(this.newLines(files), ([file, text]) => this.take(file, parseJson(text) as Line | undefined));
    };
    return (this.reading = this.reading.then(read, read));
  }

  writer(name: string = randomUUID()): (run: Omit<RunRecord, 'context'>, context: RunContext) => RunRecord {
    const written = new Set<string>();
    return (fields, context) => {
      const id = digest(context);
      const run = { ...fields, context: id };
      const lines = written.has(id) ? [{ run }] : [{ id, context }, { run }];
      if (written.size === 0) mkdirSync(this.folder, { recursive: true });
      // The empty line parts these from a line that a failed write left unfinished.
      appendFileSync(join(this.folder, fileOf(name)), `\n${format(lines)}`);
      written.add(id);
      for (const line of lines) this.take(name, { v: VERSION, ...line });
      return run;
    };
  }

  /** Merges many files into one, without the tries that later ones replaced. Nobody else may be writing. */
  compact(): void {
    const files = [...this.bytesRead.keys()].filter((file) => !this.filesOfLaterVersions.has(file));
    if (files.length < FILES_BEFORE_MERGING) return;
    const runs = [...this.records()];
    const contexts = [...new Set(runs.map((run) => run.context))].map((id) => ({ id, context: this.contexts.get(id) }));
    writeAtomically(join(this.folder, fileOf(randomUUID())), format([...contexts, ...runs.map((run) => ({ run }))]));
    for (const file of files) {
      rmSync(join(this.folder, file), { force: true });
      this.bytesRead.delete(file);
    }
  }

  private *newLines(files: readonly string[]): Generator<[file: string, text: string]> {
    for (const file of files) {
      const from = this.bytesRead.get(file) ?? 0;
      const bytes = unlessMissing(() => readFrom(join(this.folder, file), from));
      if (!bytes) continue;
      this.bytesRead.set(file, from + bytes.lastIndexOf('\n') + 1);
      for (let start = 0, end; (end = bytes.indexOf(10, start)) >= 0; start = end + 1) {
        if (end > start) yield [file, bytes.toString('utf8', start, end)];
      }
    }
  }

  private take(file: string, line: Line | undefined): void {
    if (Number(line?.v) > VERSION) this.filesOfLaterVersions.add(file);
    if (line?.v !== VERSION) return;
    const { id, context, run } = line;
    if (id && context?.inputs && !this.contexts.has(id)) this.contexts.set(id, context);
    if (!run || !Array.isArray(run.outputs) || !this.contexts.has(run.context)) return;
    if (run.attempt > this.lastAttempt) this.lastAttempt = run.attempt;
    for (const table of run.status === 'finished' ? [this.latestByKey, this.finishedByKey] : [this.latestByKey]) {
      if (run.attempt > (table.get(run.key)?.attempt ?? 0)) table.set(run.key, run);
    }
  }
}

const fileOf = (writer: string): string => `${writer}.jsonl`;

function format(lines: readonly Line[]): string {
  return lines.map((line) => `${JSON.stringify({ v: VERSION, ...line })}\n`).join('');
}

/** As the record holds it: an executable is named like any other file of the project. */
export function portableSimulator({ executable, nedPath, libraries }: Simulator, store: Store): Simulator {
  return { executable: executable && store.name(executable), nedPath, libraries };
}
