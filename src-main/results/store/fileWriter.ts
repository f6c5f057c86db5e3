import { basename } from 'node:path';
import type { Statement } from 'better-sqlite3';
import { measureOf } from '../query/assignments.ts';
import type { ItemRecord, OpenVector, Pairs, ResultSink, RunRecord, StatisticRecord } from '../read/records.ts';
import { Moments } from '../samples/moments.ts';
import { type SampleTable, toBlob } from '../samples/sampleTable.ts';
import { VectorWriter } from '../samples/vectorWriter.ts';

export const MAX_WARNINGS_PER_FILE = 50;

export interface FileRow {
  id: number;
  path: string;
  size: number;
  modified: number;
  digest: string;
  complete: number;
  next_offset: number;
  next_line: number;
  run_id: number | null;
  unfinished_run: number | null;
  unfinished_item: number | null;
  /** The bad lines before `next_line`, of which only the first have a warning each. */
  faults: number;
}

export interface WriterContext {
  readonly sql: (text: string) => Statement;
  readonly samples: SampleTable;
  readonly metricIds: Map<string, number>;
}

type Nullable = number | null;
type VectorRow = Record<'id' | 'count' | 'numbers', number> &
  Record<'min' | 'max' | 'sum' | 'stddev', Nullable> & { columns: string; start_time: string | null };

const insertItems = (columns: string, rows: number): string =>
  `INSERT INTO item (file_id, run_id, metric_id, ${columns})
   VALUES ${Array(rows)
     .fill(`(?, ?, ?, ${columns.replace(/\w+/g, '?')})`)
     .join()}`;

// Scalars and parameters go in many at a time, since a statement costs several times as much as a row.
const BATCH_ROWS = 64;
const BATCH_COLUMNS = 5;
const batchInserts = Array.from({ length: BATCH_ROWS + 1 }, (_, rows) => insertItems('value, text', rows));

/** Writes what one step reads from one file. It lives within a transaction. */
export class FileWriter implements ResultSink {
  private readonly vectors = new Map<number, OpenVector>();
  private batch: unknown[] = [];
  private readonly faultLines: number[] = [];

  constructor(
    private readonly context: WriterContext,
    private readonly file: FileRow,
  ) {}

  add(record: RunRecord | ItemRecord): void {
    if (record.kind === 'run') this.file.run_id = this.addRun(record).id;
    else if (record.kind !== 'scalar' && record.kind !== 'parameter') this.addItem(record);
    else if (this.batch.push(...this.placeOf(record), ...plainColumns(record)) === BATCH_ROWS * BATCH_COLUMNS)
      this.flushBatch();
  }

  /** Adds a record that the next step takes back and reads again. */
  addUnfinished(record: RunRecord | ItemRecord): void {
    if (record.kind !== 'run') this.file.unfinished_item = this.addItem(record);
    else {
      const { id, isNewToFile } = this.addRun(record);
      this.file.unfinished_run = isNewToFile ? id : null;
    }
  }

  vector(localId: number): OpenVector | undefined {
    return this.vectors.get(localId) ?? this.reopenVector(localId);
  }

  describeSamples({ writer: { totals } }: OpenVector, moments: Moments, startTime: string, endTime: string): void {
    totals.count += moments.count;
    totals.moments.merge(moments);
    totals.startTime ??= startTime;
    totals.endTime = endTime;
  }

  warn(line: number, message: string): void {
    if (this.file.faults + this.faultLines.push(line) > MAX_WARNINGS_PER_FILE) return;
    this.context.sql('INSERT INTO warning VALUES (?, ?, ?)').run(this.file.id, line, message);
  }

  /** Call this once the file's next position is set. */
  finish(): void {
    this.flushBatch();
    for (const vector of this.vectors.values()) this.closeVector(vector);
    this.file.faults += this.faultLines.filter((line) => line < this.file.next_line).length;
  }

  private addRun({ name, attributes, variables, entries }: RunRecord): { id: number; isNewToFile: boolean } {
    const { sql } = this.context;
    const attributeOf = (wanted: string): string => attributes.find(([key]) => key === wanted)?.[1] ?? '';
    const allVariables = JSON.stringify(variablesOf(attributeOf('iterationvars'), variables));
    // A name alone is not enough: tools that write result files do not always make it unique.
    const identity = [name, attributeOf('configname'), attributeOf('repetition'), allVariables].join('\n');
    const id = sql(
      `INSERT INTO run VALUES (NULL, ?, ?, ?, ?, ?) ON CONFLICT (identity) DO UPDATE SET
         attributes = iif(length(excluded.attributes) >= length(attributes), excluded.attributes, attributes),
         entries = iif(length(excluded.entries) >= length(entries), excluded.entries, entries)
       RETURNING id`,
    )
      .pluck()
      .get(identity, name, JSON.stringify(attributes), allVariables, JSON.stringify(entries)) as number;
    return { id, isNewToFile: sql('INSERT OR IGNORE INTO file_run VALUES (?, ?)').run(this.file.id, id).changes > 0 };
  }

  /** An item's file, run and metric. */
  private placeOf(record: ItemRecord): unknown[] {
    const { file } = this;
    if (file.run_id === null) {
      const name = basename(file.path).replace(/\.\w+$/, '');
      this.add({ kind: 'run', name, attributes: [], variables: [], entries: [] });
    }
    return [file.id, file.run_id, this.metricId(record)];
  }

  private flushBatch(): void {
    const { batch } = this;
    if (batch.length > 0) this.context.sql(batchInserts[batch.length / BATCH_COLUMNS]).run(batch);
    this.batch = [];
  }

  private addItem(record: ItemRecord): number {
    this.flushBatch();
    const insert = (columns: string, ...values: unknown[]): number =>
      this.context.sql(insertItems(columns, 1)).run(...this.placeOf(record), ...values).lastInsertRowid as number;
    switch (record.kind) {
      case 'scalar':
      case 'parameter':
        return insert('value, text', ...plainColumns(record));
      case 'statistic':
        return insert('value, count, min, max, sum, stddev, bins', ...statisticColumns(record));
      case 'vector': {
        const id = insert('local_id, columns, count, numbers', record.localId, record.columns, 0, 0);
        // A file with several runs may use a number again.
        const earlier = this.vectors.get(record.localId);
        if (earlier) this.closeVector(earlier);
        this.vectors.set(record.localId, {
          columns: record.columns,
          writer: new VectorWriter(this.context.samples, id),
        });
        return id;
      }
    }
  }

  private metricId({ kind, module, name, attributes }: ItemRecord): number {
    const { sql, metricIds } = this.context;
    let key = `${kind}\0${module}\0${name}`;
    for (const pair of attributes) key += `\0${pair[0]}\0${pair[1]}`;
    let id = metricIds.get(key);
    if (id === undefined) {
      const columns = [kind, module, name, JSON.stringify(attributes)];
      const select = sql('SELECT id FROM metric WHERE kind = ? AND module = ? AND name = ? AND attributes = ?').pluck();
      id = (select.get(columns) ??
        sql('INSERT INTO metric VALUES (NULL, ?, ?, ?, ?)').run(columns).lastInsertRowid) as number;
      if (metricIds.size >= 100_000) metricIds.clear();
      metricIds.set(key, id);
    }
    return id;
  }

  private reopenVector(localId: number): OpenVector | undefined {
    const row = this.context
      .sql('SELECT * FROM item WHERE file_id = ? AND local_id = ? ORDER BY id DESC LIMIT 1')
      .get(this.file.id, localId) as VectorRow | undefined;
    if (!row) return undefined;
    const moments = new Moments();
    if (row.numbers > 0) {
      const squares = row.numbers > 1 ? (row.stddev ?? NaN) ** 2 * (row.numbers - 1) : 0;
      Object.assign(moments, { count: row.numbers, sum: row.sum ?? NaN, min: row.min, max: row.max, squares });
    }
    const totals = { count: row.count, moments, startTime: row.start_time ?? undefined };
    const vector = { columns: row.columns, writer: new VectorWriter(this.context.samples, row.id, totals) };
    this.vectors.set(localId, vector);
    return vector;
  }

  private closeVector({ writer }: OpenVector): void {
    writer.close();
    const { count, moments, startTime, endTime } = writer.totals;
    if (endTime === undefined) return;
    const [min, max] = moments.count > 0 ? [moments.min, moments.max] : [null, null];
    this.context
      .sql(
        `UPDATE item SET count = ?, numbers = ?, value = ?, min = ?, max = ?, sum = ?, stddev = ?, start_time = ?,
         end_time = ? WHERE id = ?`,
      )
      .run(count, moments.count, moments.mean, min, max, moments.sum, moments.stddev, startTime, endTime, writer.id);
  }
}

/** Only the `iterationvars` attribute has the variables' order and the unnamed ones, which keep their `$`. */
function variablesOf(summary: string, declared: Pairs): Pairs {
  const variables = new Map<string, string>();
  for (const [, name, value] of summary.matchAll(/\$([\w@-]+)=((?:"(?:[^"\\]|\\.)*"|.)*?)(?=, \$[\w@-]+=|$)/g)) {
    variables.set(/^\d+$/.test(name) ? `$${name}` : name, value);
  }
  for (const [name, value] of declared) variables.set(/^\d+$/.test(name) ? `$${name}` : name, value);
  variables.delete('repetition');
  return [...variables];
}

function plainColumns(record: Extract<ItemRecord, { kind: 'scalar' | 'parameter' }>): unknown[] {
  return record.kind === 'scalar' ? [record.value, null] : [measureOf(record.text).value, record.text];
}

function statisticColumns({ fields, bins }: StatisticRecord): unknown[] {
  const [count, min, max, sum, stddev] = ['count', 'min', 'max', 'sum', 'stddev'].map(
    (name) => fields.get(name) ?? NaN,
  );
  const mean = fields.get('mean') ?? sum / count;
  return [mean, count, min, max, sum, stddev, bins.length > 0 ? toBlob(Float64Array.from(bins)) : null];
}
