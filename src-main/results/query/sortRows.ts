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

const DIGIT_BITS = 11;

/**
 * Orders `rows` by `numbers`, which run parallel to them. NaN comes last in either direction. A radix sort orders the
 * nearest single-precision values, and only numbers that share one are then compared.
 */
export function sortByNumbers(rows: Int32Array, numbers: Float64Array, descending: boolean): Int32Array {
  const { length } = rows;
  const direction = descending ? -1 : 1;
  let [keys, order, spareKeys, spareOrder] = Array.from({ length: 4 }, () => new Int32Array(length));
  fillKeys(keys, order, numbers, direction);
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    sortByDigit(keys, order, spareKeys, spareOrder, shift);
    [keys, order, spareKeys, spareOrder] = [spareKeys, spareOrder, keys, order];
  }
  refineTies(keys, order, numbers, direction);
  for (let i = 0; i < length; i++) order[i] = rows[order[i]];
  return order;
}

/** The keys order as unsigned integers. */
function fillKeys(keys: Int32Array, order: Int32Array, numbers: Float64Array, direction: number): void {
  const singles = new Float32Array(keys.buffer);
  for (let i = 0; i < keys.length; i++) {
    // Adding zero makes the two zeros one.
    singles[i] = Math.fround(direction * numbers[i]) + 0;
    keys[i] = Number.isNaN(numbers[i]) ? -1 : keys[i] ^ ((keys[i] >> 31) | 0x80000000);
    order[i] = i;
  }
}

function sortByDigit(
  keys: Int32Array,
  order: Int32Array,
  toKeys: Int32Array,
  toOrder: Int32Array,
  shift: number,
): void {
  const mask = (1 << DIGIT_BITS) - 1;
  const starts = new Int32Array(mask + 2);
  for (let i = 0; i < keys.length; i++) starts[((keys[i] >>> shift) & mask) + 1]++;
  for (let digit = 1; digit <= mask; digit++) starts[digit] += starts[digit - 1];
  for (let i = 0; i < keys.length; i++) {
    const place = starts[(keys[i] >>> shift) & mask]++;
    toKeys[place] = keys[i];
    toOrder[place] = order[i];
  }
}

const SHORT_TIE = 16;

function refineTies(keys: Int32Array, order: Int32Array, numbers: Float64Array, direction: number): void {
  for (let start = 0, end = 1; start < keys.length; start = end++) {
    let isOrdered = true;
    for (; end < keys.length && keys[end] === keys[start]; end++) {
      if (direction * numbers[order[end]] < direction * numbers[order[end - 1]]) isOrdered = false;
    }
    if (isOrdered) continue;
    if (end - start > SHORT_TIE)
      order.subarray(start, end).sort((a, b) => direction * (numbers[a] - numbers[b]) || a - b);
    else {
      for (let i = start + 1; i < end; i++) {
        const moving = order[i];
        let place = i;
        for (; place > start && direction * numbers[order[place - 1]] > direction * numbers[moving]; place--)
          order[place] = order[place - 1];
        order[place] = moving;
      }
    }
  }
}
