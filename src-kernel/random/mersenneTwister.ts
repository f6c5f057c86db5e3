import { log } from './math/index.ts';
import { Rng } from './rng.ts';

const WORDS = 624;
const SHIFT = 397;
const NO_LOGS = new Float64Array(0);

/** MT19937, by Matsumoto and Nishimura, with their seeding of 2002. */
export class MersenneTwister extends Rng {
  private readonly state = new Int32Array(WORDS);
  /** The state, tempered a block at a time so that a draw is one load. */
  private readonly output = new Uint32Array(WORDS);
  /** What `_logRand()` makes of each word of the output, if it took enough of the block before. */
  private logs = NO_LOGS;
  private logsTaken = 0;
  private index = WORDS;
  /** Added to `index`, gives the numbers drawn. */
  private drawnOffset = -WORDS;

  /** Only the low 32 bits of the seed count. */
  constructor(seed: number) {
    super();
    let word = seed | 0;
    for (let i = 0; i < WORDS; i++) {
      this.state[i] = word;
      word = (Math.imul(1812433253, word ^ (word >>> 30)) + i + 1) | 0;
    }
  }

  intRandMax(): number {
    return 0xffffffff;
  }

  getNumbersDrawn(): number {
    return this.drawnOffset + this.index;
  }

  override doubleRand(): number {
    return this.next() * (1 / 4294967296);
  }

  override doubleRandNonz(): number {
    return (this.next() + 0.5) * (1 / 4294967296);
  }

  /** @internal */
  override _logRand(): number {
    if (this.index === WORDS) this.refill();
    this.logsTaken++;
    return this.logs !== NO_LOGS ? this.logs[this.index++] : +super._logRand();
  }

  protected next(): number {
    if (this.index === WORDS) this.refill();
    return this.output[this.index++];
  }

  /** Counts as one draw, however many words it rejects. */
  protected override nextBelow(n: number): number {
    const drawn = this.getNumbersDrawn();
    const value = super.nextBelow(n);
    this.drawnOffset = drawn + 1 - this.index;
    return value;
  }

  private refill(): void {
    'no inline';
    const { state, output } = this;
    for (let i = 0; i < WORDS; i++) {
      const joined = (state[i] & -0x80000000) | (state[i === WORDS - 1 ? 0 : i + 1] & 0x7fffffff);
      const far = state[i < WORDS - SHIFT ? i + SHIFT : i + SHIFT - WORDS];
      let word = far ^ (joined >>> 1) ^ (-(joined & 1) & 0x9908b0df);
      state[i] = word;
      word ^= word >>> 11;
      word ^= (word << 7) & 0x9d2c5680;
      word ^= (word << 15) & 0xefc60000;
      output[i] = word ^ (word >>> 18);
    }
    this.index = 0;
    this.drawnOffset += WORDS;
    // The processor overlaps logarithms that come in a row. A subclass may have changed what they are taken of.
    if (this.logsTaken > WORDS / 3 && this.constructor === MersenneTwister) this.takeLogs();
    else this.logs = NO_LOGS;
    this.logsTaken = 0;
  }

  private takeLogs(): void {
    if (this.logs === NO_LOGS) this.logs = new Float64Array(WORDS);
    const { logs, output } = this;
    for (let i = 0; i < WORDS; i++) logs[i] = log(1 - output[i] * (1 / 4294967296));
  }
}
