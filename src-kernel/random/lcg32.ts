import { Rng } from './rng.ts';

export const LCG32_MODULUS = 0x7fffffff;
export const LCG32_AUTOMATIC_SEEDS = 256;
const MULTIPLIER = 16807;

/** Park and Miller's minimal standard generator. Its period is only 2^31 - 2. */
export class LCG32 extends Rng {
  private state: number;
  private drawn = 0;

  constructor(seed: number) {
    super();
    this.state = ((seed % LCG32_MODULUS) + LCG32_MODULUS) % LCG32_MODULUS;
    if (!Number.isInteger(this.state) || this.state === 0) {
      throw new RangeError(`LCG32 needs a seed from 1 to ${LCG32_MODULUS - 1}, but got ${seed}.`);
    }
  }

  intRandMax(): number {
    return LCG32_MODULUS - 2;
  }

  getNumbersDrawn(): number {
    return this.drawn;
  }

  protected next(): number {
    this.drawn++;
    const product = this.state * MULTIPLIER;
    this.state = product - Math.floor(product / LCG32_MODULUS) * LCG32_MODULUS;
    return this.state - 1;
  }
}

/** Automatic seeds lie 2^23 steps apart in the sequence that starts at 1, which spreads them over its period. */
export function automaticLcg32Seed(index: number): number {
  const modulus = BigInt(LCG32_MODULUS);
  let stride = BigInt(MULTIPLIER);
  for (let doublings = 0; doublings < 23; doublings++) stride = (stride * stride) % modulus;
  let seed = 1n;
  for (let left = index & (LCG32_AUTOMATIC_SEEDS - 1); left > 0; left--) seed = (seed * stride) % modulus;
  return Number(seed);
}
