import { ref, shallowRef } from 'vue';
import type { Extent } from '../../../src-main/contract/eventlogTypes.ts';

export interface Range {
  readonly from: number;
  readonly to: number;
}

const GLIDE_MS = 150;
const FIT_MARGIN_PX = 48;
/** Narrower than this part of its position, a range would show the steps of a double. */
const FINEST_SHARE = 2 ** -42;

/** The part of the timeline that is in view. */
export class Viewport {
  readonly range = shallowRef<Range>({ from: 0, to: 1 });
  readonly width = ref(0);
  extent: Extent = { count: 0, from: 0, to: 1 };
  /** The narrowest range that makes sense on this timeline. */
  leastSpan = 1;
  /** Where a glide will end. Gestures add to this, so that quick ones accumulate. */
  private goal = this.range.value;
  private frame = 0;

  get span(): number {
    return this.range.value.to - this.range.value.from;
  }

  /** A chart that shows the whole log goes on doing so. Any other keeps its scale. */
  resize(width: number): void {
    const { from, to } = this.goal;
    const showsAll = from <= this.extent.from && to >= this.extent.to;
    const growth = width / this.width.value;
    this.width.value = width;
    if (!showsAll && Number.isFinite(growth)) this.show({ from, to: from + (to - from) * growth });
  }

  positionAt(pixel: number): number {
    return this.range.value.from + (pixel / this.width.value) * this.span;
  }

  pixelOf(position: number): number {
    return ((position - this.range.value.from) / this.span) * this.width.value;
  }

  /** A range with a margin at both ends. */
  around({ from, to }: Range): Range {
    const span = to - from || this.leastSpan;
    const margin = (span * FIT_MARGIN_PX) / Math.max(FIT_MARGIN_PX, this.width.value - 2 * FIT_MARGIN_PX);
    return { from: from - margin, to: from + span + margin };
  }

  show(wanted: Range, isSmooth = false): void {
    cancelAnimationFrame(this.frame);
    const goal = (this.goal = this.confined(wanted));
    const origin = this.range.value;
    const isFar = Math.abs(goal.from - origin.from) > 4 * Math.max(this.span, goal.to - goal.from);
    if (!isSmooth || isFar || matchMedia('(prefers-reduced-motion: reduce)').matches)
      return void (this.range.value = goal);
    const start = performance.now();
    const step = (): void => {
      const left = Math.max(0, 1 - (performance.now() - start) / GLIDE_MS) ** 2;
      this.range.value = left
        ? { from: goal.from + (origin.from - goal.from) * left, to: goal.to + (origin.to - goal.to) * left }
        : goal;
      if (left) this.frame = requestAnimationFrame(step);
    };
    this.frame = requestAnimationFrame(step);
  }

  pan(pixels: number, isSmooth = false): void {
    const { from, to } = this.goal;
    const shift = (pixels / this.width.value) * (to - from);
    this.show({ from: from + shift, to: to + shift }, isSmooth);
  }

  /** A factor above 1 zooms in. What is at `pixel` stays there. */
  zoom(factor: number, pixel = this.width.value / 2, isSmooth = true): void {
    const { from, to } = this.goal;
    const share = pixel / this.width.value;
    const anchor = from + share * (to - from);
    const span = this.confinedSpan((to - from) / factor, anchor);
    this.show({ from: anchor - share * span, to: anchor + (1 - share) * span }, isSmooth);
  }

  /** Moves a position to a share of the width, without zooming. */
  place(position: number, share = 0.5, isSmooth = false): void {
    const span = this.goal.to - this.goal.from;
    this.show({ from: position - share * span, to: position + (1 - share) * span }, isSmooth);
  }

  reveal(position: number): void {
    const share = (position - this.goal.from) / (this.goal.to - this.goal.from);
    if (share < 0.02 || share > 0.98) this.place(position, 0.5, true);
  }

  private confinedSpan(span: number, position: number): number {
    const least = Math.max(this.leastSpan, Math.abs(position) * FINEST_SHARE);
    return Math.max(least, Math.min(span, Math.max(2 * (this.extent.to - this.extent.from), 20 * least)));
  }

  /** Some of the log always stays in view. */
  private confined({ from, to }: Range): Range {
    const span = this.confinedSpan(to - from, from);
    const start = Math.max(this.extent.from - 0.5 * span, Math.min(from, this.extent.to - 0.2 * span));
    return { from: start, to: start + span };
  }
}
