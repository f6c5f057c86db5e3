import type { Archive } from './archive.ts';
import { DensityEstBase } from './densityEstBase.ts';

export const UNSET = -1;
const MAX_CELLS = 10_000_000;

/** A histogram with one plain counter for each cell. */
export abstract class HistogramBase extends DensityEstBase {
  protected numCells = UNSET;
  protected counts: number[] = [];

  getNumCells(): number {
    return this.counts.length;
  }

  getCellValue(k: number): number {
    return this.counts[this.checkedIndex(k, this.counts.length)];
  }

  override clearResult(): void {
    super.clearResult();
    this.counts = [];
  }

  /** Sets `numCells`, and whatever `collectTransformed` needs to find a value's cell. */
  protected abstract placeEdges(firstValues: readonly number[]): void;

  protected createCells(firstValues: readonly number[]): void {
    this.placeEdges(firstValues);
    if (this.numCells > MAX_CELLS) throw this.error(`would have ${this.numCells} cells, and the limit is ${MAX_CELLS}`);
    this.counts = new Array<number>(this.numCells).fill(0);
    for (const value of firstValues) this.collectTransformed(value);
  }

  protected mergeCells(other: DensityEstBase): void {
    this.counts = this.counts.map((count, k) => count + other.getCellValue(k));
  }

  protected requireNoCells(caller: string): void {
    if (this.isTransformed()) throw this.error(`has its cells already: call ${caller}() before collecting`);
  }

  protected override transfer(archive: Archive): void {
    super.transfer(archive);
    [this.numCells] = archive.numbers('num_cells', [this.numCells]);
    const least = this.isTransformed() ? 1 : UNSET;
    archive.require(Number.isInteger(this.numCells) && this.numCells >= least, 'This is no number of cells.');
    const listed = archive.count('cellv[] exists', Number(this.isTransformed())) !== 0;
    archive.require(listed === this.isTransformed(), 'A histogram lists its cells if, and only if, it is transformed.');
    this.counts = listed ? archive.list(this.numCells, (cell) => this.counts[cell]) : [];
    archive.require(
      this.counts.every((count) => count >= 0),
      'The count of a cell must not be negative.',
    );
  }
}
