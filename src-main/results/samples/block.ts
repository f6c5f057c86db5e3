import { type ExactTime, toSeconds } from './time.ts';

export const BLOCK_CAPACITY = 4096;

/** Stands in the event column of a vector that was recorded without event numbers. */
export const NO_EVENT = -1;

/** Consecutive samples of one vector, by column. Blocks are reused, so only the first `count` entries mean anything. */
export class Block {
  count = 0;
  readonly event: Float64Array;
  readonly seconds: Float64Array;
  readonly picos: Float64Array;
  readonly attos: Float64Array;
  readonly value: Float64Array;
  /** The nearest doubles to the exact times. */
  readonly time: Float64Array;

  constructor(capacity = BLOCK_CAPACITY) {
    const columns = Array.from({ length: 6 }, () => new Float64Array(capacity));
    [this.event, this.seconds, this.picos, this.attos, this.value, this.time] = columns;
  }

  exactTime(i: number): ExactTime {
    return { seconds: this.seconds[i], picos: this.picos[i], attos: this.attos[i] };
  }

  deriveTimes(): void {
    const { count, time, seconds, picos, attos } = this;
    for (let i = 0; i < count; i++) time[i] = toSeconds(seconds[i], picos[i], attos[i]);
  }

  /** The result is valid until the next call. */
  pack(): Buffer {
    let offset = 0;
    for (const column of this.storedColumns()) offset = packColumn(column, this.count, offset);
    return Buffer.from(packed, 0, offset);
  }

  unpack(bytes: Uint8Array, count: number): this {
    // The copy aligns the columns for typed arrays.
    new Uint8Array(packed).set(bytes);
    this.count = count;
    let offset = 0;
    for (const column of this.storedColumns()) offset = unpackColumn(column, count, offset);
    this.deriveTimes();
    return this;
  }

  private storedColumns(): Float64Array[] {
    return [this.event, this.seconds, this.picos, this.attos, this.value];
  }
}

// A packed column is two doubles, its entries' width in bytes and their base, and then the entries, padded to eight
// bytes. Integers are stored less the base in as few bytes as they need. Other columns stay doubles.
const HEADER_BYTES = 16;
const packed = new ArrayBuffer(5 * (HEADER_BYTES + 8 * BLOCK_CAPACITY));
const doubles = new Float64Array(packed);
const bytes = new Uint8Array(packed);
const shorts = new Uint16Array(packed);
const words = new Uint32Array(packed);

const padded = (length: number): number => (length + 7) & ~7;

function packColumn(column: Float64Array, count: number, offset: number): number {
  let base = Infinity;
  let top = -Infinity;
  for (let i = 0; i < count && !(top - base > 0xffffffff); i++) {
    const entry = column[i];
    if (entry < base) base = entry;
    if (entry > top) top = entry;
    if (entry - Math.floor(entry) !== 0) [base, top] = [0, Infinity];
  }
  const range = top - base;
  const width = range === 0 ? 0 : range <= 0xff ? 1 : range <= 0xffff ? 2 : range <= 0xffffffff ? 4 : 8;
  doubles[offset / 8] = width;
  doubles[offset / 8 + 1] = base;
  const start = offset + HEADER_BYTES;
  if (width === 8) doubles.set(column.subarray(0, count), start >> 3);
  else if (width === 4) for (let i = 0; i < count; i++) words[(start >> 2) + i] = column[i] - base;
  else if (width === 2) for (let i = 0; i < count; i++) shorts[(start >> 1) + i] = column[i] - base;
  else if (width === 1) for (let i = 0; i < count; i++) bytes[start + i] = column[i] - base;
  return start + padded(width * count);
}

function unpackColumn(column: Float64Array, count: number, offset: number): number {
  const width = doubles[offset / 8];
  const base = doubles[offset / 8 + 1];
  const start = offset + HEADER_BYTES;
  if (width === 8) column.set(doubles.subarray(start >> 3, (start >> 3) + count));
  else if (width === 4) for (let i = 0; i < count; i++) column[i] = words[(start >> 2) + i] + base;
  else if (width === 2) for (let i = 0; i < count; i++) column[i] = shorts[(start >> 1) + i] + base;
  else if (width === 1) for (let i = 0; i < count; i++) column[i] = bytes[start + i] + base;
  else column.fill(base, 0, count);
  return start + padded(width * count);
}
