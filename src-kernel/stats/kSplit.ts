import type { Rng } from '../random/rng.ts';
import type { Archive } from './archive.ts';
import { DensityEstBase } from './densityEstBase.ts';
import { leaf, type KSplitCell, type SplitCell, transferTree, treeDepth } from './kSplitTree.ts';

/** Whether a cell with `count` observations should be halved. The two halves of the whole range have depth 0. */
export type SplitCriterion = (count: number, depth: number) => boolean;

/**
 * How a halved cell hands the `inherited` observations down, whose places it does not know: evenly (0), in proportion
 * to the `later` ones that fell into its halves (1), or in between.
 */
export type DivisionRule = (inherited: number, later: number) => number;

/** A histogram that halves its cells where observations crowd, and doubles its range to reach outliers. */
export class KSplit extends DensityEstBase {
  static critFuncConst(limit = 20): SplitCriterion {
    return (count) => count >= limit;
  }

  static critFuncDepth(limit = 4, growth = 2): SplitCriterion {
    const limits = [limit];
    return (count, depth) => {
      while (limits.length <= depth) limits.push(limits[limits.length - 1] * growth);
      return count >= limits[depth];
    };
  }

  static divFuncConst(lambda = 0.5): DivisionRule {
    return () => lambda;
  }

  /** Trusts the proportions fully once there are `factor` times as many later observations as inherited ones. */
  static divFuncBabak(factor: number): DivisionRule {
    return (inherited, later) => Math.min(later / (factor * inherited), 1);
  }

  private root: SplitCell | undefined = undefined;
  private shouldSplit = KSplit.critFuncDepth();
  private proportionality = KSplit.divFuncConst();
  private extendsRange = true;
  /** The leaves from left to right, worked out when asked for. */
  private flattened: { edges: number[]; values: number[] } | undefined = undefined;

  setCritFunc(criterion: SplitCriterion): void {
    this.shouldSplit = criterion;
  }

  setDivFunc(rule: DivisionRule): void {
    this.proportionality = rule;
    this.flattened = undefined;
  }

  /** When off, observations outside the range count as underflows and overflows. */
  rangeExtension(enabled: boolean): void {
    this.extendsRange = enabled;
  }

  /** The tree of cells, once there is one. */
  getRootCell(): KSplitCell | undefined {
    return this.root;
  }

  getTreeDepth(cell: KSplitCell | undefined = this.root): number {
    return cell ? treeDepth(cell) : 0;
  }

  getNumCells(): number {
    return this.leaves().values.length;
  }

  getBasepoint(k: number): number {
    const { edges } = this.leaves();
    return edges[this.checkedIndex(k, edges.length)];
  }

  /** An estimate, so seldom a whole number. */
  getCellValue(k: number): number {
    const { values } = this.leaves();
    return values[this.checkedIndex(k, values.length)];
  }

  override merge(): never {
    throw this.error('cannot merge, since its cells follow its own observations');
  }

  override clearResult(): void {
    super.clearResult();
    this.root = this.flattened = undefined;
  }

  /** The first values shape the tree, and are then counted afresh, so that each ends up in a leaf. */
  protected createCells(firstValues: readonly number[]): void {
    this.root = { own: 0, total: 0, halves: [leaf(), leaf()] };
    for (const value of firstValues) this.collectTransformed(value);
    const empty = (cell: SplitCell): void => {
      cell.own = cell.total = 0;
      cell.halves?.forEach(empty);
    };
    empty(this.root);
    for (const value of firstValues) if (this.covers(value)) this.insert(value, false);
    this.flattened = undefined;
  }

  protected collectTransformed(value: number): void {
    this.flattened = undefined;
    if (this.covers(value)) return this.insert(value, true);
    if (this.extendsRange && Number.isFinite(value)) this.extendRangeTo(value);
    if (this.covers(value)) this.insert(value, false);
    else if (value >= this.rangeMax) this.overflows++;
    else this.underflows++;
  }

  protected mergeCells(): void {}

  protected override drawRank(rng: Rng, count: number): number {
    return rng.doubleRand() * count;
  }

  protected override transfer(archive: Archive): void {
    super.transfer(archive);
    this.root = transferTree(archive, this.root);
    archive.require(this.isTransformed() === (this.root !== undefined), 'Only a transformed k-split has grids.');
    this.flattened = undefined;
  }

  private covers(value: number): boolean {
    return value >= this.rangeMin && value < this.rangeMax;
  }

  private extendRangeTo(value: number): void {
    while (!this.covers(value)) {
      const root = this.root!;
      const width = this.rangeMax - this.rangeMin;
      if (!(width > 0 && width < Number.MAX_VALUE / 4)) return;
      const downwards = value < this.rangeMin;
      if (downwards) this.rangeMin -= width;
      else this.rangeMax += width;
      this.root = { own: 0, total: root.total, halves: downwards ? [leaf(), root] : [root, leaf()] };
    }
  }

  private insert(value: number, maySplit: boolean): void {
    let cell = this.root!;
    let lower = this.rangeMin;
    let width = this.rangeMax - lower;
    for (let depth = -1; ; depth++) {
      cell.total++;
      width /= 2;
      if (cell.halves === undefined) {
        const canHalve = lower + width > lower;
        if (!(maySplit && canHalve && this.shouldSplit(cell.own, depth))) break;
        cell.halves = [leaf(), leaf()];
        maySplit = false;
      }
      const isUpper = value - lower >= width;
      if (isUpper) lower += width;
      cell = cell.halves[isUpper ? 1 : 0];
    }
    cell.own++;
  }

  private leaves(): { edges: number[]; values: number[] } {
    if (this.flattened) return this.flattened;
    const edges: number[] = [];
    const values: number[] = [];
    const visit = (cell: SplitCell, lower: number, width: number, estimate: number): void => {
      if (!cell.halves) {
        edges.push(lower);
        values.push(estimate);
        return;
      }
      const later = cell.total - cell.own;
      const lambda = later > 0 && estimate > 0 ? this.proportionality(estimate, later) : 0;
      cell.halves.forEach((half, side) => {
        const proportional = lambda === 0 ? 0 : lambda * ((estimate * half.total) / later);
        visit(half, lower + (side * width) / 2, width / 2, half.own + (1 - lambda) * (estimate / 2) + proportional);
      });
    };
    if (this.root) {
      visit(this.root, this.rangeMin, this.rangeMax - this.rangeMin, 0);
      edges.push(this.rangeMax);
    }
    return (this.flattened = { edges, values });
  }
}
