/** Remembers the most recently used results of a function. */
export class Recent<Key, Value> {
  private readonly values = new Map<Key, Value>();
  private newest?: { key: Key; value: Value };

  constructor(
    private readonly capacity: number,
    private readonly compute: (key: Key) => Value,
  ) {}

  get(key: Key): Value {
    if (this.newest?.key === key) return this.newest.value;
    const value = this.values.get(key) ?? this.compute(key);
    this.values.delete(key);
    this.values.set(key, value);
    if (this.values.size > this.capacity) this.values.delete(this.values.keys().next().value as Key);
    this.newest = { key, value };
    return value;
  }

  clear(): void {
    this.values.clear();
    this.newest = undefined;
  }
}
