import type { Archive } from './archive.ts';

/** A double can be halved about this often. */
const MAX_DEPTH = 2100;

export interface KSplitCell {
  /** The observations that came before the cell was halved. */
  readonly own: number;
  /** Those, and all in its halves. */
  readonly total: number;
  readonly halves: readonly KSplitCell[] | undefined;
}

export interface SplitCell {
  own: number;
  total: number;
  halves: SplitCell[] | undefined;
}

/** How the file holds a halved cell. Grids are numbered from 1. A half is a count, or minus the number of a grid. */
interface Grid {
  parent: number;
  depth: number;
  total: number;
  own: number;
  halves: number[];
}

export function leaf(count = 0): SplitCell {
  return { own: count, total: count, halves: undefined };
}

export function treeDepth({ halves }: KSplitCell): number {
  return halves ? 1 + Math.max(treeDepth(halves[0]), treeDepth(halves[1])) : 0;
}

export function transferTree(archive: Archive, root: SplitCell | undefined): SplitCell | undefined {
  const present: Grid[] = [];
  if (root) listGrids(root, 0, 0, present);
  archive.count('num_cells', root ? present.length + 1 : 0);
  archive.count('gridv_size', present.length);
  // 4.6 leaves these two undefined while there are no grids.
  const [rootNumber] = archive.numbers('rootgrid', [1]);
  const [count] = archive.numbers('lastgrid', [present.length]);
  if (archive.count('gridv_exists', root ? 1 : 0) === 0) return undefined;

  const grids = new Map<number, Grid>();
  for (let number = 1; number <= count; number++) {
    const grid = present[number - 1] ?? { parent: 0, depth: 0, total: 0, own: 0, halves: [0, 0] };
    archive.comment(`# grid ${number}`);
    grids.set(number, {
      parent: archive.count('parent', grid.parent),
      depth: archive.numbers('reldepth', [grid.depth])[0],
      total: archive.count('total', grid.total),
      own: archive.count('mother', grid.own),
      halves: archive.numbers('cells[0], cells[1]', grid.halves),
    });
  }
  const build = (number: number, depth: number): SplitCell => {
    const grid = grids.get(number);
    archive.require(grids.delete(number) && depth <= MAX_DEPTH, 'The grids do not form a tree.');
    const { own, total, halves } = grid!;
    return { own, total, halves: halves.map((half) => (half < 0 ? build(-half, depth + 1) : leaf(half))) };
  };
  return build(rootNumber, 0);
}

/** Returns the number of the grid that `cell` became. */
function listGrids({ own, total, halves }: SplitCell, parent: number, depth: number, grids: Grid[]): number {
  const grid: Grid = { parent, depth, total, own, halves: [] };
  const number = grids.push(grid);
  grid.halves = halves!.map((half) => (half.halves ? -listGrids(half, number, depth + 1, grids) : half.own));
  return number;
}
