/** The rounding errors of sums and products, which are themselves doubles (Knuth; Dekker and Veltkamp). */

/** `a + b - sum`, where `sum` is the rounded `a + b`. */
export function sumError(a: number, b: number, sum: number): number {
  const partOfB = sum - a;
  return a - (sum - partOfB) + (b - partOfB);
}

/** The leading 26 bits of `x`. Two such numbers multiply exactly. */
function upperHalf(x: number): number {
  const spread = x * 134217729;
  return spread - (spread - x);
}

/** `a * b - product`, where `product` is the rounded `a * b`. */
export function productError(a: number, b: number, product: number): number {
  const aUpper = upperHalf(a);
  const bUpper = upperHalf(b);
  const aLower = a - aUpper;
  const bLower = b - bUpper;
  return aUpper * bUpper - product + aUpper * bLower + aLower * bUpper + aLower * bLower;
}

/** A function that works to more than a double's precision returns the rounded result and leaves the rest here. */
export const rest = new Float64Array(1);

/** Returns `large + small`, and leaves what rounding lost in `rest`. */
export function withRest(large: number, small: number): number {
  const sum = large + small;
  rest[0] = large - sum + small;
  return sum;
}

const bits = new DataView(new ArrayBuffer(8));

/** The sign, the exponent and the first 20 bits of the fraction. */
export function highWordOf(x: number): number {
  bits.setFloat64(0, x, true);
  return bits.getInt32(4, true);
}

const POWERS_OF_TWO = new Float64Array(2047);
POWERS_OF_TWO[1023] = 1;
for (let k = 1; k <= 1023; k++) POWERS_OF_TWO[1023 - k] = 1 / (POWERS_OF_TWO[1023 + k] = 2 * POWERS_OF_TWO[1022 + k]);

/** For `k` from -1023 to 1023. */
export function powerOfTwo(k: number): number {
  return POWERS_OF_TWO[k + 1023];
}
