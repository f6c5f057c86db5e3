import type { Database } from 'better-sqlite3';
import type { Diagnostic } from '../../../src-kernel/lang/diagnostic.ts';
import type { Group, Overview, Source } from '../../contract/results.ts';
import type { Filter } from '../../contract/results/analysis.ts';
import type { ResultKind, SummaryField } from '../../contract/results/vocabulary.ts';
import { collectGarbage } from '../../workspace/garbage.ts';
import { computeScalars } from '../compute/computedScalars.ts';
import type { Recording } from '../compute/throughput.ts';
import { Vectors } from '../compute/vectors.ts';
import { fromBlob } from '../samples/sampleTable.ts';
import { parseAttos } from '../samples/time.ts';
import { canonicalInput } from '../store/discover.ts';
import { ASSIGNED_ATTRIBUTE } from './assignments.ts';
import { Catalog } from './catalog.ts';
import { chosenFacets, narrow, rowsMatching } from './filter.ts';
import { Recent } from './recent.ts';
import type { ResultSet } from './resultSet.ts';

/** What only vectors, statistics and parameters have. */
export interface ItemDetails {
  readonly text?: string;
  readonly count?: number;
  readonly min: number;
  readonly max: number;
  readonly sum: number;
  readonly stddev: number;
  readonly startTime?: string;
  readonly endTime?: string;
  /** Each bin's lower edge and then its count. */
  readonly bins?: Float64Array;
}

const LARGE_ROWS = 200_000;

/** The reading side of a store. */
export class Store {
  readonly catalog: Catalog;
  readonly vectors: Vectors;
  private readonly opened = new Recent<Results>(3);
  private revision = -1;

  constructor(readonly db: Database) {
    this.catalog = new Catalog(db);
    this.vectors = new Vectors(db);
  }

  open({ inputs, computed = [] }: Source): Results {
    const revision = this.catalog.currentRevision();
    if (revision !== this.revision) {
      const isLarge = this.opened.some(({ set }) => set.length > LARGE_ROWS);
      this.opened.clear();
      if (isLarge) collectGarbage();
    }
    this.revision = revision;
    const canonical = inputs.map(canonicalInput);
    return this.opened.get(JSON.stringify([canonical, computed]), () => {
      if (computed.length === 0) return new Results(this, this.catalog.load(canonical), [], []);
      const faults: (string | undefined)[] = [];
      // Each sees the ones before it.
      return computed.reduce((results, definition) => {
        const { rows, fault, warnings } = computeScalars(results, definition);
        faults.push(fault);
        return new Results(this, results.set.with(rows), faults, [...results.computedWarnings, ...warnings]);
      }, this.open({ inputs }));
    });
  }

  close(): void {
    this.vectors.close();
    this.db.close();
  }
}

/** The results of one source at one moment. */
export class Results {
  /** What was asked for lately, since paging and zooming ask again and again. */
  private readonly lists = new Recent<Int32Array>(8);
  private readonly listsByKind = new Recent<Record<ResultKind, Int32Array>>(3);
  readonly overviews = new Recent<Overview>(4);
  readonly groups = new Recent<Group[]>(4);
  readonly sortKeys = new Recent<Float64Array>(2);
  readonly listedVariables = new Recent<readonly string[]>(8);
  private readonly recordings = new Map<string, Recording | undefined>();

  constructor(
    readonly store: Store,
    readonly set: ResultSet,
    readonly computedFaults: readonly (string | undefined)[],
    readonly computedWarnings: readonly Diagnostic[],
  ) {}

  matching(text = ''): Int32Array {
    return this.lists.get(`text ${text}`, () =>
      rowsMatching(this.set, text, (run) => this.store.catalog.entriesOf(run)),
    );
  }

  select(filter: Filter = {}): Int32Array {
    const facets = (): Int32Array => narrow(this.set, this.matching(filter.text), chosenFacets(this.set, filter));
    return this.lists.get(JSON.stringify(filter), facets);
  }

  selectByKind(filter: Filter = {}): Record<ResultKind, Int32Array> {
    return this.listsByKind.get(JSON.stringify(filter), () => this.set.byKind(this.select(filter)));
  }

  /** Indexes into `set.runs`. Without a filter these include runs that recorded nothing. */
  selectRuns(filter: Filter = {}): Int32Array {
    const rows = this.select(filter);
    const isUnfiltered = this.set.length > 0 ? rows.length === this.set.length : !filter.text;
    return this.lists.get(`runs ${JSON.stringify(filter)}`, () => this.set.runsOf(isUnfiltered ? undefined : rows));
  }

  /** As far as the vectors that a vector's file has of its run tell. */
  recordingAt(row: number): Recording | undefined {
    const { set, recordings } = this;
    const ids = [set.files[set.fileIndexAt(row)].id, set.runAt(row).id];
    if (!recordings.has(ids.join())) {
      const [first, last] = [
        ['start_time', 'ASC'],
        ['end_time', 'DESC'],
      ].map(([time, direction]) => {
        const select = `SELECT ${time} FROM item WHERE file_id = ? AND run_id = ? AND ${time} NOT NULL
          ORDER BY ${time} + 0.0 ${direction} LIMIT 1`;
        return parseAttos((this.store.catalog.sql(select).pluck().get(ids) as string | undefined) ?? '');
      });
      recordings.set(ids.join(), first === undefined || last === undefined ? undefined : { earliest: 0n, first, last });
    }
    return recordings.get(ids.join());
  }

  details(row: number): ItemDetails {
    const select = 'SELECT text, count, min, max, sum, stddev, start_time, end_time, bins FROM item WHERE id = ?';
    type Row = [string?, number?, number?, number?, number?, number?, string?, string?, Buffer?];
    const found = (this.store.catalog.sql(select).raw().get(this.set.idAt(row)) ?? []) as unknown[];
    const [text, count, min = NaN, max = NaN, sum = NaN, stddev = NaN, startTime, endTime, bins] = found.map(
      (cell) => cell ?? undefined,
    ) as Row;
    const assigned = this.set.metricAt(row).attributes.get(ASSIGNED_ATTRIBUTE);
    return { text: text ?? assigned, count, min, max, sum, stddev, startTime, endTime, bins: bins && fromBlob(bins) };
  }

  /** A scalar's value, or the chosen summary of a vector or a statistic. */
  numberAt(row: number, field: SummaryField | 'start_time' | 'end_time' = 'mean'): number {
    const { kind } = this.set.metricAt(row);
    if (field === 'mean' || kind === 'scalar' || kind === 'parameter') return this.set.value[row];
    return Number(
      this.store.catalog.sql(`SELECT ${field} FROM item WHERE id = ?`).pluck().get(this.set.idAt(row)) ?? NaN,
    );
  }
}
