import { rmSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import Database from 'better-sqlite3';
import type { IndexState } from './indexState.ts';

/** Raise it with any change to the tables, the packed columns or `IndexState`: other versions are rebuilt. */
const FORMAT_VERSION = 2;

const schema = `
  CREATE TABLE checkpoint (id INTEGER PRIMARY KEY, data BLOB NOT NULL);
  CREATE TABLE events (block INTEGER PRIMARY KEY, data BLOB NOT NULL);
  CREATE TABLE arrows (block INTEGER PRIMARY KEY, data BLOB NOT NULL, strings TEXT NOT NULL);
  CREATE TABLE links (source INTEGER, target INTEGER, data BLOB NOT NULL, PRIMARY KEY (source, target)) WITHOUT ROWID;
  PRAGMA user_version = ${FORMAT_VERSION};`;

/** What tells a log that has only grown from one that was replaced. */
export interface FileStamp {
  readonly size: number;
  readonly modified: number;
  readonly digest: string;
}

export interface Checkpoint {
  readonly stamp: FileStamp;
  readonly state: IndexState;
}

export interface StoredBlock {
  readonly events: Uint8Array;
  readonly arrows: Uint8Array;
  readonly strings: readonly string[];
  /** For each earlier block that arrows come from: pairs of the event's row there and the arrow's row here. */
  readonly links: ReadonlyMap<number, readonly number[]>;
}

function connect(path: string): Database.Database {
  const database = new Database(path, { timeout: 0 });
  try {
    database.exec('PRAGMA page_size = 16384; PRAGMA locking_mode = EXCLUSIVE; PRAGMA cache_size = -8000');
    database.exec('BEGIN EXCLUSIVE');
    const version = database.pragma('user_version', { simple: true });
    if (version === 0) database.exec(schema);
    else if (version !== FORMAT_VERSION) throw new Error('The index has another version.');
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** An index in use elsewhere, or one that cannot be written, gives way to a temporary one. */
function connectOrRebuild(path: string): Database.Database {
  try {
    return connect(path);
  } catch (error) {
    if (error instanceof Database.SqliteError && error.code.startsWith('SQLITE_BUSY')) return connect('');
  }
  try {
    rmSync(path, { force: true });
    return connect(path);
  } catch {
    return connect('');
  }
}

/** The blocks of one log in SQLite. They are committed together with a checkpoint, so the two always agree. */
export class IndexStore {
  private readonly database: Database.Database;
  private readonly statements = new Map<string, Database.Statement>();

  /** Without a path the index is temporary. */
  constructor(path?: string) {
    this.database = path === undefined ? connect('') : connectOrRebuild(path);
  }

  private sql(text: string): Database.Statement {
    let statement = this.statements.get(text);
    if (!statement) this.statements.set(text, (statement = this.database.prepare(text)));
    return statement;
  }

  loadCheckpoint(): Checkpoint | undefined {
    try {
      const data = this.sql('SELECT data FROM checkpoint').pluck().get() as Buffer | undefined;
      return data && (deserialize(data) as Checkpoint);
    } catch {
      return undefined;
    }
  }

  saveCheckpoint(checkpoint: Checkpoint): void {
    if (this.database.name === '') return;
    this.sql('REPLACE INTO checkpoint VALUES (0, ?)').run(serialize(checkpoint));
    this.database.exec('COMMIT; BEGIN EXCLUSIVE');
  }

  clear(): void {
    this.database.exec('DELETE FROM checkpoint; DELETE FROM events; DELETE FROM arrows; DELETE FROM links');
  }

  write(block: number, { events, arrows, strings, links }: StoredBlock): void {
    this.sql('INSERT INTO events VALUES (?, ?)').run(block, events);
    this.sql('INSERT INTO arrows VALUES (?, ?, ?)').run(block, arrows, JSON.stringify(strings));
    for (const [source, pairs] of links)
      this.sql('INSERT INTO links VALUES (?, ?, ?)').run(source, block, new Uint8Array(Int32Array.from(pairs).buffer));
  }

  events(block: number): Uint8Array {
    return this.sql('SELECT data FROM events WHERE block = ?').pluck().get(block) as Buffer;
  }

  arrows(block: number): { data: Uint8Array; strings: string } {
    return this.sql('SELECT data, strings FROM arrows WHERE block = ?').get(block) as { data: Buffer; strings: string };
  }

  linksFrom(source: number): { target: number; pairs: Int32Array }[] {
    const rows = this.sql('SELECT target, data FROM links WHERE source = ?').raw().all(source) as [number, Buffer][];
    return rows.map(([target, data]) => ({ target, pairs: new Int32Array(new Uint8Array(data).buffer) }));
  }

  close(): void {
    this.database.close();
  }
}
