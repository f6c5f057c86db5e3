type Packed = Uint8Array | Uint16Array | Uint32Array | Float64Array;

const arrayTypes = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array, 8: Float64Array } as const;
type Width = keyof typeof arrayTypes;

/** Numbers stored as their distance from the least of them, in the fewest bytes that hold it. */
export class Column {
  constructor(
    private readonly base: number,
    private readonly values: Packed,
  ) {}

  at(row: number): number {
    return this.base + this.values[row];
  }
}

export type Table<Name extends string> = { readonly length: number } & Readonly<Record<Name, Column>>;

/** Values being gathered, row after row. It is emptied and used again, so that indexing leaves little garbage. */
export interface Rows {
  values: Float64Array;
  length: number;
}

export const emptyRows = (): Rows => ({ values: new Float64Array(1024), length: 0 });

/** Makes room for a row, and gives the place of its first value. */
export function addRow(rows: Rows, stride: number): number {
  if (rows.length + stride > rows.values.length) {
    const larger = new Float64Array(2 * rows.values.length);
    larger.set(rows.values);
    rows.values = larger;
  }
  return (rows.length += stride) - stride;
}

const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;

function layoutOf(rows: ArrayLike<number>, column: number, stride: number): { base: number; width: Width } {
  let least = Infinity;
  let most = -Infinity;
  for (let at = column; at < rows.length; at += stride) {
    const value = rows[at];
    if (!Number.isSafeInteger(value)) return { base: 0, width: 8 };
    if (value < least) least = value;
    if (value > most) most = value;
  }
  const range = most - least;
  if (range >= 2 ** 32) return { base: 0, width: 8 };
  return { base: least, width: range < 2 ** 8 ? 1 : range < 2 ** 16 ? 2 : 4 };
}

/** Packs values given row after row. The result starts with the row count, then each column's base and width. */
export function packTable(names: readonly string[], rows: ArrayLike<number>): Uint8Array {
  const stride = names.length;
  const length = rows.length / stride;
  const layouts = names.map((_, column) => layoutOf(rows, column, stride));
  const header = [length, ...layouts.flatMap(({ base, width }) => [base, width])];
  let offset = header.length * 8;
  const buffer = new ArrayBuffer(layouts.reduce((sum, { width }) => sum + aligned(width * length), offset));
  new Float64Array(buffer).set(header);
  layouts.forEach(({ base, width }, column) => {
    const values = new arrayTypes[width](buffer, offset, length);
    for (let row = 0; row < length; row++) values[row] = rows[row * stride + column] - base;
    offset += aligned(width * length);
  });
  return new Uint8Array(buffer);
}

/** Views packed bytes in place, without decoding them. */
export function openTable<Name extends string>(names: readonly Name[], packed: Uint8Array): Table<Name> {
  const bytes = packed.byteOffset % 8 === 0 ? packed : new Uint8Array(packed);
  const buffer = bytes.buffer as ArrayBuffer;
  const header = new Float64Array(buffer, bytes.byteOffset, 1 + 2 * names.length);
  const length = header[0];
  const table: Record<string, unknown> = { length };
  let offset = bytes.byteOffset + header.byteLength;
  names.forEach((name, column) => {
    const width = header[2 + 2 * column] as Width;
    table[name] = new Column(header[1 + 2 * column], new arrayTypes[width](buffer, offset, length));
    offset += aligned(width * length);
  });
  return table as Table<Name>;
}
