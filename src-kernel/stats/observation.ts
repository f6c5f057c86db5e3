import { ModelError } from '../sim/errors.ts';
import { SimTime, type Time } from '../sim/time/simTime.ts';

/** Runs are not type-checked, and `Number()` alone would read the text that `total += time` makes as a wrong figure. */
export function observedNumber(value: Time | boolean): number {
  return typeof value === 'number' ? value : converted(value);
}

function converted(value: unknown): number {
  if (value instanceof SimTime) return value.dbl();
  if (typeof value === 'boolean' || typeof value === 'bigint') return Number(value);
  const what = typeof value === 'string' ? `the text "${value}". To add a SimTime, use plus() or dbl()` : String(value);
  throw new ModelError(`A result must be a number or a time, but got ${what}.`);
}
