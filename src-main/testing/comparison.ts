// Whether two samples may come from one normal distribution.
import { studentCritical } from '../results/compute/confidence.ts';
import type { Moments } from '../results/samples/moments.ts';

/** Welch's t-test, which does not take the variances to be equal. */
export function meansDiffer(a: Moments, b: Moments, confidence: number): boolean {
  const [first, second] = [a, b].map(({ stddev, count }) => stddev ** 2 / count);
  if (first + second === 0) return a.mean !== b.mean;
  const degrees = (first + second) ** 2 / (first ** 2 / (a.count - 1) + second ** 2 / (b.count - 1));
  return (
    Math.abs(a.mean - b.mean) > studentCritical(confidence, Math.floor(degrees + 1e-9)) * Math.sqrt(first + second)
  );
}

/** The F-test, on both sides. */
export function variancesDiffer(a: Moments, b: Moments, confidence: number): boolean {
  if (a.stddev === 0 || b.stddev === 0) return a.stddev !== b.stddev;
  const below = fisherProbability((a.stddev / b.stddev) ** 2, a.count - 1, b.count - 1);
  return 2 * Math.min(below, 1 - below) < 1 - confidence;
}

/**
 * The probability that F with those whole degrees of freedom is at most `ratio`. It is the incomplete beta function
 * I(x; m/2, n/2), which has a closed form for degrees of 1 and 2 and a recurrence that raises either by 2.
 */
export function fisherProbability(ratio: number, m: number, n: number): number {
  const x = (m * ratio) / (m * ratio + n);
  let [a, b] = [m, n].map((degrees): number => (degrees % 2 === 1 ? 0.5 : 1));
  let sum = b === 1 ? x ** a : a === 1 ? 1 - Math.sqrt(1 - x) : (2 / Math.PI) * Math.asin(Math.sqrt(x));
  // Of x^a (1-x)^b / B(a, b), which underflows on the way for large samples.
  let logTerm = a * Math.log(x) + b * Math.log1p(-x) - Math.log(a + b === 1 ? Math.PI : 1 / (a * b));
  for (; a < m / 2; a++) {
    sum -= Math.exp(logTerm) / a;
    logTerm += Math.log((x * (a + b)) / a);
  }
  for (; b < n / 2; b++) {
    sum += Math.exp(logTerm) / b;
    logTerm += Math.log(((1 - x) * (a + b)) / b);
  }
  return sum;
}
