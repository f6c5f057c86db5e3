import { Moments } from '../samples/moments.ts';

export interface Estimate {
  readonly mean: number;
  /** Of the confidence interval. NaN below two values. */
  readonly halfWidth: number;
  readonly count: number;
}

/** The mean of independent observations, with its Student-t interval. NaN is left out. */
export function estimateMean(values: ArrayLike<number>, confidence: number): Estimate {
  const { count, mean, stddev } = Moments.of(values);
  const halfWidth = count > 1 ? (studentCritical(confidence, count - 1) * stddev) / Math.sqrt(count) : NaN;
  return { mean, halfWidth, count };
}

const criticalValues = new Map<string, number>();

/** The t for which Student's distribution has `confidence` between -t and t. */
export function studentCritical(confidence: number, degrees: number): number {
  const key = `${confidence} ${degrees}`;
  if (!criticalValues.has(key)) {
    let [low, high] = [0, Math.PI / 2];
    for (let step = 0; step < 60; step++) {
      const middle = (low + high) / 2;
      if (centralProbability(middle, degrees) < confidence) low = middle;
      else high = middle;
    }
    criticalValues.set(key, Math.sqrt(degrees) * Math.tan(low));
  }
  return criticalValues.get(key)!;
}

/** With t = sqrt(degrees) tan(angle), the probability between -t and t is a finite series in the angle's cosine. */
function centralProbability(angle: number, degrees: number): number {
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  const isOdd = degrees % 2 === 1;
  let sum = 0;
  for (let power = isOdd ? 1 : 0, term = isOdd ? cosine : 1; power <= degrees - 2; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return isOdd ? (angle + sine * sum) / (Math.PI / 2) : sine * sum;
}
