// Stable sorts in linear time. A comparison sort takes a second for a million rows.

/** Orders `rows` by `keys`, which run parallel to them and lie below `keyCount`. */
export function sortByCodes(rows: Int32Array, keys: ArrayLike<number>, keyCount: number): Int32Array {
  const starts = new Int32Array(keyCount + 1);
  for (let i = 0; i < rows.length; i++) starts[keys[i] + 1]++;
  for (let key = 1; key < keyCount; key++) starts[key] += starts[key - 1];
  const sorted = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) sorted[starts[keys[i]]++] = rows[i];
  return sorted;
}

/** Orders `rows` by `numbers`, which run parallel to them and are used up. NaN comes last in either direction. */
export function sortByNumbers(rows: Int32Array, numbers: Float64Array, descending: boolean): Int32Array {
  const { length } = rows;
  const words = new Int32Array(numbers.buffer, numbers.byteOffset, length * 2);
  // Turns each double into bits that order as an unsigned integer.
  for (let i = 0; i < length; i++) {
    const isMissing = Number.isNaN(numbers[i]);
    numbers[i] = descending ? 0 - numbers[i] : numbers[i] + 0;
    const sign = words[2 * i + 1] >> 31;
    words[2 * i] = isMissing ? -1 : words[2 * i] ^ sign;
    words[2 * i + 1] = isMissing ? -1 : words[2 * i + 1] ^ (sign | 0x80000000);
  }
  const digits = new Uint16Array(numbers.buffer, numbers.byteOffset, length * 4);
  const keys = new Uint16Array(length);
  let order: Int32Array = new Int32Array(length);
  for (let i = 0; i < length; i++) order[i] = i;
  for (let place = 0; place < 4; place++) {
    for (let i = 0; i < length; i++) keys[i] = digits[order[i] * 4 + place];
    order = sortByCodes(order, keys, 2 ** 16);
  }
  for (let i = 0; i < length; i++) order[i] = rows[order[i]];
  return order;
}
