import type { Point } from '../../src-main/contract/diagram/geometry.ts';

/** Screen pixels from the edge at which scrolling sets in. */
const reach = 24;
/** Screen pixels a millisecond, at the edge itself. Beyond it, up to twice that. */
const speed = 0.5;
/** A drag from the palette crosses the edge on its way in. */
const delayMs = 200;
const longestFrameMs = 50;

export interface EdgeScroll {
  follow(pointer: MouseEvent): void;
  stop(): void;
}

/** Pans for as long as a drag rests near an edge of the element, or beyond it. */
export function edgeScroll(element: () => HTMLElement, pan: (by: Point) => void): EdgeScroll {
  let pointer: MouseEvent | undefined;
  let frame: number | undefined;

  function velocity(): Point | undefined {
    if (!pointer) return undefined;
    const { left, top, right, bottom } = element().getBoundingClientRect();
    const push = (distance: number): number => Math.min(2, Math.max(0, 1 - distance / reach)) * speed;
    const { clientX, clientY } = pointer;
    const [x, y] = [push(clientX - left) - push(right - clientX), push(clientY - top) - push(bottom - clientY)];
    return x === 0 && y === 0 ? undefined : { x, y };
  }

  function scroll(since: number): void {
    frame = requestAnimationFrame((now) => {
      frame = undefined;
      const moving = velocity();
      if (!moving) return;
      const ms = Math.min(longestFrameMs, now - since);
      if (ms > 0) pan({ x: moving.x * ms, y: moving.y * ms });
      scroll(Math.max(now, since));
    });
  }

  return {
    follow(event) {
      pointer = event;
      if (frame === undefined) scroll(performance.now() + delayMs);
    },
    stop: () => (pointer = undefined),
  };
}
