import type { Time, TimeInterval } from '../lang/ini/options.ts';

const MAX_TICKS = 2n ** 63n - 1n;

/** The stretches of simulation time in which something is recorded. Both ends of each count. */
export class Intervals {
  /** For each interval: the signed high and the unsigned low word of its start, then those of its end. */
  private readonly bounds: number[];

  constructor(intervals: readonly TimeInterval[], scaleExponent: number) {
    this.bounds = intervals
      .flatMap(({ from, to }) => [from ? ticks(from, scaleExponent) : 0n, to ? ticks(to, scaleExponent) : MAX_TICKS])
      .flatMap((bound) => [Number(bound >> 32n), Number(BigInt.asUintN(32, bound))]);
  }

  contains(hi: number, lo: number): boolean {
    const { bounds } = this;
    const low = lo >>> 0;
    for (let i = 0; i < bounds.length; i += 4) {
      const started = hi > bounds[i] || (hi === bounds[i] && low >= bounds[i + 1]);
      if (started && (hi < bounds[i + 2] || (hi === bounds[i + 2] && low <= bounds[i + 3]))) return true;
    }
    return false;
  }
}

function ticks({ decimal }: Time, scaleExponent: number): bigint {
  const [whole, fraction = ''] = decimal.split('.');
  return BigInt(whole + fraction.padEnd(-scaleExponent, '0').slice(0, -scaleExponent));
}
