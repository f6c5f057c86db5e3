import type { Rng } from '../random/rng.ts';
import type { Time } from '../sim/time/simTime.ts';
import type { Archive } from './archive.ts';
import { observedNumber } from './observation.ts';
import type { Statistic } from './statistic.ts';
import { StdDev } from './stdDev.ts';

/** In the order of their numbers in a saved statistic. */
const RANGE_MODES = ['auto', 'autoLower', 'autoUpper', 'fixed', 'none'] as const;
const FIRST_VALUES = 100;
const EXTENSION = 2;

export interface CellInfo {
  readonly lower: number;
  readonly upper: number;
  readonly value: number;
  /** The density in the cell. */
  readonly relativeFreq: number;
}

/**
 * Estimates a distribution by counting observations in cells. Unless the range is given, the first observations are
 * kept until there are enough to lay the cells out; that step is `transform`.
 */
export abstract class DensityEstBase extends StdDev {
  protected rangeMode: (typeof RANGE_MODES)[number] = 'auto';
  protected rangeMin = 0;
  protected rangeMax = 0;
  protected underflows = 0;
  protected overflows = 0;
  /** Undefined once the cells are laid out. */
  protected firstValues: number[] | undefined = [];
  private numFirstVals = FIRST_VALUES;
  private extension = EXTENSION;

  setRange(lower: number, upper: number): void {
    if (!(lower < upper && Number.isFinite(upper - lower)))
      throw this.error(`cannot have the range ${lower}..${upper}`);
    this.requireUnused('setRange');
    this.rangeMode = 'fixed';
    this.rangeMin = lower;
    this.rangeMax = upper;
  }

  /** The range becomes that of the first `numFirstVals` observations, made `rangeExtFactor` times as wide. */
  setRangeAuto(numFirstVals = FIRST_VALUES, rangeExtFactor = EXTENSION): void {
    this.requireUnused('setRangeAuto');
    if (!(rangeExtFactor > 0)) throw this.error(`needs a positive range extension factor, not ${rangeExtFactor}`);
    this.setNumFirstVals(numFirstVals);
    this.extension = rangeExtFactor;
    this.rangeMode = 'auto';
  }

  setRangeAutoLower(upper: number, numFirstVals?: number, rangeExtFactor?: number): void {
    this.setRangeAuto(numFirstVals, rangeExtFactor);
    this.rangeMode = 'autoLower';
    this.rangeMax = upper;
  }

  setRangeAutoUpper(lower: number, numFirstVals?: number, rangeExtFactor?: number): void {
    this.setRangeAuto(numFirstVals, rangeExtFactor);
    this.rangeMode = 'autoUpper';
    this.rangeMin = lower;
  }

  setNumFirstVals(numFirstVals: number): void {
    this.requireUnused('setNumFirstVals');
    this.numFirstVals = this.positiveCount(numFirstVals, 'first values');
  }

  getNumFirstVals(): number {
    return this.numFirstVals;
  }

  getRangeExtensionFactor(): number {
    return this.extension;
  }

  override collect(observation: Time): void {
    const value = observedNumber(observation);
    if (this.firstValues !== undefined && this.rangeMode === 'fixed') this.transform();
    this.accumulate(value);
    if (this.firstValues === undefined) this.collectTransformed(value);
    else if (this.firstValues.push(value) >= this.numFirstVals) this.transform();
    this.notifyDetections(value);
  }

  isTransformed(): boolean {
    return this.firstValues === undefined;
  }

  /** Lays the cells out now, from the observations so far. */
  transform(): void {
    const values = this.firstValues;
    if (!values) throw this.error('has its cells already: ask isTransformed() first');
    this.estimateRange(values.filter(Number.isFinite));
    this.createCells(values);
    this.firstValues = undefined;
  }

  /** Needs cells with the same edges, unless `other` has none yet. */
  override merge(other: Statistic): void {
    if (!(other instanceof DensityEstBase)) throw this.error('can only merge another histogram');
    if (other.firstValues) {
      for (const value of [...other.firstValues]) this.collect(value);
      return;
    }
    // A refusal must leave this one as it was.
    const laidOut = this.isTransformed() ? this : this.dup();
    if (!laidOut.isTransformed()) laidOut.transform();
    const cells = laidOut.getNumCells();
    let aligned = cells === other.getNumCells();
    for (let k = 0; aligned && k <= cells; k++) aligned = laidOut.getBasepoint(k) === other.getBasepoint(k);
    if (!aligned) throw this.error('cannot merge a histogram with other cells. Give both the same range and cells');
    if (!this.isTransformed()) this.transform();
    this.mergeCells(other);
    super.merge(other);
    this.underflows += other.underflows;
    this.overflows += other.overflows;
  }

  /** Also returns to the automatic range. */
  override clearResult(): void {
    super.clearResult();
    this.rangeMode = 'auto';
    this.rangeMin = this.rangeMax = this.underflows = this.overflows = 0;
    this.firstValues = [];
    this.numFirstVals = FIRST_VALUES;
    this.extension = EXTENSION;
  }

  /** 0 until the cells are laid out. */
  abstract getNumCells(): number;

  /** The lower edge of cell `k`, or for `k = getNumCells()` the upper edge of the last. */
  abstract getBasepoint(k: number): number;

  abstract getCellValue(k: number): number;

  getUnderflowCell(): number {
    return this.underflows;
  }

  getOverflowCell(): number {
    return this.overflows;
  }

  getCellPDF(k: number): number {
    const width = this.getBasepoint(k + 1) - this.getBasepoint(k);
    return width === 0 || this.getCount() === 0 ? 0 : this.getCellValue(k) / width / this.getCount();
  }

  getCellInfo(k: number): CellInfo {
    const value = this.getCellValue(k);
    return { lower: this.getBasepoint(k), upper: this.getBasepoint(k + 1), value, relativeFreq: this.getCellPDF(k) };
  }

  getPDF(x: number): number {
    const cell = this.cellAt(x, 'getPDF');
    return cell >= 0 && cell < this.getNumCells() ? this.getCellPDF(cell) : 0;
  }

  /** Underflows count from the lower end of the range, and overflows from the upper end. */
  getCDF(x: number): number {
    const cell = this.cellAt(x, 'getCDF');
    if (cell < 0 || this.getCount() === 0) return 0;
    if (cell === this.getNumCells()) return 1;
    let below = this.underflows;
    for (let k = 0; k < cell; k++) below += this.getCellValue(k);
    return below / this.getCount() + this.getCellPDF(cell) * (x - this.getBasepoint(cell));
  }

  /** `info()`, and the cells as a bar chart in text. */
  detailedInfo(): string {
    const cells = Array.from({ length: this.getNumCells() }, (_, k) => this.getCellInfo(k));
    const tallest = cells.reduce((most, { value }) => Math.max(most, value), 1);
    const column = (value: number): string => String(Number(value.toPrecision(6))).padStart(12);
    const rows = cells.map(
      ({ lower, value }) => `${column(lower)} ${column(value)} ${'#'.repeat((50 * value) / tallest)}`,
    );
    return [this.info(), ...rows, `${this.underflows} below the range, ${this.overflows} above it`].join('\n');
  }

  /** Lays the cells out, over `rangeMin` to `rangeMax` if it wants, and counts `firstValues` into them. */
  protected abstract createCells(firstValues: readonly number[]): void;

  protected abstract collectTransformed(value: number): void;

  /** Adds the counts of a histogram with the same cells. */
  protected abstract mergeCells(other: DensityEstBase): void;

  /** Picks a cell by its count, then a place in it. Before there are cells, picks one of the observations. */
  protected override draw(rng: Rng): number {
    if (this.getCount() === 0) return 0;
    if (this.firstValues) return this.firstValues[rng.intRand(this.firstValues.length)];
    const inRange = this.getCount() - this.underflows - this.overflows;
    if (inRange <= 0) throw this.error('has no observation inside its range to draw from');
    const last = this.getNumCells() - 1;
    let rank = this.drawRank(rng, inRange);
    let cell = 0;
    while (cell < last && (rank -= this.getCellValue(cell)) >= 0) cell++;
    return this.drawInCell(rng, cell);
  }

  protected drawRank(rng: Rng, count: number): number {
    return rng.intRand(count);
  }

  protected drawInCell(rng: Rng, cell: number): number {
    const lower = this.getBasepoint(cell);
    return lower + rng.doubleRand() * (this.getBasepoint(cell + 1) - lower);
  }

  /** The cell that holds `x`: -1 below the first, and `getNumCells()` above the last. */
  protected cellAt(x: number, caller: string): number {
    if (!this.isTransformed()) throw this.error(`has no cells yet: call transform() before ${caller}()`);
    let above = this.getNumCells() + 1;
    if (above === 1) return -1;
    let cell = -1;
    while (above - cell > 1) {
      const middle = (cell + above) >> 1;
      if (x >= this.getBasepoint(middle)) cell = middle;
      else above = middle;
    }
    return cell;
  }

  /** Returns `k`, if it is an index below `length`. */
  protected checkedIndex(k: number, length: number): number {
    if (Number.isInteger(k) && k >= 0 && k < length) return k;
    throw this.error(`has no cell ${k}: it has ${this.getNumCells()} cells`);
  }

  protected positiveCount(count: number, what: string): number {
    if (Number.isInteger(count) && count > 0) return count;
    throw this.error(`needs a positive whole number of ${what}, not ${count}`);
  }

  protected requireUnused(caller: string): void {
    if (this.getCount() > 0 || this.isTransformed()) throw this.error(`is in use: call ${caller}() before collecting`);
  }

  protected override transfer(archive: Archive): void {
    super.transfer(archive);
    const transformed = archive.count('transformed', Number(this.isTransformed())) !== 0;
    this.rangeMode = RANGE_MODES[archive.count('range_mode', RANGE_MODES.indexOf(this.rangeMode))];
    archive.require(this.rangeMode !== undefined, 'There is no such range mode.');
    [this.extension] = archive.numbers('range_ext_factor', [this.extension]);
    [this.rangeMin, this.rangeMax] = archive.numbers('range', [this.rangeMin, this.rangeMax]);
    [this.underflows, this.overflows] = archive.numbers('cell_under, cell_over', [this.underflows, this.overflows]);
    this.numFirstVals = archive.count('num_firstvals', this.numFirstVals);
    const listed = archive.count('firstvals[] exists', Number(!this.isTransformed())) !== 0;
    archive.require(transformed || listed || this.getCount() === 0, 'There are neither cells nor first values.');
    const values = listed ? archive.list(this.getCount(), (index) => this.firstValues![index]) : [];
    this.firstValues = transformed ? undefined : values;
  }

  private estimateRange(values: readonly number[]): void {
    const min = values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
    const max = values.reduce((a, b) => Math.max(a, b), values[0] ?? 0);
    const { rangeMin, rangeMax, extension } = this;
    if (this.rangeMode === 'auto') {
      const centre = (min + max) / 2;
      // The last term keeps a range around a number so large that adding 1 does not change it.
      const width = (max - min) * extension || Math.max(1, Math.abs(centre) * 2 ** -44);
      this.rangeMin = centre - width / 2;
      this.rangeMax = centre + width / 2;
    } else if (this.rangeMode === 'autoLower') {
      this.rangeMin = rangeMax - (min < rangeMax ? (rangeMax - min) * extension : 1);
    } else if (this.rangeMode === 'autoUpper') {
      this.rangeMax = rangeMin + (max > rangeMin ? (max - rangeMin) * extension : 1);
    }
  }
}
