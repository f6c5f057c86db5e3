import { overlap, type Rect } from './geometry.ts';

const cellSize = 128;
const maxCells = 64;

/** Rectangles, filed by the cells of a grid, so that a test for overlap looks only at those nearby. */
export class Obstacles {
  private readonly cells = new Map<number, Rect[]>();
  private readonly all: Rect[] = [];
  /** Those that would fill too many cells. */
  private readonly large: Rect[] = [];

  add(rect: Rect): void {
    const keys = cellsOf(rect);
    this.all.push(rect);
    if (!keys) this.large.push(rect);
    for (const key of keys ?? []) {
      if (!this.cells.has(key)) this.cells.set(key, []);
      this.cells.get(key)!.push(rect);
    }
  }

  touches(rect: Rect): boolean {
    const hits = (others?: readonly Rect[]): boolean => others?.some((other) => overlap(rect, other)) ?? false;
    const keys = cellsOf(rect);
    return keys ? hits(this.large) || keys.some((key) => hits(this.cells.get(key))) : hits(this.all);
  }
}

/** Distant cells may share a key, which costs only time. */
function cellsOf({ x, y, width, height }: Rect): number[] | undefined {
  const cell = (at: number): number => Math.floor(at / cellSize);
  const [left, right, top, bottom] = [cell(x), cell(x + width), cell(y), cell(y + height)];
  if ((right - left + 1) * (bottom - top + 1) > maxCells) return undefined;
  const keys: number[] = [];
  for (let row = top; row <= bottom; row++)
    for (let column = left; column <= right; column++) keys.push((row << 12) ^ column);
  return keys;
}
