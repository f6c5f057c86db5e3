/**
 * A copy that shares no changeable data with the original, for `dup()`. Arrays, maps, sets, typed arrays and plain
 * objects are copied, and so is anything with a `dup()` method. Other objects, such as modules, are shared.
 */
export function copyValue<T>(value: T, copies?: Map<unknown, unknown>): T {
  if (typeof value !== 'object' || value === null) return value;
  if ('dup' in value && typeof value.dup === 'function') return value.dup() as T;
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
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  const copy = remember<Record<string, unknown>>({ ...(value as object) });
  for (const key of Object.keys(copy)) copy[key] = copyValue(copy[key], seen);
  return copy as T;
}
