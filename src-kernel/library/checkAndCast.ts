import { classNameOf } from '../sim/className.ts';
import { ModelError } from '../sim/errors.ts';

/** The value as an instance of `type`. Unlike `as`, it fails the run if that is not what it is. */
export function checkAndCast<T>(value: unknown, type: { readonly prototype: T; readonly name: string }): T {
  if (value instanceof (type as unknown as new () => T)) return value;
  const found = typeof value === 'object' && value ? `an instance of ${classNameOf(value)}` : String(value);
  throw new ModelError(`Expected an instance of ${classNameOf(type.prototype as object)}, but got ${found}.`);
}
