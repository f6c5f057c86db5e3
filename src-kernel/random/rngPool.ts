import type { Rng } from './rng.ts';

/** From a component's own RNG numbers to the run's. Numbers past its end map to themselves. */
export type RngMapping = readonly number[];

export const IDENTITY_MAPPING: RngMapping = [];

/** The generators of one run. Each is made when it is first asked for, so a large `num-rngs` costs nothing. */
export class RngPool {
  private generators: (Rng | undefined)[] = [];

  constructor(
    readonly size: number,
    private create: (index: number) => Rng,
    /** Gives the same array to all components that map nothing. */
    readonly mappingFor: (componentPath: string) => RngMapping = () => IDENTITY_MAPPING,
  ) {}

  /** Generator `k` of the run, or with a mapping the one that a component calls `k`. */
  get(k: number, mapping: RngMapping = IDENTITY_MAPPING): Rng {
    const index = k < mapping.length ? mapping[k] : k;
    return this.generators[index] ?? this.seed(k, index);
  }

  /** From now on, the generators are those of `other`. */
  restartAs(other: RngPool): void {
    ({ generators: this.generators, create: this.create } = other);
  }

  /** For the length of `work`, asking for a generator throws `refusal()`. */
  withheld<T>(refusal: () => Error, work: () => T): T {
    const { generators, create } = this;
    this.generators = [];
    this.create = () => {
      throw refusal();
    };
    try {
      return work();
    } finally {
      [this.generators, this.create] = [generators, create];
    }
  }

  private seed(k: number, index: number): Rng {
    if (!(Number.isInteger(index) && index >= 0 && index < this.size)) {
      throw new RangeError(
        `There is no random number generator ${k}: num-rngs is ${this.size}. Raise it, or map this one with **.rng-${k}.`,
      );
    }
    return (this.generators[index] = this.create(index));
  }
}
