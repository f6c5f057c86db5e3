import Sqlite, { type Database } from 'better-sqlite3';
import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import type { Cell, QueryResult, Source } from '../../contract/results.ts';
import type { Table } from '../export/tables.ts';
import { Catalog } from '../query/catalog.ts';
import type { Store } from '../query/results.ts';
import { isDamage } from '../store/database.ts';
import { canonicalInput } from '../store/discover.ts';
import { createViews } from './views.ts';

export const MAX_CHARTED_ROWS = 200_000;

/** A column counts as numeric if it has no text in this many rows. */
const ROWS_TO_JUDGE_BY = 10_000;

export interface QueryTable extends Table {
  readonly variables: readonly string[];
}

/** Runs one SELECT on a connection that cannot write. Its faults throw `InputError`, also while the rows are read. */
export function runQuery(store: Store, source: Source, sql: string): QueryTable {
  const set = source.computed?.length
    ? store.open(source).set
    : new Catalog(store.db, false).load(source.inputs.map(canonicalInput));
  const db = new Sqlite(store.db.name, { readonly: true, timeout: 60_000 });
  const variables = createViews(db, store.db, set);
  let names: string[] = [];
  const rows = (function* (): Generator<Cell[]> {
    try {
      const statement = prepareSelect(db, sql);
      names = statement.columns().map(({ name }) => name);
      for (const row of statement.iterate() as Iterable<unknown[]>) {
        yield row.map((cell) => (Buffer.isBuffer(cell) ? cell.toString('hex') : (cell as Cell)));
      }
    } catch (error) {
      throw isDamage(error) ? error : refusal(`The query failed: ${(error as Error).message.replace(/\.$/, '')}.`);
    } finally {
      db.close();
    }
  })();

  const first: Cell[][] = [];
  for (let next; first.length < ROWS_TO_JUDGE_BY && !(next = rows.next()).done;) first.push(next.value);
  const columns = names.map((name, i) => ({
    name: names.indexOf(name) === i ? name : `${name}:${i + 1}`,
    isNumeric: first.every((row) => typeof row[i] !== 'string'),
  }));
  return { name: 'query', columns, variables, rows: [first, rows].values().flatMap((part) => part) };
}

function prepareSelect(db: Database, sql: string): Sqlite.Statement {
  // Some pragmas take effect as soon as they are prepared, so the first word is checked before.
  const start = sql.replace(/^(\s+|--.*|\/\*[^]*?\*\/)*/, '');
  const statement = /^(select|with|values)\b/i.test(start) ? db.prepare(sql) : undefined;
  if (!statement?.readonly || !statement.reader) throw new Error('results are read-only, so only SELECT is allowed');
  return statement.raw();
}

export function firstRows({ columns, rows, variables }: QueryTable, limit: number): QueryResult {
  const taken = Iterator.from(rows)
    .take(limit + 1)
    .toArray();
  return {
    columns: columns.map(({ name }) => name),
    rows: taken.slice(0, limit),
    isCut: taken.length > limit,
    variables,
  };
}
