import { existsSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { derivedFolderOf } from '../../workspace/derivedFolder.ts';
import { sampleSchema } from '../samples/sampleTable.ts';

/** Part of the file's name, so that releases with different schemas can share a project. */
const STORE_VERSION = 1;
const STORE_NAME = `index-${STORE_VERSION}.sqlite`;

// SQLite stores NaN as NULL. Ids are never used again, so a reader cannot mistake new rows for ones that it knew.
const schema = `
  CREATE TABLE clock (revision INTEGER NOT NULL);
  INSERT INTO clock VALUES (0);
  CREATE TABLE file (
    id INTEGER PRIMARY KEY AUTOINCREMENT, path TEXT NOT NULL UNIQUE,
    size INTEGER NOT NULL, modified REAL NOT NULL, digest TEXT NOT NULL, -- of the file as it was last read
    complete INTEGER NOT NULL DEFAULT 0, next_offset INTEGER NOT NULL DEFAULT 0, next_line INTEGER NOT NULL DEFAULT 1,
    run_id INTEGER, unfinished_run INTEGER, unfinished_item INTEGER, -- the parser's state at next_offset
    faults INTEGER NOT NULL DEFAULT 0, revision INTEGER NOT NULL DEFAULT 0);
  CREATE INDEX file_by_revision ON file (revision);
  CREATE TABLE warning (file_id INTEGER NOT NULL, line INTEGER NOT NULL, message TEXT NOT NULL);
  CREATE INDEX warning_by_file ON warning (file_id);
  CREATE TABLE run (
    id INTEGER PRIMARY KEY AUTOINCREMENT, identity TEXT NOT NULL UNIQUE, name TEXT NOT NULL,
    attributes TEXT NOT NULL, variables TEXT NOT NULL, entries TEXT NOT NULL); -- JSON lists of [name, value]
  CREATE TABLE file_run (file_id INTEGER NOT NULL, run_id INTEGER NOT NULL, PRIMARY KEY (file_id, run_id)) WITHOUT ROWID;
  CREATE INDEX file_by_run ON file_run (run_id);
  CREATE TABLE metric ( -- what results have in common from run to run
    id INTEGER PRIMARY KEY, kind TEXT NOT NULL, module TEXT NOT NULL, name TEXT NOT NULL, attributes TEXT NOT NULL,
    UNIQUE (module, name, kind, attributes));
  CREATE TABLE item (
    id INTEGER PRIMARY KEY AUTOINCREMENT, file_id INTEGER NOT NULL, run_id INTEGER NOT NULL, metric_id INTEGER NOT NULL,
    value REAL, -- of a statistic or a vector, the mean
    text TEXT, count INTEGER, min REAL, max REAL, sum REAL, stddev REAL,
    bins BLOB, -- of a statistic
    local_id INTEGER, columns TEXT, numbers INTEGER, start_time TEXT, end_time TEXT); -- of a vector
  CREATE INDEX item_by_file ON item (file_id, local_id);
  ${sampleSchema}`;

export const locateStore = (root: string): string => join(derivedFolderOf(root, 'results'), STORE_NAME);

/** The nearest folder from here upwards that has a store, so that a project's subfolders share it. */
export function projectAround(start: string): string {
  for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, '.simwright', 'results', STORE_NAME))) return folder;
  }
  return start;
}

export function sqliteCode(error: unknown): string {
  return error instanceof Sqlite.SqliteError ? error.code : '';
}

export const isDamage = (error: unknown): boolean => /^SQLITE_(CORRUPT|NOTADB)/.test(sqliteCode(error));

/** Loses nothing, since the store is derived from the result files. */
export function discardStore(path: string): void {
  for (const suffix of ['', '-wal', '-shm']) rmSync(path + suffix, { force: true });
}

export function openStore(path: string): Database {
  try {
    return connect(path);
  } catch (error) {
    if (!isDamage(error)) throw error;
    discardStore(path);
    return connect(path);
  }
}

function connect(path: string): Database {
  // Another process holds the write lock for one step at a time, but may take many steps in a row.
  const db = new Sqlite(path, { timeout: 600_000 });
  try {
    const isReady = (): boolean => db.pragma('user_version', { simple: true }) === STORE_VERSION;
    if (!isReady()) {
      db.exec('PRAGMA page_size = 32768; PRAGMA auto_vacuum = INCREMENTAL');
      switchToWriteAheadLog(db);
      db.transaction(() => isReady() || db.exec(`${schema}; PRAGMA user_version = ${STORE_VERSION}`)).immediate();
    }
    db.exec('PRAGMA synchronous = NORMAL; PRAGMA cache_size = -4000; PRAGMA journal_size_limit = 67108864');
    db.prepare('SELECT revision FROM clock').get();
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** SQLite does not wait for this one lock, for which two processes compete when they both create the store. */
function switchToWriteAheadLog(db: Database): void {
  for (let attempt = 1; ; attempt++) {
    try {
      return void db.pragma('journal_mode = WAL');
    } catch (error) {
      if (!sqliteCode(error).startsWith('SQLITE_BUSY') || attempt === 500) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

/** Prepares each statement once. */
export function statementCache(db: Database): (sql: string) => Sqlite.Statement {
  const statements = new Map<string, Sqlite.Statement>();
  return (sql) => statements.get(sql) ?? statements.set(sql, db.prepare(sql)).get(sql)!;
}
