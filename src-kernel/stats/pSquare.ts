import type { Rng } from '../random/rng.ts';
import type { Time } from '../sim/time/simTime.ts';
import type { Archive } from './archive.ts';
import { DensityEstBase } from './densityEstBase.ts';
import { observedNumber } from './observation.ts';

/** What 4.6 saves for a marker that has no height yet. */
const NO_HEIGHT = -1e50;

/**
 * Tracks evenly spaced quantiles without storing the observations: Jain and Chlamtac's P² algorithm. The quantiles
 * are the edges of cells that are all about equally likely.
 */
export class PSquare extends DensityEstBase {
  /** The markers' heights, in rising order. There are `cells + 1` once as many observations have come. */
  private heights: number[] = [];
  /** How many observations lie at or below each marker. */
  private ranks: number[] = [];

  constructor(
    name?: string,
    private cells = 10,
  ) {
    super(name);
    this.positiveCount(cells, 'cells');
    this.firstValues = undefined;
  }

  override collect(value: Time): void {
    if (Number.isNaN(observedNumber(value))) throw this.error('cannot rank NaN');
    super.collect(value);
  }

  /** There is nothing to do: the cells exist from the start. */
  override transform(): void {}

  override merge(): never {
    throw this.error('cannot merge, since it does not keep its observations');
  }

  override clearResult(): void {
    super.clearResult();
    this.firstValues = undefined;
    this.heights = [];
    this.ranks = [];
  }

  getNumCells(): number {
    return Math.max(this.heights.length - 1, 0);
  }

  getBasepoint(k: number): number {
    return this.heights[this.checkedIndex(k, this.heights.length)];
  }

  getCellValue(k: number): number {
    return this.ranks[this.checkedIndex(k, this.getNumCells()) + 1] - (k === 0 ? 0 : this.ranks[k]);
  }

  /** The smallest observation counts as a step of the distribution function, not as density. */
  override getPDF(x: number): number {
    const { heights, ranks } = this;
    const k = this.cellAt(x, 'getPDF');
    if (k < 0 || k === this.getNumCells()) return 0;
    return (ranks[k + 1] - ranks[k]) / (heights[k + 1] - heights[k]) / this.getCount();
  }

  override getCDF(x: number): number {
    const k = this.cellAt(x, 'getCDF');
    return k < 0 ? 0 : this.ranks[k] / this.getCount() + (this.getPDF(x) && this.getPDF(x) * (x - this.heights[k]));
  }

  protected override requireUnused(caller: string): never {
    throw this.error(`needs no range, so ${caller}() does not apply`);
  }

  protected createCells(): void {}

  protected mergeCells(): void {}

  protected collectTransformed(value: number): void {
    const { heights, ranks, cells } = this;
    if (heights.length <= cells) {
      heights.splice(heights.findLastIndex((height) => height < value) + 1, 0, value);
      ranks.push(heights.length);
      return;
    }
    if (value < heights[0]) heights[0] = value;
    if (value > heights[cells]) heights[cells] = value;
    for (let marker = cells; marker > 0 && value <= heights[marker]; marker--) ranks[marker]++;

    const steps = this.getCount() - 1;
    for (let marker = 1; marker < cells; marker++) {
      const lag = 1 + (marker * steps) / cells - ranks[marker];
      if (lag >= 1 && ranks[marker + 1] - ranks[marker] > 1) this.move(marker, 1);
      else if (lag <= -1 && ranks[marker] - ranks[marker - 1] > 1) this.move(marker, -1);
    }
  }

  protected override draw(rng: Rng): number {
    const { heights, ranks } = this;
    if (heights.length === 0) return 0;
    const rank = this.getCount() * rng.doubleRand();
    let upper = 0;
    while (upper < ranks.length - 1 && rank >= ranks[upper]) upper++;
    const lower = heights[Math.max(upper - 1, 0)];
    return rng.doubleRand() * (heights[upper] - lower) + lower;
  }

  protected override transfer(archive: Archive): void {
    super.transfer(archive);
    archive.require(this.isTransformed(), 'A P-square statistic is always transformed.');
    this.cells = archive.count('numcells', this.cells);
    archive.require(this.cells > 0, 'There must be at least one cell.');
    const markers = Math.min(archive.count('numobs', this.getCount()), this.cells + 1);
    // The format numbers the markers from 1.
    const transferMarkers = (label: string, valueAt: (slot: number) => number): number[] => {
      archive.comment(`#= ${label}`);
      return archive.list(this.cells + 2, valueAt).slice(1, markers + 1);
    };
    this.ranks = transferMarkers('n[]', (slot) => this.ranks[slot - 1] ?? slot);
    this.heights = transferMarkers('q[]', (slot) => this.heights[slot - 1] ?? NO_HEIGHT);
  }

  /** Moves a marker by one rank: along the parabola through its neighbours, or straight if that would pass one. */
  private move(marker: number, step: 1 | -1): void {
    const { heights, ranks } = this;
    const height = heights[marker];
    const left = ranks[marker] - ranks[marker - 1];
    const right = ranks[marker + 1] - ranks[marker];
    const rise = ((left + step) * (heights[marker + 1] - height)) / right;
    const fall = ((right - step) * (height - heights[marker - 1])) / left;
    const curved = height + (step / (left + right)) * (rise + fall);
    const fits = curved > heights[marker - 1] && curved < heights[marker + 1];
    heights[marker] = fits ? curved : height + (heights[marker + step] - height) / (step > 0 ? right : left);
    ranks[marker] += step;
  }
}
