import type { ChartType, ResultKind } from './vocabulary.ts';

export type Numbers = ArrayLike<number> & Iterable<number>;

/** Names by value. */
export type EnumNames = Readonly<Record<number, string>>;

export interface Axis {
  /** With the unit. */
  readonly title: string;
  /** On such an axis, coordinates are indexes into this list. */
  readonly categories?: readonly string[];
  readonly enumNames?: EnumNames;
}

/** The samples of a vector, or as many as its line needs. */
export interface Trace {
  readonly x: Numbers;
  readonly y: Numbers;
  /** Given when the points are all samples of the range: their exact times, and their event numbers or -1. */
  readonly times?: readonly string[];
  readonly events?: Numbers;
}

export interface Series extends Trace {
  readonly label: string;
  /** `step` holds a value until the next point, and `backward-step` since the previous one. */
  readonly join: 'line' | 'step' | 'backward-step' | 'none';
  /** Where `y` is a mean: half the width of its confidence interval, NaN for a single run, and the number of runs. */
  readonly halfWidth?: Numbers;
  readonly runs?: Numbers;
  /** In a histogram, `x` is a bin's lower edge and this its upper edge. */
  readonly xEnd?: Numbers;
  /** In a box plot: minimum, lower quartile, median, upper quartile and maximum. `y` is the mean. */
  readonly boxes?: readonly (readonly number[])[];
  /** In a heat map, the row of each cell. `y` is still the value. */
  readonly row?: Numbers;
  /** The file of a vector that is drawn by itself. */
  readonly resultFile?: string;
}

export interface DimensionInfo {
  readonly key: string;
  readonly title: string;
}

/** A chart, worked out but not yet drawn. */
export interface ChartData {
  readonly type: ChartType;
  readonly title: string;
  /** Undefined for a query's rows, and when nothing matches. */
  readonly kind?: ResultKind;
  readonly x: Axis;
  readonly y: Axis;
  /** A heat map's vertical axis. */
  readonly rows?: Axis;
  readonly series: readonly Series[];
  readonly confidence: number;
  readonly isAveraged: boolean;
  /** For a chart over time: the whole range, of which the series hold only the part in view. */
  readonly extent?: readonly [number, number];
  /** The dimensions in which the results differ, and the ones on the axes. */
  readonly dimensions: readonly DimensionInfo[];
  readonly xKey?: string;
  readonly yKey?: string;
  /** What the reader should know, such as that a part is left out. */
  readonly notes: readonly string[];
}

/** Enough digits to tell results apart, without the noise of the last ones. */
export function formatNumber(value: number, digits = 7): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'NaN' : value > 0 ? '∞' : '-∞';
  if (Number.isSafeInteger(value)) return String(value);
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size < 1e-4 || size >= 1e15 ? rounded.toExponential() : String(rounded);
}

export function formatOnAxis(value: number, axis: Axis, digits?: number): string {
  return axis.categories?.[value] ?? axis.enumNames?.[value] ?? formatNumber(value, digits);
}
