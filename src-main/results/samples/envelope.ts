/** Pairs of time and value, in one flat array. */
export type Points = Float64Array;

/** A range of time cut into equal columns, such as the pixels of a chart. */
export class Columns {
  private readonly origin: number;
  private readonly scale: number;

  constructor(
    readonly from: number,
    readonly to: number,
    readonly count: number,
    readonly logarithmic = false,
  ) {
    this.origin = logarithmic ? Math.log(from) : from;
    const span = (logarithmic ? Math.log(to) : to) - this.origin;
    this.scale = span > 0 ? count / span : 0;
  }

  /** In columns from the left edge, with the fraction. */
  position(time: number): number {
    return ((this.logarithmic ? Math.log(Math.max(time, Number.MIN_VALUE)) : time) - this.origin) * this.scale;
  }

  timeAt(position: number): number {
    const scaled = this.origin + (this.scale > 0 ? position / this.scale : 0);
    return this.logarithmic ? Math.exp(scaled) : scaled;
  }

  /** -1 before the range and `count` after it. */
  of(time: number): number {
    if (time < this.from) return -1;
    return time > this.to ? this.count : Math.min(this.position(time) | 0, this.count - 1);
  }
}

const FIRST = 0;
const LOWEST = 2;
const HIGHEST = 4;
const LAST = 6;
const STRIDE = 8;

/**
 * Keeps each column's lowest and highest finite sample, so no spike is lost, and the samples on either side of a gap, so
 * the line across it is true. The nearest sample beyond each end of the range is kept too, to lead the line to the edges.
 */
export class Envelope {
  private readonly cells: Float64Array;
  private readonly result: Float64Array;

  constructor(private columns: Columns) {
    this.cells = new Float64Array((columns.count + 2) * STRIDE).fill(NaN);
    this.result = new Float64Array(this.cells.length);
  }

  /** Starts again on another range, with as many columns. Points given earlier are overwritten. */
  restart(from: number, to: number): this {
    this.columns = new Columns(from, to, this.columns.count, this.columns.logarithmic);
    this.cells.fill(NaN);
    return this;
  }

  add(time: number, value: number): void {
    if (value - value !== 0) return;
    const { cells } = this;
    const cell = (this.columns.of(time) + 1) * STRIDE;
    // Every comparison with an empty cell's NaN fails, so the first sample takes all four places.
    if (!(time >= cells[cell + FIRST])) this.put(cell + FIRST, time, value);
    if (!(value >= cells[cell + LOWEST + 1])) this.put(cell + LOWEST, time, value);
    if (!(value <= cells[cell + HIGHEST + 1])) this.put(cell + HIGHEST, time, value);
    if (!(time < cells[cell + LAST])) this.put(cell + LAST, time, value);
  }

  /** Of each stretch of samples within one column, only the ends and the extremes can matter. */
  addColumns(time: Float64Array, value: Float64Array, count: number): this {
    const { columns } = this;
    for (let first = 0, last = 0; first < count; first = ++last) {
      if (value[first] - value[first] !== 0) continue;
      const column = columns.of(time[first]);
      let lowest = first;
      let highest = first;
      for (let next = first + 1; next < count; last = next++) {
        const height = value[next];
        if (height - height !== 0 || time[next] < time[last] || columns.of(time[next]) !== column) break;
        if (height < value[lowest]) lowest = next;
        if (height > value[highest]) highest = next;
      }
      this.add(time[first], value[first]);
      if (last === first) continue;
      this.add(time[lowest], value[lowest]);
      this.add(time[highest], value[highest]);
      this.add(time[last], value[last]);
    }
    return this;
  }

  addPoints(points: Points): this {
    for (let i = 0; i < points.length; i += 2) this.add(points[i], points[i + 1]);
    return this;
  }

  points(): Points {
    const { cells, result: points } = this;
    let length = 0;
    const take = (place: number): void => {
      const isRepeat = length > 0 && points[length - 2] === cells[place] && points[length - 1] === cells[place + 1];
      if (isRepeat || Number.isNaN(cells[place])) return;
      points[length++] = cells[place];
      points[length++] = cells[place + 1];
    };
    take(LAST);
    const after = cells.length - STRIDE;
    for (let cell = STRIDE; cell < after; cell += STRIDE) {
      const lowestFirst = cells[cell + LOWEST] <= cells[cell + HIGHEST];
      if (cell === STRIDE || Number.isNaN(cells[cell - STRIDE])) take(cell + FIRST);
      take(cell + (lowestFirst ? LOWEST : HIGHEST));
      take(cell + (lowestFirst ? HIGHEST : LOWEST));
      if (cell + STRIDE === after || Number.isNaN(cells[cell + STRIDE])) take(cell + LAST);
    }
    take(after + FIRST);
    return points.subarray(0, length);
  }

  private put(place: number, time: number, value: number): void {
    this.cells[place] = time;
    this.cells[place + 1] = value;
  }
}
