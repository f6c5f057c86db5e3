// A run writes into a hidden folder beside its results, and its files move into place only when it has finished.
import { copyFileSync, mkdirSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, dirname, extname, join, parse, relative } from 'node:path';
import { moveFile } from '../../../src-kernel/project/moveFile.ts';
import { partitionFiles } from '../../../src-kernel/record/partitionFiles.ts';
import type { Job } from '../job.ts';
import { explainWriteFault } from '../process/run.ts';
import { digest } from './digest.ts';
import { isSystemError, namesIn, readFrom, unlessMissing } from './files.ts';
import type { OutputRecord } from './journal.ts';
import type { Store } from './store.ts';

const UNFINISHED_FOLDER = '.unfinished';

export class Staging {
  /** Each staging folder, by the folder that its files move to. */
  private readonly folders = new Map<string, string>();

  constructor(private readonly job: Job) {
    const name = `${parse(job.key).name.slice(0, 40)}-${digest(job.key).slice(0, 8)}`;
    for (const target of Object.values(job.outputs)) {
      this.folders.set(dirname(target), join(dirname(target), UNFINISHED_FOLDER, name));
    }
  }

  /** Clears what an earlier try left, and gives the options that send the run's files here. */
  prepare(workingDirectory: string): Record<string, string> {
    for (const folder of this.folders.values()) {
      rmSync(folder, { recursive: true, force: true });
      mkdirSync(folder, { recursive: true });
    }
    const { outputs, appendsScalars } = this.job;
    const staged = (target: string): string => join(this.folders.get(dirname(target))!, basename(target));
    const scalars = outputs['output-scalar-file'];
    for (const file of appendsScalars ? withPartitions(scalars) : [])
      unlessMissing(() => copyFileSync(file, staged(file)));
    return Object.fromEntries(
      Object.entries(outputs).map(([option, target]) => [option, relative(workingDirectory, staged(target))]),
    );
  }

  files(): string[] {
    return [...this.folders.values()].flatMap((folder) => namesIn(folder).map((name) => join(folder, name)));
  }

  /** OMNeT++ does not check its last writes, and does not tell why an earlier one failed. */
  writeFault(): string | undefined {
    try {
      for (const folder of this.folders.values()) {
        const probe = join(folder, '.probe');
        try {
          writeFileSync(probe, Buffer.alloc(8192));
        } finally {
          rmSync(probe, { force: true });
        }
      }
      return undefined;
    } catch (error) {
      if (!isSystemError(error)) throw error;
      return explainWriteFault(error.message);
    }
  }

  /** The first text file that ends within a line. */
  cutFile(): string | undefined {
    const isText = (file: string): boolean => !readFrom(file, 0, 16).includes('SQLite format');
    return this.files().find((file) => /\.(sca|vec|elog)$/.test(file) && isText(file) && readFrom(file, -1)[0] !== 10);
  }

  /** Moves the files into place, in one step as far as this process is concerned, and gives their new paths. */
  async publish(): Promise<string[]> {
    const files = this.files();
    await Promise.all(files.map(flushToDisk));
    const moves = new Map(files.map((file) => [join(dirname(dirname(dirname(file))), basename(file)), file]));
    const {
      'output-scalar-file': scalars,
      'output-vector-file': vectors,
      'eventlog-file': eventLog,
    } = this.job.outputs;
    const index = vectors && `${vectors.slice(0, vectors.length - extname(vectors).length)}.vci`;
    // Runs that record no log may share its name with the one that does.
    const results = withPartitions(scalars, vectors, index);
    const earlier = [...results, ...withPartitions(eventLog).filter((log) => isLogOfSameRun(log, results))];
    for (const [target, file] of moves) moveFile(file, target);
    // What an earlier run recorded and this one did not would pass for this run's.
    for (const old of earlier) if (!moves.has(old)) rmSync(old, { force: true });
    return [...moves.keys()];
  }

  removeIfEmpty(): void {
    for (const folder of this.folders.values()) removeEmptyFolder(folder);
  }

  /** Only for when no other run is about to write there. */
  static tidy(resultFolders: Iterable<string>): void {
    for (const folder of resultFolders) removeEmptyFolder(join(folder, UNFINISHED_FOLDER));
  }
}

function withPartitions(...paths: (string | undefined)[]): string[] {
  const given = paths.filter((path) => path !== undefined);
  return [...given, ...partitionFiles(given)];
}

function isLogOfSameRun(eventLog: string, resultFiles: readonly (string | undefined)[]): boolean {
  const idIn = (path: string | undefined, pattern: RegExp): string | undefined =>
    path && pattern.exec(unlessMissing(() => readFrom(path, 0, 4096).toString()) ?? '')?.[1];
  const runId = idIn(eventLog, /^SB .*\brid "?([^\s"]+)/m);
  return runId !== undefined && resultFiles.some((file) => idIn(file, /^run "?([^\s"]+)/m) === runId);
}

function removeEmptyFolder(folder: string): void {
  try {
    rmdirSync(folder);
  } catch (error) {
    if (!isSystemError(error)) throw error;
  }
}

async function flushToDisk(path: string): Promise<void> {
  const file = await open(path, 'r+');
  await file.sync().finally(() => file.close());
}

const headOf = (path: string): string => digest(readFrom(path, 0, 4096));

export function describeOutput(store: Store, path: string): OutputRecord {
  const { size, mtimeMs } = statSync(path);
  return { file: store.name(path), size, modified: Math.round(mtimeMs), head: headOf(path) };
}

/** Whether a file is still the one that was recorded. A copy is. */
export function checkOutput(store: Store, output: OutputRecord): 'intact' | 'missing' | 'changed' {
  const path = store.path(output.file);
  const status = unlessMissing(() => statSync(path));
  if (!status) return 'missing';
  if (status.size !== output.size) return 'changed';
  return Math.round(status.mtimeMs) === output.modified || headOf(path) === output.head ? 'intact' : 'changed';
}
