import { ModelError } from '../errors.ts';

/** The length of a tick: `10^exponent` seconds. There is one object per exponent. */
export interface TimeScale {
  readonly exponent: number;
  readonly ticksPerSecond: number;
  /** 4.6 multiplies by this instead of dividing, which can differ in the last bit. */
  readonly secondsPerTick: number;
}

const scales: readonly TimeScale[] = Array.from({ length: 19 }, (_, digits) => {
  const ticksPerSecond = Number(`1e${digits}`);
  return { exponent: 0 - digits, ticksPerSecond, secondsPerTick: 1 / ticksPerSecond };
});

export function timeScale(exponent: number): TimeScale {
  const scale = scales[0 - exponent] as TimeScale | undefined;
  if (!scale) throw new ModelError(`The time scale must be a whole number from -18 to 0, not ${exponent}.`);
  return scale;
}

export const picoseconds = timeScale(-12);
