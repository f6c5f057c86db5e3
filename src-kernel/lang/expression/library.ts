import type { Dialect } from '../dialect.ts';
import type { Signature } from './signature.ts';
import { STRING_FUNCTIONS } from './strings.ts';
import type { Implementation } from './term.ts';

/** The functions that expressions may call. Each network has its own. */
export interface Library {
  readonly dialect: Dialect;
  /**
   * By name. Random functions take a generator first; `network` and custom ones take the scope first.
   * Built-in functions get bare numbers. Custom ones get tagged values for `quantity` and `any`.
   */
  readonly implementations: ReadonlyMap<string, Implementation>;
  /** Functions that the model defines. They hide built-in ones of the same name. */
  readonly custom: ReadonlyMap<string, Signature>;
  /** Generator `k` of whichever component is at work. */
  readonly rng?: (k: number) => unknown;
}

const { sin, cos, tan, asin, acos, atan, atan2, ceil, floor, exp, pow, sqrt, hypot, log, log10, abs } = Math;

/** What can be evaluated without a network. */
export const PURE_FUNCTIONS: ReadonlyMap<string, Implementation> = new Map(
  Object.entries({
    ...{ sin, cos, tan, asin, acos, atan, atan2, ceil, floor, exp, pow, sqrt, hypot, log, log10 },
    ...STRING_FUNCTIONS,
    fabs: abs,
    fmod: (x: number, y: number) => x % y,
  }),
);

export function pureLibrary(dialect: Dialect): Library {
  return { dialect, implementations: PURE_FUNCTIONS, custom: new Map() };
}
