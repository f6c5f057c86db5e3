/** Ids that go up in even steps take no room. Those of a file's items mostly do, and those of their runs stay the same. */
type Ids = Float64Array | { readonly first: number; readonly step: number };

export type ItemRow = readonly [id: number, runId: number, metricId: number, value: number | null];

function idsIn(rows: readonly ItemRow[], column: 0 | 1, step: number): Ids {
  const first = rows[0]?.[column] ?? 0;
  const isEven = rows.every((row, i) => row[column] === first + i * step);
  return isEven ? { first, step } : Float64Array.from(rows, (row) => row[column]);
}

const idAt = (ids: Ids, i: number): number => (ids instanceof Float64Array ? ids[i] : ids.first + i * ids.step);

/** The results in one file, by column. */
export class Items {
  readonly length: number;
  readonly values: Float64Array;
  readonly metricIds: Int32Array;
  private readonly ids: Ids;
  private readonly runIds: Ids;

  constructor(rows: readonly ItemRow[]) {
    const length = (this.length = rows.length);
    const buffer = new ArrayBuffer(12 * length);
    this.values = new Float64Array(buffer, 0, length);
    this.metricIds = new Int32Array(buffer, 8 * length, length);
    for (let i = 0; i < length; i++) {
      this.metricIds[i] = rows[i][2];
      this.values[i] = rows[i][3] ?? NaN;
    }
    this.ids = idsIn(rows, 0, 1);
    this.runIds = idsIn(rows, 1, 0);
  }

  idAt(i: number): number {
    return idAt(this.ids, i);
  }

  runIdAt(i: number): number {
    return idAt(this.runIds, i);
  }

  without(ids: ReadonlySet<number>): Items {
    const rows = Array.from(this.values, (value, i): ItemRow => [
      this.idAt(i),
      this.runIdAt(i),
      this.metricIds[i],
      value,
    ]);
    return new Items(rows.filter(([id]) => !ids.has(id)));
  }
}
