import type { ChartArrow, ChartEvent } from '../../../src-main/contract/eventlogTypes.ts';

/** Figures that share a pen are painted together, in the order of `layer`. */
export interface Pen {
  readonly layer: number;
  readonly stroke?: string;
  readonly fill?: string;
  readonly width?: number;
  readonly dash?: readonly number[];
  readonly opacity?: number;
}

export type Target = { readonly event: ChartEvent } | { readonly arrow: ChartArrow };

/** A line through `points` (x, y, x, y, …), closed if its pen fills. With a radius, a circle about one point. */
export interface Figure {
  readonly points: readonly number[];
  readonly radius?: number;
  readonly target?: Target;
}

export interface Label {
  readonly text: string;
  readonly x: number;
  /** Of the middle of the letters. */
  readonly y: number;
  readonly color: string;
  readonly align?: 'center' | 'right';
}

export const FONT_SIZE = 11;
const LETTER_WIDTH = 6.1;
const MAX_LABEL_LENGTH = 40;

/** A picture as data, in pixels. The canvas, the exported files and the mouse all go by the same one. */
export class Drawing {
  readonly labels: Label[] = [];
  /** Other pictures inside this one, each cut to its own size. */
  readonly insets: { readonly x: number; readonly y: number; readonly drawing: Drawing }[] = [];
  private readonly figures = new Map<Pen, Figure[]>();
  private readonly taken: { left: number; right: number; y: number }[] = [];

  constructor(
    readonly width: number,
    readonly height: number,
  ) {}

  add(pen: Pen, figure: Figure): void {
    const figures = this.figures.get(pen);
    if (figures) figures.push(figure);
    else this.figures.set(pen, [figure]);
  }

  line(pen: Pen, ...points: number[]): void {
    this.add(pen, { points });
  }

  box(pen: Pen, left: number, top: number, right: number, bottom: number): void {
    const [from, to] = [Math.max(-2, left), Math.min(this.width + 2, right)];
    if (from < to) this.line(pen, from, top, to, top, to, bottom, from, bottom);
  }

  /** Adds a label unless it would touch an earlier one. */
  labelIfRoom(label: Label): void {
    const text = label.text.length > MAX_LABEL_LENGTH ? `${label.text.slice(0, MAX_LABEL_LENGTH - 1)}…` : label.text;
    const width = text.length * LETTER_WIDTH + 4;
    const left = label.x - (label.align === 'center' ? width / 2 : label.align === 'right' ? width : 0);
    const right = left + width;
    if (text === '' || right < 0 || left > this.width || label.y > this.height) return;
    if (this.taken.some((box) => Math.abs(box.y - label.y) <= FONT_SIZE && box.left < right && box.right > left))
      return;
    this.taken.push({ left, right, y: label.y });
    this.labels.push({ ...label, text });
  }

  layers(): [Pen, Figure[]][] {
    return [...this.figures].sort(([a], [b]) => a.layer - b.layer);
  }
}
