import type { Archive } from './archive.ts';
import { HistogramBase } from './histogramBase.ts';

/** In the order of their numbers in a saved statistic. */
const LAYOUTS = ['equiprobable', 'manual', 'equiprobableIntegers'] as const;

/** Where the edges come from: `addBinBound`, or the first observations, shared out as equally as they can be. */
export type CellLayout = (typeof LAYOUTS)[number];

/** A histogram whose cells differ in size. */
export class VarHistogram extends HistogramBase {
  private edges: number[] = [];

  constructor(
    name?: string,
    private maxCells = 11,
    private layout: CellLayout = 'equiprobable',
  ) {
    super(name);
    this.rangeMode = 'none';
    if (layout !== 'manual' && !(Number.isInteger(maxCells) && maxCells >= 2)) {
      throw this.error(`needs at least two cells, not ${maxCells}`);
    }
  }

  /** Edges may come in any order. */
  addBinBound(x: number): void {
    this.requireNoCells('addBinBound');
    if (this.layout !== 'manual') throw this.error(`places its own edges. Create it with the layout 'manual'`);
    if (Number.isNaN(x)) throw this.error('cannot have an edge at NaN');
    if (!this.edges.includes(x)) this.edges.splice(this.edges.findLastIndex((edge) => edge < x) + 1, 0, x);
    this.numCells = this.edges.length - 1;
  }

  getBasepoint(k: number): number {
    return this.edges[this.checkedIndex(k, this.edges.length)];
  }

  /** Edges that were added by hand stay. */
  override clearResult(): void {
    super.clearResult();
    this.rangeMode = 'none';
    if (this.layout !== 'manual') this.edges = [];
    this.numCells = this.edges.length - 1;
  }

  protected placeEdges(firstValues: readonly number[]): void {
    this.edges = this.layout === 'manual' ? this.edgesOverRange() : this.equiprobableEdges(firstValues);
    this.numCells = this.edges.length - 1;
    this.rangeMin = this.edges[0];
    this.rangeMax = this.edges[this.numCells];
  }

  protected collectTransformed(value: number): void {
    const { edges } = this;
    let cell = 0;
    let above = this.numCells;
    if (!(value >= edges[cell])) this.underflows++;
    else if (value >= edges[above]) this.overflows++;
    else {
      while (above - cell > 1) {
        const middle = (cell + above) >> 1;
        if (value < edges[middle]) above = middle;
        else cell = middle;
      }
      this.counts[cell]++;
    }
  }

  protected override transfer(archive: Archive): void {
    super.transfer(archive);
    this.layout = LAYOUTS[archive.count('transform_type', LAYOUTS.indexOf(this.layout))];
    archive.require(this.layout !== undefined, 'There is no such transform type.');
    const room = archive.count('max_num_cells', Math.max(this.maxCells, this.numCells));
    archive.require(room >= this.numCells, 'There are more cells than this allows.');
    this.maxCells = room;
    const listed = archive.count('bin_bounds[] exists', Number(this.edges.length > 0)) !== 0;
    // The format has a line for every edge that there could be.
    this.edges = listed ? archive.list(room + 1, (k) => this.edges[k] ?? 0).slice(0, this.numCells + 1) : [];
    const rising = this.edges.every((edge, k) => k === 0 || edge >= this.edges[k - 1]);
    archive.require(rising && this.edges.length === this.numCells + 1, 'The cells need edges, in rising order.');
  }

  private edgesOverRange(): number[] {
    const { rangeMin, rangeMax, edges } = this;
    if (this.rangeMode === 'none') {
      if (edges.length < 2) throw this.error('needs at least two edges: call addBinBound()');
      return edges;
    }
    if (edges.some((edge) => edge < rangeMin || edge > rangeMax)) {
      throw this.error(`has edges outside its range, ${rangeMin}..${rangeMax}`);
    }
    return [...new Set([rangeMin, ...edges, rangeMax])];
  }

  private equiprobableEdges(firstValues: readonly number[]): number[] {
    if (this.rangeMode !== 'none') throw this.error(`takes a range only with the layout 'manual'`);
    const sorted = Float64Array.from(firstValues.filter(Number.isFinite)).sort();
    if (sorted.length === 0) return [0, 1];
    const share = sorted.length / this.maxCells;
    const edges = [sorted[0]];
    for (let start = 0; edges.length < this.maxCells;) {
      // A cell ends where it has its share and the cells so far have theirs, but never among equal values.
      let end = Math.trunc(Math.max(start + share, edges.length * share));
      while (end < sorted.length && sorted[end] === sorted[start]) end++;
      if (end >= sorted.length) break;
      start = sorted.indexOf(sorted[end], start);
      edges.push(sorted[start]);
    }
    // An upper edge is not part of its cell, so the last one must lie past the largest value.
    const largest = sorted[sorted.length - 1];
    const margin = this.layout === 'equiprobableIntegers' ? 1 : (largest - sorted[0]) * 1e-6 || 1;
    return [...edges, largest + Math.max(margin, Math.abs(largest) * Number.EPSILON)];
  }
}
