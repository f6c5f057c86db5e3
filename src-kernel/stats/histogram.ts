import type { Rng } from '../random/rng.ts';
import type { Time } from '../sim/time/simTime.ts';
import type { Archive } from './archive.ts';
import { HistogramBase, UNSET } from './histogramBase.ts';
import { observedNumber } from './observation.ts';
import type { ResultAttributes } from './sinks.ts';

const MODES = ['auto', 'integers', 'doubles'] as const;
const DEFAULT_CELLS = 30;
const MAX_INTEGER_CELLS = 200;
const MIN_INTEGER_CELLS = 10;

/** With `integers` the edges and the cell size are whole numbers. `auto` decides from the first observations. */
export type HistogramMode = (typeof MODES)[number];

/** A histogram whose cells are all of one size. */
export class Histogram extends HistogramBase {
  private cellSize = 0;

  constructor(
    name?: string,
    numCells = UNSET,
    private mode: HistogramMode = 'auto',
  ) {
    super(name);
    if (numCells !== UNSET) this.setNumCells(numCells);
  }

  setNumCells(numCells: number): void {
    this.requireNoCells('setNumCells');
    this.numCells = this.positiveCount(numCells, 'cells');
  }

  setMode(mode: HistogramMode): void {
    this.requireNoCells('setMode');
    this.mode = mode;
  }

  getMode(): HistogramMode {
    return this.mode;
  }

  /** Counts only for integers. Otherwise the range and the number of cells decide. */
  setCellSize(size: number): void {
    this.requireNoCells('setCellSize');
    this.cellSize = size;
  }

  getCellSize(): number {
    return this.cellSize;
  }

  getBasepoint(k: number): number {
    return this.checkedIndex(k, this.counts.length + 1) === this.numCells
      ? this.rangeMax
      : this.rangeMin + k * this.cellSize;
  }

  protected collectTransformed(value: number): void {
    const cell = (value - this.rangeMin) / this.cellSize;
    if (!(cell >= 0 && value >= this.rangeMin)) this.underflows++;
    else if (cell >= this.numCells || value >= this.rangeMax) this.overflows++;
    else this.counts[cell | 0]++;
  }

  protected placeEdges(firstValues: readonly number[]): void {
    if (this.mode === 'auto') {
      const whole = firstValues.every((value) => value === Math.floor(value));
      this.mode = whole && firstValues.some((value) => value !== 0) ? 'integers' : 'doubles';
    }
    if (this.mode === 'doubles') {
      if (this.numCells <= 0) this.numCells = DEFAULT_CELLS;
      this.cellSize = (this.rangeMax - this.rangeMin) / this.numCells;
      return;
    }
    this.rangeMin = Math.floor(this.rangeMin);
    this.rangeMax = Math.ceil(this.rangeMax);
    if (this.rangeMode === 'fixed') this.divideFixedRange();
    else this.stretchRangeToWholeCells();
  }

  protected override ownAttributes(): ResultAttributes {
    return this.mode === 'integers' ? { type: 'int' } : {};
  }

  protected override drawInCell(rng: Rng, cell: number): number {
    const { cellSize } = this;
    const lower = this.rangeMin + cell * cellSize;
    if (this.mode !== 'integers') return lower + rng.doubleRand() * cellSize;
    return lower + (cellSize <= rng.intRandMax() ? rng.intRand(cellSize) : Math.floor(rng.doubleRand() * cellSize));
  }

  protected override transfer(archive: Archive): void {
    super.transfer(archive);
    // 4.6 does not save the mode, and passes over it when it loads.
    const [cellSize, mode] = archive.numbers('cellsize', [this.cellSize, MODES.indexOf(this.mode)], 1);
    archive.require(mode in MODES, 'There is no such histogram mode.');
    archive.require(!this.isTransformed() || cellSize > 0, 'The cell size must be positive.');
    this.cellSize = cellSize;
    this.mode = MODES[mode];
  }

  private divideFixedRange(): void {
    const width = this.rangeMax - this.rangeMin;
    let size = Math.trunc(this.cellSize);
    if (size <= 0) size = this.numCells > 0 ? width / this.numCells : smallestEvenCell(width);
    const cells = width / size;
    if (!Number.isInteger(size) || !Number.isInteger(cells) || (this.numCells > 0 && cells !== this.numCells)) {
      throw this.error(
        `cannot divide ${this.rangeMin}..${this.rangeMax} into equal cells of whole size. ` +
          'Make the width of the range the product of the number of cells and their size',
      );
    }
    this.cellSize = size;
    this.numCells = cells;
  }

  private stretchRangeToWholeCells(): void {
    const width = this.rangeMax - this.rangeMin;
    this.cellSize = Math.trunc(this.cellSize);
    if (this.cellSize <= 0) this.cellSize = Math.ceil(width / (this.numCells > 0 ? this.numCells : MAX_INTEGER_CELLS));
    // Observations near the largest double make the width infinite.
    if (this.numCells <= 0) this.numCells = Math.ceil(width / this.cellSize) || 1;
    const stretched = this.cellSize * this.numCells;
    if (this.rangeMode === 'autoLower') this.rangeMin = this.rangeMax - stretched;
    else {
      if (this.rangeMode === 'auto') this.rangeMin -= Math.floor((stretched - width) / 2);
      this.rangeMax = this.rangeMin + stretched;
    }
  }
}

/** The smallest whole size that divides `width` into a reasonable number of cells, or NaN. */
function smallestEvenCell(width: number): number {
  const largest = Math.ceil(width / MIN_INTEGER_CELLS);
  for (let cells = MAX_INTEGER_CELLS; cells > 0; cells--) {
    if (width % cells === 0 && width / cells <= largest) return width / cells;
  }
  return NaN;
}

/** A histogram of integers. It rounds each observation down. */
export class LongHistogram extends Histogram {
  constructor(name?: string, numCells?: number) {
    super(name, numCells, 'integers');
  }

  override collect(value: Time): void {
    super.collect(Math.floor(observedNumber(value)));
  }
}

export class DoubleHistogram extends Histogram {
  constructor(name?: string, numCells?: number) {
    super(name, numCells, 'doubles');
  }
}
