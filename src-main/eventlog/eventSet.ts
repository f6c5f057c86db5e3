/** A set of event indexes below a fixed size, at one bit each. */
export class EventSet {
  private readonly words: Int32Array;

  constructor(readonly size: number) {
    this.words = new Int32Array(Math.ceil(size / 32));
  }

  has(index: number): boolean {
    return index >= 0 && index < this.size && (this.words[index >>> 5] & (1 << (index & 31))) !== 0;
  }

  add(index: number): void {
    if (index >= 0 && index < this.size) this.words[index >>> 5] |= 1 << (index & 31);
  }
}
