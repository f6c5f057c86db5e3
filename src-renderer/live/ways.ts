// The lines along which messages and calls are drawn.
import { exitPoint, grown, type Point } from '../../src-main/contract/diagram/geometry.ts';
import type { Scene, SceneLink, SceneNode } from '../../src-main/contract/diagram/scene.ts';
import type { Flight } from '../../src-main/contract/live.ts';

const LANE = 6;

/** So that the two directions of a link can be told apart. */
function keepingRight(way: readonly Point[]): Point[] {
  const [dx, dy] = [way[1].x - way[0].x, way[1].y - way[0].y];
  const scale = LANE / (Math.hypot(dx, dy) || 1);
  return way.map(({ x, y }) => ({ x: x - dy * scale, y: y + dx * scale }));
}

export class Ways {
  readonly nodes: ReadonlyMap<number, SceneNode>;
  private readonly links: ReadonlyMap<string, SceneLink>;

  constructor(private readonly scene: Scene) {
    this.nodes = new Map(scene.nodes.map((placed) => [Number(placed.node.id), placed]));
    this.links = new Map(scene.links.map((placed) => [placed.link.id, placed]));
  }

  /** From sender to receiver. Undefined while the scene is being laid out and lacks a part. */
  of({ from, to, link }: Pick<Flight, 'from' | 'to' | 'link'>): readonly Point[] | undefined {
    if (link !== undefined) {
      const placed = this.links.get(link);
      if (!placed?.link.isTwoWay) return placed?.points;
      return keepingRight(Number(placed.link.from.node ?? 0) === from ? placed.points : placed.points.toReversed());
    }
    const [start, end] = [this.nodes.get(from), this.nodes.get(to)];
    if ((from !== 0 && !start) || (to !== 0 && !end)) return undefined;
    // What comes from outside comes over the top of the frame.
    const [a, b] = [
      start?.center ?? { x: end!.center.x, y: this.scene.frame.y },
      end?.center ?? { x: start!.center.x, y: this.scene.frame.y },
    ];
    return [start ? exitPoint(grown(start.body, 3), a, b) : a, end ? exitPoint(grown(end.body, 3), b, a) : b];
  }
}

export function pointAlong(way: readonly Point[], share: number): Point {
  const lengths = way.slice(1).map(({ x, y }, index) => Math.hypot(x - way[index].x, y - way[index].y));
  let left = share * lengths.reduce((sum, length) => sum + length, 0);
  let index = 0;
  while (index < lengths.length - 1 && left > lengths[index]) left -= lengths[index++];
  const [from, to, part] = [way[index], way[index + 1], left / (lengths[index] || 1)];
  return { x: from.x + (to.x - from.x) * part, y: from.y + (to.y - from.y) * part };
}
