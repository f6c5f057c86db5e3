/** A copy of the same class. Arrays and plain objects in its fields are copied too; other objects are shared. */
export function copyOf<T extends object>(original: T): T {
  const copy = Object.create(Object.getPrototypeOf(original));
  for (const [field, value] of Object.entries(original)) copy[field] = copyData(value);
  return copy;
}

function copyData(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyData);
  const isPlain = typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
  return isPlain ? copyOf(value) : value;
}
