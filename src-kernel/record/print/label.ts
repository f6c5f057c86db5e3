/** Text that is written again and again, encoded once into little-endian words. */
export class Label {
  readonly size: number;
  readonly first: number;
  readonly second: number;
  readonly rest: readonly number[];

  constructor(text: string | Buffer) {
    this.size = Buffer.byteLength(text);
    const bytes = Buffer.concat([Buffer.from(text)], this.size + 8);
    const words = Array.from({ length: Math.max(2, Math.ceil(this.size / 4)) }, (_, i) => bytes.readInt32LE(4 * i));
    this.first = words[0];
    this.second = words[1];
    this.rest = words.slice(2);
  }
}

/** Writes like the functions of digits.ts. It may scribble seven bytes past the end that it returns. */
export function putLabel(view: DataView, at: number, label: Label): number {
  view.setInt32(at, label.first, true);
  view.setInt32(at + 4, label.second, true);
  if (label.size > 8) putWords(view, at + 8, label.rest);
  return at + label.size;
}

function putWords(view: DataView, at: number, words: readonly number[]): void {
  for (let i = 0; i < words.length; i++) view.setInt32(at + 4 * i, words[i], true);
}
