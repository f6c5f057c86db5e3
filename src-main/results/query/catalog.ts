import { dirname, relative } from 'node:path';
import type { Database } from 'better-sqlite3';
import type { Diagnostic } from '../../../src-kernel/lang/diagnostic.ts';
import { partitionOfFile } from '../../../src-kernel/record/partitionFiles.ts';
import type { ResultKind } from '../../contract/results/vocabulary.ts';
import type { Pairs } from '../read/records.ts';
import { statementCache } from '../store/database.ts';
import { coveredBy } from '../store/discover.ts';
import { MAX_WARNINGS_PER_FILE } from '../store/fileWriter.ts';
import { ASSIGNED_ATTRIBUTE, assignmentsIn, measureOf } from './assignments.ts';
import { findCopies } from './copies.ts';
import { Metric, Run } from './descriptors.ts';
import { type ItemRow, Items } from './items.ts';
import { describeOutdated } from './outdated.ts';
import { type ExtraRow, ResultSet } from './resultSet.ts';

export interface IndexedFile {
  readonly id: number;
  readonly path: string;
  /** The same for copies of a file. */
  readonly content: string;
  readonly faults: number;
  readonly modified: number;
  readonly runIds: readonly number[];
  readonly items: Items;
  readonly hasParameters: boolean;
}

type FileRow = [id: number, path: string, content: string, faults: number, modified: number];
type AssignedRow = Omit<ExtraRow, 'run'>;

const noItems = new Items([]);

/**
 * What the store holds apart from samples, as flat columns in memory. Filtering and sorting a million results takes
 * milliseconds there, and a second in SQL.
 */
export class Catalog {
  private readonly files = new Map<number, IndexedFile>();
  private readonly runs = new Map<number, Run>();
  private readonly metrics = new Map<number, Metric>();
  private readonly attributesByText = new Map<string, ReadonlyMap<string, string>>();
  private readonly assignedByText = new Map<string, AssignedRow>();
  private readonly assignedByRun = new WeakMap<Run, readonly AssignedRow[]>();
  /** The revision up to which the files of each list of inputs are loaded. */
  private readonly loadedUpTo = new Map<string, number>();
  private readonly fileRevisions = new Map<number, number>();
  readonly sql: ReturnType<typeof statementCache>;

  /** Without items it lists only files and runs, which is much quicker. */
  constructor(
    private readonly db: Database,
    private readonly withItems = true,
  ) {
    this.sql = statementCache(db);
  }

  currentRevision(): number {
    return this.sql('SELECT revision FROM clock').pluck().get() as number;
  }

  /** The results of canonical inputs as they are now. Of several copies of a file, or of a result, one counts. */
  load(inputs: readonly string[]): ResultSet {
    return this.db.transaction(() => {
      const isCovered = coveredBy(inputs);
      this.catchUp(inputs.join('\0'), isCovered);
      const covered = [...this.files.values()].filter(({ path }) => isCovered(path));
      covered.sort((a, b) => (a.path < b.path ? -1 : 1));
      const alike = Map.groupBy(covered, (file) => `${file.content} ${partitionOfFile(file.path)}`);
      const distinct = Array.from(alike.values(), ([first]) => first);
      const { runs, metrics, withItems } = this;
      const copies = findCopies(distinct, {
        run: (id) => runs.get(id)!,
        metric: (id) => metrics.get(id)!,
        items: (file) => (withItems ? file.items : this.loadItems(file.id)),
        samples: ({ id }) => this.sql('SELECT total(count) FROM item WHERE file_id = ?').pluck().get(id) as number,
      });
      const copiesByFile = Map.groupBy(copies, ({ file }) => file);
      const files = distinct.map((file) => {
        const copied = copiesByFile.get(file)?.flatMap(({ itemIds }) => itemIds);
        return copied ? { ...file, items: file.items.without(new Set(copied)) } : file;
      });
      const assignmentsOf = (run: Run): readonly AssignedRow[] => (withItems ? this.assignmentsOf(run) : []);
      return ResultSet.of({ files, copies, runs, metrics, assignmentsOf });
    })();
  }

  entriesOf(run: Run): Pairs {
    const entries = this.sql('SELECT entries FROM run WHERE id = ?').pluck().get(run.id) as string | undefined;
    return JSON.parse(entries ?? '[]') as Pairs;
  }

  warningsOf({ files, copies, outdated }: ResultSet): Diagnostic[] {
    const about = (file: string, message: string): Diagnostic => {
      return { severity: 'warning', message, place: { file, line: 1, column: 1 } };
    };
    return [
      ...outdated.map((runs) => about(runs.path, describeOutdated(runs))),
      ...copies.map(({ file, original, itemIds: { length } }) => {
        const other = relative(dirname(file.path), original.path);
        const count = length === 1 ? 'One result is' : `${length} results are`;
        return about(file.path, `${count} left out here, since "${other}" has the same of the same run.`);
      }),
      ...this.faultsOf(files),
    ];
  }

  private faultsOf(files: readonly IndexedFile[]): Diagnostic[] {
    const byId = new Map(files.map((file) => [file.id, file]));
    const rows = this.sql('SELECT file_id, line, message FROM warning ORDER BY file_id, line').raw().all();
    const counts = new Map<number, number>();
    return (rows as [number, number, string][]).flatMap(([id, line, message]): Diagnostic[] => {
      const file = byId.get(id);
      if (!file) return [];
      const count = counts.set(id, (counts.get(id) ?? 0) + 1).get(id)!;
      const more = count === MAX_WARNINGS_PER_FILE && file.faults > count ? file.faults - count : 0;
      const text = more > 0 ? `${message} So are ${more} more after it.` : message;
      return [{ severity: 'warning', message: text, place: { file: file.path, line, column: 1 } }];
    });
  }

  private catchUp(key: string, isCovered: (path: string) => boolean): void {
    const { sql } = this;
    const now = this.currentRevision();
    const since = this.loadedUpTo.get(key) ?? -1;
    if (since === now) return;
    const existing = new Set(sql('SELECT id FROM file').pluck().all());
    for (const id of this.files.keys()) {
      if (existing.has(id)) continue;
      this.files.delete(id);
      this.fileRevisions.delete(id);
    }
    const changed = sql(
      "SELECT revision, id, path, size || ' ' || digest, faults, modified FROM file WHERE revision > ?",
    );
    for (const [revision, ...row] of changed.raw().all(since) as [number, ...FileRow][]) {
      if (!isCovered(row[1]) || this.fileRevisions.get(row[0]) === revision) continue;
      this.files.set(row[0], this.loadFile(row));
      this.fileRevisions.set(row[0], revision);
    }
    this.loadedUpTo.set(key, now);
  }

  private loadFile([id, path, content, faults, modified]: FileRow): IndexedFile {
    const runs = this.sql(
      'SELECT id, name, attributes, variables FROM run JOIN file_run ON run_id = id WHERE file_id = ?',
    );
    const runIds = (runs.raw().all(id) as [number, string, string, string][]).map((row) => {
      this.runs.set(row[0], new Run(...row));
      return row[0];
    });
    const items = this.withItems ? this.loadItems(id) : noItems;
    const hasParameters = items.metricIds.some((metricId) => this.metrics.get(metricId)!.kind === 'parameter');
    return { id, path, content: `${content} ${runIds.join()}`, faults, modified, runIds, items, hasParameters };
  }

  private loadItems(fileId: number): Items {
    const select = this.sql('SELECT id, run_id, metric_id, value FROM item WHERE file_id = ?');
    const items = new Items(select.raw().all(fileId) as ItemRow[]);
    for (const id of items.metricIds) if (!this.metrics.has(id)) this.loadMetric(id);
    return items;
  }

  /** Most runs of a study have most of them in common. */
  private assignmentsOf(run: Run): readonly AssignedRow[] {
    const { assignedByRun, assignedByText } = this;
    if (assignedByRun.has(run)) return assignedByRun.get(run)!;
    const rows = assignmentsIn(this.entriesOf(run)).map(({ module, name, text }) => {
      const key = `${module}\0${name}\0${text}`;
      if (!assignedByText.has(key)) {
        const { value, unit } = measureOf(text);
        const attributes = new Map([[ASSIGNED_ATTRIBUTE, text]]).set('unit', unit);
        assignedByText.set(key, { value, metric: new Metric('parameter', module, name, attributes) });
      }
      return assignedByText.get(key)!;
    });
    assignedByRun.set(run, rows);
    return rows;
  }

  private loadMetric(id: number): void {
    const select = this.sql('SELECT kind, module, name, attributes FROM metric WHERE id = ?');
    const [kind, module, name, text] = select.raw().get(id) as [ResultKind, string, string, string];
    if (!this.attributesByText.has(text)) this.attributesByText.set(text, new Map(JSON.parse(text) as Pairs));
    this.metrics.set(id, new Metric(kind, module, name, this.attributesByText.get(text)!));
  }
}
