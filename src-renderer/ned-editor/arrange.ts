import type { DisplayChange, Part } from '../../src-kernel/lang/ned/edit/commands.ts';
import { textArg } from '../../src-main/contract/diagram/displayTags.ts';
import {
  around,
  grown,
  overlap,
  type Point,
  type Rect,
  shifted,
  union,
} from '../../src-main/contract/diagram/geometry.ts';
import { iconSizes, shapeSizeOf } from '../../src-main/contract/diagram/nodeMetrics.ts';
import type { Scene, SceneNode } from '../../src-main/contract/diagram/scene.ts';

export const gridStep = 10;
const snapPixels = 7;
const maxRowLength = 8;

export type Axis = 'x' | 'y';
export const onGrid = (length: number): number => Math.round(length / gridStep) * gridStep;

/** In the units of display strings, with no more digits than a pixel needs. */
export function inUnits(pixels: number, { scale }: Scene): number {
  return Number((pixels / scale).toFixed(Math.max(0, Math.ceil(Math.log10(scale)))));
}

/** The elements of each submodule among `nodes`. */
export const byPart = (nodes: readonly SceneNode[]): SceneNode[][] => [
  ...Map.groupBy(nodes, ({ node }) => node.part).values(),
];

/** A vector moves as a whole. One that had no arrangement gets the one that is closest to how it was shown. */
export function moveChange(scene: Scene, elements: readonly SceneNode[], by: Point): DisplayChange {
  const { node, center } = elements[0];
  const change = ({ x, y }: Point, ...rest: string[]): DisplayChange => ({
    part: node.part!,
    tag: 'p',
    first: 0,
    values: [String(inUnits(x, scene)), String(inUnits(y, scene)), ...rest],
  });
  const given = [0, 1].map((index) => Number.parseFloat(textArg(node.display, 'p', index)) * scene.scale);
  if (Number.isFinite(given[0] + given[1])) return change(shifted({ x: given[0], y: given[1] }, by));
  if (elements.length === 1) return change(shifted(center, by));
  const extent = union(elements.map((each) => around(each.center, 0, 0)));
  if (textArg(node.display, 'p', 2)) return change(shifted(extent, by));
  if (elements.length > maxRowLength)
    return change(shifted(extent, by), 'matrix', String(Math.ceil(Math.sqrt(elements.length))));
  return change(shifted(extent, by), extent.width > extent.height ? 'row' : 'column');
}

/** `share` is 0 for left or top edges, 0.5 for centres and 1 for the far edges. Without it, centres are spread evenly. */
export function alignChanges(scene: Scene, nodes: readonly SceneNode[], axis: Axis, share?: number): DisplayChange[] {
  const at = (rect: Rect): number => rect[axis] + rect[axis === 'x' ? 'width' : 'height'] * (share ?? 0.5);
  const items = byPart(nodes)
    .map((elements) => ({ elements, now: at(union(elements.map(({ body }) => body))) }))
    .sort((a, b) => a.now - b.now);
  const [first, last] = [items[0].now, items.at(-1)!.now];
  return items.map(({ elements, now }, index) => {
    const wanted = first + (last - first) * (share ?? index / (items.length - 1));
    return moveChange(scene, elements, { x: 0, y: 0, [axis]: wanted - now });
  });
}

/** A shape takes any size; an icon, the nearest of its five. */
export function resizeChange({ node }: SceneNode, width: number, height: number): DisplayChange {
  const part = node.part!;
  if (shapeSizeOf(node.display))
    return { part, tag: 'b', first: 0, values: [width, height].map((side) => String(Math.max(4, Math.round(side)))) };
  const gap = (size: number): number => Math.abs(size - (width + height) / 2);
  const [[name]] = [...iconSizes].sort((a, b) => gap(a[1]) - gap(b[1]));
  return { part, tag: 'is', first: 0, values: [name] };
}

/** In line with another node if one nearly is, and otherwise on the grid. */
export function snap(point: Point, others: readonly SceneNode[], zoom: number): { point: Point; guides: Point[] } {
  const reach = Math.min(snapPixels / zoom, gridStep);
  const guides: Point[] = [];
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const away = ({ x, y }: Point): number => Math.hypot(x - point.x, y - point.y);
    const inLine = others.map(({ center }) => center).filter((center) => Math.abs(center[axis] - point[axis]) <= reach);
    const nearest = inLine.sort((a, b) => away(a) - away(b)).at(0);
    if (nearest) guides.push(nearest);
    return nearest?.[axis] ?? onGrid(point[axis]);
  });
  return { point: { x, y }, guides };
}

/** The next submodule in a direction, preferring those straight ahead. */
export function neighbour({ nodes }: Scene, from: SceneNode, direction: Point): Part | undefined {
  const costs = nodes.flatMap(({ node, center }) => {
    const [dx, dy] = [center.x - from.center.x, center.y - from.center.y];
    const [ahead, aside] = [dx * direction.x + dy * direction.y, Math.abs(dx * direction.y - dy * direction.x)];
    return ahead > 0 && node.part !== from.node.part ? { part: node.part, cost: ahead + 2 * aside } : [];
  });
  return costs.sort((a, b) => a.cost - b.cost)[0]?.part;
}

/** `wanted`, or the first place below it where a new submodule would touch no other. */
export function roomNear({ nodes }: Scene, wanted: Point): Point {
  const spot = { x: onGrid(wanted.x), y: onGrid(wanted.y) };
  while (nodes.some(({ body }) => overlap(grown(body, 16), around(spot, 60, 50)))) spot.y += 2 * gridStep;
  return spot;
}
