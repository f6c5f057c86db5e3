import { ModelError } from '../errors.ts';

interface Copyable<T> {
  dup(): T;
}

const beingCopied: unknown[] = [];

/**
 * A copy that shares no changeable data with the original, for `dup()`. Arrays, maps, sets, typed arrays and plain
 * objects are copied, and so is anything with a `dup()` method. Other objects, such as modules, are shared.
 */
export function copyValue<T>(value: T, copies?: Map<unknown, unknown>): T {
  if (typeof value !== 'object' || value === null) return value;
  if ('dup' in value && typeof value.dup === 'function') return duplicate(value as T & Copyable<T>);
  if (ArrayBuffer.isView(value))
    return (value instanceof DataView ? value : Uint8Array.prototype.slice.call(value)) as T;
  const seen = copies ?? new Map<unknown, unknown>();
  if (seen.has(value)) return seen.get(value) as T;
  const remember = <Copy>(copy: Copy): Copy => (seen.set(value, copy), copy);
  if (Array.isArray(value)) {
    const copy = remember<unknown[]>([]);
    for (const item of value) copy.push(copyValue(item, seen));
    return copy as T;
  }
  if (value instanceof Map) {
    const copy = remember(new Map());
    for (const [key, item] of value) copy.set(key, copyValue(item, seen));
    return copy as T;
  }
  if (value instanceof Set) return remember(new Set(value)) as T;
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype !== Object.prototype && prototype !== null) return value;
  const copy = remember<Record<string, unknown>>(prototype ? { ...value } : Object.assign(Object.create(null), value));
  for (const key of Object.keys(copy)) copy[key] = copyValue(copy[key], seen);
  return copy as T;
}

function duplicate<T>(value: Copyable<T>): T {
  if (beingCopied.includes(value)) {
    throw new ModelError(
      `Cannot copy ${String(value)}, whose fields lead back to it. Keep such a reference in setContextPointer().`,
    );
  }
  beingCopied.push(value);
  try {
    return value.dup();
  } finally {
    beingCopied.pop();
  }
}
