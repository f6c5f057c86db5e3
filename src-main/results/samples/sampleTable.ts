import type { Database, Statement } from 'better-sqlite3';
import type { Block } from './block.ts';
import { Columns, Envelope, type Points } from './envelope.ts';
import type { Moments } from './moments.ts';

/** Three levels of detail, in tables of their own so that reading one does not page in the others. */
export const sampleSchema = `
  CREATE TABLE block (
    id INTEGER PRIMARY KEY AUTOINCREMENT, vector_id INTEGER NOT NULL, count INTEGER NOT NULL,
    numbers INTEGER NOT NULL, sum REAL, area REAL, start_time REAL NOT NULL, end_time REAL NOT NULL,
    outline BLOB NOT NULL);
  CREATE INDEX block_by_vector ON block (vector_id);
  CREATE TABLE block_sketch (id INTEGER PRIMARY KEY, points BLOB NOT NULL);
  CREATE TABLE block_data (id INTEGER PRIMARY KEY, data BLOB NOT NULL);`;

/** A sketch is the envelope of a block over this many columns. */
export const SKETCH_COLUMNS = 32;

/** About a kilobyte each. Zooming in asks again for a part of what it has just read. */
const MAX_CACHED_SKETCHES = 10_000;

/** A smaller block is its own sketch. */
export const hasSketch = (count: number): boolean => count > 4 * SKETCH_COLUMNS;

export interface BlockSummary {
  readonly id: number;
  readonly count: number;
  /** How many values are not NaN, and their sum. */
  readonly numbers: number;
  readonly sum: number;
  /** The integral from the first sample to the last, with each value held until the next. */
  readonly area: number;
  readonly start: number;
  readonly end: number;
  /** The envelope over a single column. */
  readonly outline: Points;
}

export const toBlob = (numbers: Float64Array): Buffer =>
  Buffer.from(numbers.buffer, numbers.byteOffset, numbers.byteLength);

export function fromBlob(blob: Uint8Array): Float64Array {
  const isAligned = blob.byteOffset % 8 === 0;
  return isAligned
    ? new Float64Array(blob.buffer, blob.byteOffset, blob.length / 8)
    : new Float64Array(new Uint8Array(blob).buffer);
}

type SummaryRow = [number, number, number, number | null, number | null, number, number, string];

/** The samples of vectors, in a database that has `sampleSchema`. */
export class SampleTable {
  private readonly outline = new Envelope(new Columns(0, 1, 1));
  private readonly sketcher = new Envelope(new Columns(0, 1, SKETCH_COLUMNS));
  private readonly sketches = new Map<number, Points>();
  private readonly insertBlock: Statement;
  private readonly insertSketch: Statement;
  private readonly insertData: Statement;
  private readonly selectSummaries: Statement;
  private readonly selectSketch: Statement;
  private readonly selectData: Statement;

  constructor(private readonly db: Database) {
    this.insertBlock = db.prepare('INSERT INTO block VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)');
    this.insertSketch = db.prepare('INSERT INTO block_sketch VALUES (?, ?)');
    this.insertData = db.prepare('INSERT INTO block_data VALUES (?, ?)');
    // Outlines come as text, since a buffer for each costs more than all the rest.
    this.selectSummaries = db
      .prepare(
        `SELECT id, count, numbers, sum, area, start_time, end_time, hex(outline) FROM block
         WHERE vector_id = ? AND id > ? ORDER BY id`,
      )
      .raw();
    this.selectSketch = db.prepare('SELECT points FROM block_sketch WHERE id = ?').pluck();
    this.selectData = db.prepare('SELECT data FROM block_data WHERE id = ?').pluck();
  }

  append(vectorId: number, block: Block, moments: Moments): void {
    const { count, time, value } = block;
    let [start, end, area] = [time[0], time[0], 0];
    for (let i = 1; i < count; i++) {
      if (time[i] < start) start = time[i];
      if (time[i] > end) end = time[i];
      area += value[i - 1] * (time[i] - time[i - 1]);
    }
    const outline = this.outline.restart(start, end);
    const sketch = hasSketch(count)
      ? this.sketcher.restart(start, end).addColumns(time, value, count).points()
      : undefined;
    if (sketch) outline.addPoints(sketch);
    else outline.addColumns(time, value, count);
    const row = [vectorId, count, moments.count, moments.sum, area, start, end, toBlob(outline.points())];
    const id = this.insertBlock.run(row).lastInsertRowid;
    if (sketch) this.insertSketch.run(id, toBlob(sketch));
    this.insertData.run(id, block.pack());
  }

  /** In the order of recording. Blocks never change, and later ones have higher ids. */
  summaries(vectorId: number, afterId = 0): BlockSummary[] {
    const rows = this.selectSummaries.all(vectorId, afterId) as SummaryRow[];
    const outlines = fromBlob(Buffer.from(rows.map((row) => row[7]).join(''), 'hex'));
    let offset = 0;
    return rows.map(([id, count, numbers, sum, area, start, end, hex]) => {
      const outline = outlines.subarray(offset, (offset += hex.length / 16));
      return { id, count, numbers, sum: sum ?? NaN, area: area ?? NaN, start, end, outline };
    });
  }

  /** Undefined, like `read`, if the block has been removed since it was listed. */
  sketch({ id }: BlockSummary): Points | undefined {
    if (!this.sketches.has(id)) {
      const blob = this.selectSketch.get(id) as Buffer | undefined;
      if (this.sketches.size === MAX_CACHED_SKETCHES) this.sketches.clear();
      if (blob) this.sketches.set(id, fromBlob(blob));
    }
    return this.sketches.get(id);
  }

  read({ id, count }: BlockSummary, into: Block): Block | undefined {
    const blob = this.selectData.get(id) as Buffer | undefined;
    return blob && into.unpack(blob, count);
  }

  /** `vectorIds` is a query, with one parameter. */
  remove(vectorIds: string, parameter: number): void {
    const blocks = `SELECT id FROM block WHERE vector_id IN (${vectorIds})`;
    for (const table of ['block_data', 'block_sketch', 'block']) {
      this.db.prepare(`DELETE FROM ${table} WHERE id IN (${blocks})`).run(parameter);
    }
  }
}
