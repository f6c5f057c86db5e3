// A table shows a few dozen of a million rows, so only those are put in order.

/** A row's key is `keys[row]`, or `keys[owner[row]]`. NaN comes last in either direction, and ties go by row. */
export interface Ordering {
  readonly keys: Float64Array;
  readonly owner?: Int32Array;
  readonly descending: boolean;
}

const SAMPLE_SIZE = 256;

/** Stands before the first row, or after the last. */
const NO_BOUND = -1;

function precedes(key: number, row: number, otherKey: number, otherRow: number): boolean {
  if (key < otherKey) return true;
  if (key > otherKey) return false;
  return key === otherKey || (key !== key && otherKey !== otherKey) ? row < otherRow : otherKey !== otherKey;
}

function keyOf({ keys, owner, descending }: Ordering, row: number): number {
  const key = keys[owner ? owner[row] : row];
  return descending ? -key : key;
}

/**
 * The places from `start` up to `end` of the ordered rows. A sample gives two rows that very likely enclose them, and
 * one pass keeps what lies between, as in Floyd and Rivest's selection.
 */
export function rowsInOrder(rows: Int32Array, ordering: Ordering, start: number, end: number): number[] {
  const compare = (a: number, b: number): number => (precedes(keyOf(ordering, a), a, keyOf(ordering, b), b) ? -1 : 1);
  end = Math.min(end, rows.length);
  if (start >= end) return [];
  for (let deviations = 3; rows.length > 2 * SAMPLE_SIZE + 4 * (end - start) && deviations < 50;) {
    const stride = rows.length / SAMPLE_SIZE;
    // The place within each stride moves by the golden ratio, so that it does not fall in step with a period.
    const sample = Array.from(
      { length: SAMPLE_SIZE },
      (_, i) => rows[Math.floor((i + ((i * 0.6180339887498949) % 1)) * stride)],
    ).sort(compare);
    const margin = (place: number): number => deviations * (1 + Math.sqrt(place * (1 - place / SAMPLE_SIZE)));
    const first = Math.floor(start / stride - margin(start / stride));
    const last = Math.ceil(end / stride + margin(Math.min(SAMPLE_SIZE, end / stride)));
    const { before, between } = partition(rows, ordering, sample[first] ?? NO_BOUND, sample[last] ?? NO_BOUND);
    if (before > start || before + between.length < end || between.length === rows.length) deviations *= 2;
    else [rows, start, end] = [between, start - before, end - before];
  }
  return Array.from(rows).sort(compare).slice(start, end);
}

/** Counts the rows before `low`, and lists those from there up to `high`. */
function partition(
  rows: Int32Array,
  ordering: Ordering,
  low: number,
  high: number,
): { before: number; between: Int32Array } {
  const lowKey = low === NO_BOUND ? -Infinity : keyOf(ordering, low);
  const highKey = high === NO_BOUND ? NaN : keyOf(ordering, high);
  const highRow = high === NO_BOUND ? 2 ** 30 : high;
  let between = new Int32Array(4096);
  let before = 0;
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const key = keyOf(ordering, row);
    if (precedes(key, row, lowKey, low)) before++;
    else if (precedes(key, row, highKey, highRow)) {
      if (count === between.length) between = new Int32Array(between.buffer.transfer(8 * count));
      between[count++] = row;
    }
  }
  return { before, between: between.subarray(0, count) };
}
