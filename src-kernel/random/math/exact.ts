/** The rounding errors of sums and products, which are themselves doubles (Knuth; Dekker and Veltkamp). */

/** `a + b - sum`, where `sum` is the rounded `a + b`. */
export function sumError(a: number, b: number, sum: number): number {
  const partOfB = sum - a;
  return a - (sum - partOfB) + (b - partOfB);
}

/** The leading 26 bits of `x`. Two such numbers multiply exactly. */
export function upperHalf(x: number): number {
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
