import { RULER_HEIGHT } from '../model/axisLayout.ts';
import type { Drawing, Target } from './drawing.ts';

const EVENT_REACH = 8;
const ARROW_REACH = 5;

function distanceToLine(points: readonly number[], x: number, y: number): number {
  let least = Math.hypot(x - points[0], y - points[1]);
  for (let at = 2; at < points.length; at += 2) {
    const [x1, y1] = [points[at - 2], points[at - 1]];
    const [dx, dy] = [points[at] - x1, points[at + 1] - y1];
    const share = Math.max(0, Math.min(1, ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy || 1)));
    least = Math.min(least, Math.hypot(x - x1 - share * dx, y - y1 - share * dy));
  }
  return least;
}

/** A band's first two corners lie on one axis, and its last two on another. */
function isInBand([x1, y1, x2, , x3, y2, x4]: readonly number[], x: number, y: number): boolean {
  const share = (y - y1) / (y2 - y1);
  return share >= 0 && share <= 1 && x >= x1 + (x4 - x1) * share && x <= x2 + (x3 - x2) * share;
}

/** The nearest event within reach, or else the nearest arrow, or else a band around the point. */
export function hitTest(drawing: Drawing, x: number, y: number): Target | undefined {
  let best: { target?: Target; score: number } = { score: Infinity };
  for (const [pen, figures] of y < RULER_HEIGHT ? [] : drawing.layers()) {
    for (const { points, target } of figures) {
      if (!target) continue;
      let score = Infinity;
      if ('arrow' in target && pen.fill) score = isInBand(points, x, y) ? EVENT_REACH + ARROW_REACH : Infinity;
      else {
        const distance = distanceToLine(points, x, y);
        if ('event' in target && distance <= EVENT_REACH) score = distance;
        else if (distance <= ARROW_REACH) score = EVENT_REACH + distance;
      }
      if (score < best.score) best = { target, score };
    }
  }
  return best.target;
}
