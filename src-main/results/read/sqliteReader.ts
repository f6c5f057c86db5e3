import Sqlite, { type Database } from 'better-sqlite3';
import { splitAttos } from '../samples/time.ts';
import type { Pairs, ResultSink } from './records.ts';

export const SQLITE_MAGIC = 'SQLite format 3\0';

const ROWS_PER_STEP = 200_000;

const statisticFields = {
  count: 'statCount',
  mean: 'statMean',
  stddev: 'statStddev',
  sum: 'statSum',
  min: 'statMin',
  max: 'statMax',
};

type Row = Record<string, unknown>;

/** Tells a fault of the result file from one of the store, which is SQLite too. */
class SourceFault extends Error {}

/**
 * Reads one step of a result file in OMNeT++'s SQLite format: all its declarations when `lastRow` is 0, and then the
 * samples after that row. Returns the row to go on after, or undefined at the end.
 */
export function readSqlite(path: string, sink: ResultSink, lastRow: number): number | undefined {
  let source: SqliteSource | undefined;
  try {
    source = new SqliteSource(path, sink);
    if (lastRow === 0) source.readDeclarations();
    return source.readSamples(lastRow);
  } catch (error) {
    if (!(error instanceof SourceFault)) throw error;
    sink.warn(1, `This SQLite file cannot be read: ${error.message}.`);
    return undefined;
  } finally {
    source?.close();
  }
}

class SqliteSource {
  private readonly db: Database;
  private readonly tables: Set<unknown>;

  constructor(
    path: string,
    private readonly sink: ResultSink,
  ) {
    try {
      this.db = new Sqlite(path, { readonly: true, timeout: 2000 }).unsafeMode();
      // With a writable schema SQLite reads a file that is shorter than its header says. The file stays read-only.
      this.db.pragma('writable_schema = ON');
      this.db.pragma('trusted_schema = OFF');
      this.tables = new Set(this.db.prepare("SELECT name FROM sqlite_master WHERE type = 'table'").pluck().all());
    } catch (error) {
      throw new SourceFault((error as Error).message);
    }
  }

  close(): void {
    this.db.close();
  }

  readDeclarations(): void {
    if (!this.tables.has('run')) throw new SourceFault('it has no table of runs');
    const { sink } = this;
    const runAttributes = this.pairs('runAttr', 'runId');
    const variables = this.pairs('runItervar', 'runId', 'itervarName', 'itervarValue');
    const entries = this.pairs('runConfig', 'runId', 'configKey', 'configValue');
    const oldEntries = this.pairs('runParam', 'runId', 'paramKey', 'paramValue');
    const bins = Map.groupBy(this.rows(this.tables.has('histBin') ? 'histBin' : 'histogramBin'), (row) => row.statId);
    const itemsOf = (table: string, attributeTable: string, key: string, nameColumn: string) => {
      const attributes = this.pairs(attributeTable, key);
      const byRun = Map.groupBy(this.rows(table), (row) => row.runId);
      return (runId: unknown) =>
        (byRun.get(runId) ?? []).map((row) => ({
          row,
          named: { module: String(row.moduleName), name: String(row[nameColumn]), attributes: attributes(row[key]) },
        }));
    };
    const parameters = itemsOf('parameter', 'paramAttr', 'paramId', 'paramName');
    const scalars = itemsOf('scalar', 'scalarAttr', 'scalarId', 'scalarName');
    const statistics = itemsOf('statistic', 'statisticAttr', 'statId', 'statName');
    const vectors = itemsOf('vector', 'vectorAttr', 'vectorId', 'vectorName');

    for (const { runId, runName } of [...this.rows('run')]) {
      sink.add({
        kind: 'run',
        name: String(runName),
        attributes: runAttributes(runId),
        variables: variables(runId),
        entries: [...entries(runId), ...oldEntries(runId)],
      });
      for (const { row, named } of parameters(runId)) {
        sink.add({ kind: 'parameter', ...named, text: String(row.paramValue) });
      }
      for (const { row, named } of scalars(runId)) {
        sink.add({ kind: 'scalar', ...named, value: Number(row.scalarValue ?? NaN) });
      }
      for (const { row, named } of statistics(runId)) {
        const recorded = Object.entries(statisticFields).filter(([, column]) => typeof row[column] === 'number');
        sink.add({
          kind: 'statistic',
          ...named,
          fields: new Map(recorded.map(([field, column]) => [field, row[column] as number])),
          bins: (bins.get(row.statId) ?? []).flatMap((bin) => [Number(bin.lowerEdge), Number(bin.binValue)]),
        });
      }
      for (const { row, named } of vectors(runId)) {
        sink.add({ kind: 'vector', ...named, localId: Number(row.vectorId), columns: 'ETV' });
      }
    }
  }

  readSamples(lastRow: number): number | undefined {
    const exponents = new Map(Array.from(this.rows('run'), (run) => [run.runId, Number(run.simtimeExp)]));
    const attosPerTick = new Map<number, bigint>();
    for (const { vectorId, runId } of this.rows('vector')) {
      const exponent = exponents.get(runId) ?? NaN;
      if (!Number.isInteger(exponent) || exponent < -18 || exponent > 0)
        throw new SourceFault('a run has no time scale');
      attosPerTick.set(Number(vectorId), 10n ** BigInt(18 + exponent));
    }
    const query = `SELECT rowid, vectorId, eventNumber, CAST(simtimeRaw AS INTEGER), value FROM vectorData
      WHERE rowid > ${lastRow} ORDER BY rowid LIMIT ${ROWS_PER_STEP}`;
    let count = 0;
    const samples = this.query<bigint[]>('vectorData', () => this.db.prepare(query).raw().safeIntegers());
    for (const [rowId, vectorId, event, ticks, value] of samples) {
      const scale = attosPerTick.get(Number(vectorId));
      const vector = this.sink.vector(Number(vectorId));
      if (vector && scale !== undefined && typeof ticks === 'bigint') {
        const { seconds, picos, attos } = splitAttos(ticks * scale);
        vector.writer.add(Number(event), seconds, picos, attos, Number(value ?? NaN));
      }
      lastRow = Number(rowId);
      count++;
    }
    return count === ROWS_PER_STEP ? lastRow : undefined;
  }

  private rows(table: string): Generator<Row> {
    return this.query(table, () => this.db.prepare(`SELECT * FROM ${table}`));
  }

  /** The rows up to the first damaged one. A table that this version of the format lacks is empty. */
  private *query<T>(table: string, prepare: () => Sqlite.Statement): Generator<T> {
    if (!this.tables.has(table)) return;
    let count = 0;
    try {
      for (const row of prepare().iterate()) {
        count++;
        yield row as T;
      }
    } catch (error) {
      this.sink.warn(1, `Table ${table} cannot be read beyond ${count} rows: ${(error as Error).message}.`);
    }
  }

  private pairs(table: string, key: string, name = 'attrName', value = 'attrValue'): (id: unknown) => Pairs {
    const groups = Map.groupBy(this.rows(table), (row) => row[key]);
    return (id) => (groups.get(id) ?? []).map((row) => [String(row[name]), String(row[value])]);
  }
}
