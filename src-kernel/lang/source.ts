export interface LineAndColumn {
  readonly line: number;
  readonly column: number;
}

/** The decoded text of one file. Offsets everywhere count UTF-16 units of this text. */
export class SourceFile {
  private lineStarts: number[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  /** Lines and columns count from 1. */
  positionAt(offset: number): LineAndColumn {
    const starts = (this.lineStarts ??= findLineStarts(this.text));
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  }
}

export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Location extends Span {
  readonly source: SourceFile;
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (const match of text.matchAll(/\r\n?|\n/g)) starts.push(match.index + match[0].length);
  return starts;
}
