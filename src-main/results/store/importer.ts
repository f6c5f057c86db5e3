import { closeSync, existsSync, fstatSync, openSync } from 'node:fs';
import type { Database } from 'better-sqlite3';
import { readSqlite, SQLITE_MAGIC } from '../read/sqliteReader.ts';
import { TextChunks } from '../read/textChunks.ts';
import { TextReader } from '../read/textReader.ts';
import { SampleTable } from '../samples/sampleTable.ts';
import { statementCache } from './database.ts';
import { bytesAt, Digest } from './digest.ts';
import { coveredBy, discover, type FoundFile } from './discover.ts';
import { type FileRow, FileWriter, type WriterContext } from './fileWriter.ts';

export interface ImportProgress {
  readonly filesDone: number;
  readonly files: number;
  readonly bytesDone: number;
  readonly bytes: number;
}

const STEP_BYTES = 16 * 2 ** 20;
const TRANSACTION_MS = 200;

/** Stands for the time of a file that could not be opened, so that the next look tries again. */
const UNREADABLE = -1;
/** Stands for the next offset of a file that must be read afresh if it grows. */
const NO_NEXT = -1;
/** Only a small file, or one that nobody seems to write to, is read in a way that may have to be repeated. */
const SMALL_BYTES = 2 ** 20;
const AT_REST_MS = 10_000;

/**
 * Brings the store up to date with the files. Each step reads where the file stands from the store, and commits its
 * data together with the new position. So a kill loses one step at most, a growing file is read on where it ended, and
 * two processes share the steps instead of repeating them.
 */
export class Importer {
  private readonly context: WriterContext;

  constructor(
    private readonly db: Database,
    private readonly stepBytes = STEP_BYTES,
  ) {
    // Statements that write several rows journal each page that they touch, by default in a file.
    db.pragma('temp_store = MEMORY');
    this.context = { sql: statementCache(db), samples: new SampleTable(db), metricIds: new Map() };
  }

  /** Takes canonical inputs, and yields after each commit. The caller may stop at any of them. */
  *update(inputs: readonly string[]): Generator<ImportProgress> {
    const found = discover(inputs);
    const stored = this.context.sql('SELECT id, path, size, modified, complete FROM file').all() as FileRow[];
    const vanished = vanishedFiles(stored, found, inputs);
    if (vanished.length > 0) this.remove(vanished);

    const storedByPath = new Map(stored.map((row) => [row.path, row]));
    // Small files go first, so that scalars show while a huge vector file is still being read.
    const due = found.filter((file) => !isCurrent(storedByPath.get(file.path), file)).sort((a, b) => a.size - b.size);
    const bytes = due.reduce((total, { size }) => total + size, 0);
    let [filesDone, bytesDone, bytesOfCurrent] = [0, 0, 0];
    if (vanished.length + due.length > 0) yield { filesDone, files: due.length, bytesDone, bytes };

    while (filesDone < due.length) {
      const deadline = performance.now() + TRANSACTION_MS;
      this.transact(() => {
        do {
          const file = due[filesDone];
          const offset = this.step(file);
          bytesOfCurrent = Math.min(offset ?? 0, file.size);
          if (offset === undefined) [filesDone, bytesDone] = [filesDone + 1, bytesDone + file.size];
        } while (filesDone < due.length && performance.now() < deadline);
      });
      yield { filesDone, files: due.length, bytesDone: bytesDone + bytesOfCurrent, bytes };
    }
  }

  private transact(work: () => void): void {
    try {
      this.db.transaction(work).immediate();
    } catch (error) {
      this.context.metricIds.clear();
      throw error;
    }
  }

  private remove(files: readonly FileRow[]): void {
    this.transact(() => files.forEach(({ id }) => this.forget(id)));
    this.db.exec('PRAGMA incremental_vacuum');
  }

  private forget(fileId: number): void {
    const { sql, samples } = this.context;
    samples.remove('SELECT id FROM item WHERE file_id = ? AND local_id IS NOT NULL', fileId);
    const runIds = sql('SELECT run_id FROM file_run WHERE file_id = ?').pluck().all(fileId) as number[];
    for (const runId of runIds) this.unlinkRun(fileId, runId);
    for (const table of ['item', 'warning']) sql(`DELETE FROM ${table} WHERE file_id = ?`).run(fileId);
    sql('DELETE FROM file WHERE id = ?').run(fileId);
    sql('UPDATE clock SET revision = revision + 1').run();
  }

  private unlinkRun(fileId: number, runId: number): void {
    const { sql } = this.context;
    sql('DELETE FROM file_run WHERE file_id = ? AND run_id = ?').run(fileId, runId);
    sql('DELETE FROM run WHERE id = ? AND NOT EXISTS (SELECT 1 FROM file_run WHERE run_id = run.id)').run(runId);
  }

  /** Returns how far the file is read, or undefined when it is done. */
  private step(found: FoundFile): number | undefined {
    const { path } = found;
    const stored = this.context.sql('SELECT * FROM file WHERE path = ?').get(path) as FileRow | undefined;
    let descriptor: number;
    try {
      descriptor = openSync(path, 'r');
    } catch (error) {
      return void this.noteUnreadable(found, stored, error as NodeJS.ErrnoException);
    }
    try {
      const { size, mtimeMs: modified } = fstatSync(descriptor);
      if (isCurrent(stored, { path, size, modified })) return undefined;
      const isSqlite = bytesAt(descriptor, 0, SQLITE_MAGIC.length).toString('latin1') === SQLITE_MAGIC;
      const known = Digest.parse(stored?.digest ?? '');
      if (stored?.complete && stored.size === size && known.fitsWhole(descriptor, size)) {
        return void this.context.sql('UPDATE file SET modified = ? WHERE id = ?').run(modified, stored.id);
      }
      const isUnchanged = stored?.size === size && stored.modified === modified;
      const hasGrown = !isSqlite && stored && size > stored.size && known.fitsEnds(descriptor, stored.size);
      const canGoOn = stored && stored.next_offset !== NO_NEXT && (isUnchanged || hasGrown);
      const file = canGoOn ? this.rewind(stored) : this.startAfresh(path, stored);
      const digest = Digest.parse(file.digest).extended(descriptor, size, isSqlite ? size : 2 * STEP_BYTES);
      Object.assign(file, { size, modified, digest: String(digest) });

      const writer = new FileWriter(this.context, file);
      if (isSqlite) readSqliteStep(file, writer);
      else readTextStep(file, writer, new TextChunks(descriptor, size), this.stepBytes);
      writer.finish();
      this.save(file);
      // A file that grows faster than it is read must not hold up the others.
      return file.complete || file.next_offset > found.size ? undefined : file.next_offset;
    } finally {
      closeSync(descriptor);
    }
  }

  private noteUnreadable({ path }: FoundFile, stored: FileRow | undefined, error: NodeJS.ErrnoException): void {
    if (error.code === 'ENOENT') return stored && this.forget(stored.id);
    if (stored?.modified === UNREADABLE) return;
    const file = this.startAfresh(path, stored);
    const cause = error.code === 'EACCES' || error.code === 'EPERM' ? 'permission denied' : error.code;
    new FileWriter(this.context, file).warn(1, `This file cannot be opened: ${cause}.`);
    this.save({ ...file, modified: UNREADABLE, complete: 1 });
  }

  private startAfresh(path: string, stored: FileRow | undefined): FileRow {
    if (stored) this.forget(stored.id);
    const insert = "INSERT INTO file (path, size, modified, digest) VALUES (?, 0, 0, '') RETURNING *";
    return this.context.sql(insert).get(path) as FileRow;
  }

  /** Takes back what the last step made of the text from the file's next position on. */
  private rewind(file: FileRow): FileRow {
    const { sql } = this.context;
    if (file.unfinished_item !== null) sql('DELETE FROM item WHERE id = ?').run(file.unfinished_item);
    if (file.unfinished_run !== null) this.unlinkRun(file.id, file.unfinished_run);
    sql('DELETE FROM warning WHERE file_id = ? AND line >= ?').run(file.id, file.next_line);
    return { ...file, unfinished_item: null, unfinished_run: null };
  }

  private save(file: FileRow): void {
    const { sql } = this.context;
    sql('UPDATE clock SET revision = revision + 1').run();
    sql(
      `UPDATE file SET size = @size, modified = @modified, digest = @digest, complete = @complete,
         next_offset = @next_offset, next_line = @next_line, run_id = @run_id, unfinished_run = @unfinished_run,
         unfinished_item = @unfinished_item, faults = @faults, revision = (SELECT revision FROM clock)
       WHERE id = @id`,
    ).run(file);
  }
}

function readTextStep(file: FileRow, writer: FileWriter, chunks: TextChunks, budget: number): void {
  const isIndex = /\.vci$/i.test(file.path);
  if (isIndex && file.next_line === 1) {
    writer.warn(1, 'This index has no vector file beside it, so its vectors have totals but no samples.');
  }
  const start = { offset: file.next_offset, line: file.next_line };
  const mayBeFinal = file.size <= SMALL_BYTES || Date.now() - file.modified > AT_REST_MS;
  const { next, atEnd, unfinished, isFinal } = new TextReader(chunks, writer, start, isIndex).read(budget, mayBeFinal);
  if (unfinished && atEnd) writer.addUnfinished(unfinished);
  Object.assign(file, { next_offset: isFinal ? NO_NEXT : next.offset, next_line: next.line, complete: Number(atEnd) });
}

/** The offset counts rows. Warnings all stand at line 1, which a later step must not take back. */
function readSqliteStep(file: FileRow, writer: FileWriter): void {
  const lastRow = readSqlite(file.path, writer, file.next_offset);
  Object.assign(file, { next_offset: lastRow ?? 0, next_line: 2, complete: Number(lastRow === undefined) });
}

function isCurrent(stored: FileRow | undefined, { size, modified }: FoundFile): boolean {
  return stored?.complete === 1 && stored.size === size && stored.modified === modified;
}

function vanishedFiles(stored: readonly FileRow[], found: readonly FoundFile[], inputs: readonly string[]): FileRow[] {
  const foundPaths = new Set(found.map(({ path }) => path));
  const isCovered = coveredBy(inputs);
  return stored.filter(({ path }) => !foundPaths.has(path) && isCovered(path) && !existsSync(path));
}
