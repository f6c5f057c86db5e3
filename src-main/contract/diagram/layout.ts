import { Graph, layout as layOutInLayers } from '@dagrejs/dagre';
import { Layout, type Link, type Node } from 'webcola/dist/src/layout.js';
import { around, grown, overlap, type Point, type Rect, union } from './geometry.ts';
import { majorize } from './majorize.ts';
import { Obstacles } from './obstacles.ts';

export interface LayoutBlock {
  readonly id: string;
  readonly width: number;
  readonly height: number;
  readonly fixedAt?: Point;
}

/** What the `bgl` tag asks for. */
export interface LayoutStyle {
  /** Another seed gives another arrangement. */
  readonly seed?: number;
  /** By default, layers if messages flow one way. */
  readonly algorithm?: 'layers' | 'spring';
  /** The room between linked blocks. */
  readonly edgeLength?: number;
}

export interface LayoutProblem extends LayoutStyle {
  readonly blocks: readonly LayoutBlock[];
  /** Directed. A two-way link is two edges. */
  readonly edges: readonly (readonly [from: string, to: string])[];
}

/** The centre of each block. */
export type Positions = ReadonlyMap<string, Point>;

const gap = 22;
const goldenAngle = Math.PI * (3 - Math.sqrt(5));
const usualEdgeLength = 56;
/** The library, which also keeps blocks apart, takes seconds beyond this. */
const maxSeparatedBlocks = 60;
const maxLayeredBlocks = 150;
/** Free blocks start this far from the origin, so that pinning them gives positive coordinates. */
const margin = 30;

function componentsOf({ blocks, edges }: LayoutProblem): LayoutBlock[][] {
  const leaders = new Map(blocks.map(({ id }) => [id, id]));
  function leaderOf(id: string): string {
    while (leaders.get(id) !== id) id = leaders.get(id)!;
    return id;
  }
  for (const [from, to] of edges) leaders.set(leaderOf(to), leaderOf(from));
  return [...Map.groupBy(blocks, ({ id }) => leaderOf(id)).values()];
}

/** Turns points about their mean so that they spread most from left to right, as screens do. */
function turnToLandscape(points: { x: number; y: number }[]): void {
  const mean = (of: (point: Point) => number): number =>
    points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [cx, cy] = [mean(({ x }) => x), mean(({ y }) => y)];
  const angle =
    Math.atan2(
      2 * mean(({ x, y }) => (x - cx) * (y - cy)),
      mean(({ x, y }) => (x - cx) ** 2 - (y - cy) ** 2),
    ) / 2;
  for (const point of points) {
    const [x, y] = [point.x - cx, point.y - cy];
    [point.x, point.y] = [x * Math.cos(angle) + y * Math.sin(angle), y * Math.cos(angle) - x * Math.sin(angle)];
  }
}

/**
 * Rough positions from the hop counts to four far-apart nodes. Started from these, a mesh does not settle with a twist.
 */
function sketchOf(neighbours: readonly (readonly number[])[], seed: number): Point[] {
  function hopsFrom(start: number): number[] {
    const hops = new Map([[start, 0]]);
    for (const [node, count] of hops)
      for (const next of neighbours[node]) if (!hops.has(next)) hops.set(next, count + 1);
    return neighbours.map((_, node) => hops.get(node)!);
  }
  const farthest = (distances: number[]): number => distances.indexOf(Math.max(...distances));
  const west = hopsFrom(farthest(hopsFrom(seed % neighbours.length)));
  const east = hopsFrom(farthest(west));
  const north = hopsFrom(farthest(west.map((hops, node) => Math.min(hops, east[node]))));
  const south = hopsFrom(farthest(north));
  // The last terms part nodes that are alike, such as a star's leaves.
  return neighbours.map((_, node) => ({
    x: (east[node] - west[node]) * usualEdgeLength + Math.cos(node * (seed + 1)) * gap,
    y: (south[node] - north[node]) * usualEdgeLength + Math.sin(node * (seed + 1)) * gap,
  }));
}

/** Stress majorisation. It uses no chance, so a problem always has the same answer. */
function relax(
  blocks: readonly LayoutBlock[],
  { edges: namedEdges, seed = 0, edgeLength = usualEdgeLength }: LayoutProblem,
  earlier: Positions,
): Point[] {
  const indexOf = new Map(blocks.map(({ id }, index) => [id, index]));
  const edges = namedEdges.map((ends) => ends.map((id) => indexOf.get(id)!));
  const pairs = [...new Map(edges.map((ends) => [ends.toSorted().join(), ends])).values()];
  const neighbours = blocks.map((): number[] => []);
  for (const [a, b] of pairs) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  const sketch = sketchOf(neighbours, seed);

  const anchors = blocks.flatMap(({ fixedAt }) => fixedAt ?? []);
  const middle = anchors[0] ?? { x: 0, y: 0 };
  const nodes = blocks.map(({ id, width, height, fixedAt }, index) => {
    const guess = { x: middle.x + sketch[index].x, y: middle.y + sketch[index].y };
    return {
      ...(fixedAt ?? earlier.get(id) ?? guess),
      width: width + gap,
      height: height + gap,
      fixed: fixedAt ? 1 : 0,
    };
  });
  const reach = (index: number): number => Math.max(blocks[index].width, blocks[index].height) / 2;
  const links = pairs.map(([source, target]) => {
    const crowding = Math.min(Math.max(neighbours[source].length, neighbours[target].length) * 13, 900);
    return { source, target, length: Math.max(reach(source) + reach(target) + edgeLength, crowding) };
  });

  const isFree = anchors.length === 0 && !blocks.some(({ id }) => earlier.has(id));
  if (blocks.length > maxSeparatedBlocks) {
    majorize(nodes, links);
    if (isFree) turnToLandscape(nodes);
  } else {
    const passes = 60;
    const layout = new Layout()
      .nodes(nodes)
      .links(links as Link<Node | number>[])
      .linkDistance((link) => link.length!)
      .avoidOverlaps(true)
      .handleDisconnected(false)
      .convergenceThreshold(1e-4);
    layout.start(passes, 0, 0, 0, false, false);
    if (isFree) turnToLandscape(nodes);
    layout.start(0, 0, passes, 0, false, false);
  }
  return blocks.map(
    ({ fixedAt }, index) => fixedAt ?? { x: Math.round(nodes[index].x), y: Math.round(nodes[index].y) },
  );
}

/** Layers from left to right, as a queueing network is drawn. */
function layer(
  blocks: readonly LayoutBlock[],
  { edges, seed = 0, edgeLength = usualEdgeLength }: LayoutProblem,
): Point[] {
  const graph = new Graph().setGraph({ rankdir: 'LR', ranksep: edgeLength, nodesep: gap, edgesep: 2 * gap });
  // By number, since the library keeps nodes in a plain object.
  const keys = new Map(blocks.map(({ id }, index) => [id, `n${index}`]));
  for (const { id, width, height } of blocks) graph.setNode(keys.get(id)!, { width, height });
  // The order of the edges decides among equally good orders within the layers.
  const first = seed % edges.length;
  for (const [from, to] of [...edges.slice(first), ...edges.slice(0, first)])
    graph.setEdge(keys.get(from)!, keys.get(to)!, {});
  layOutInLayers(graph);
  const points = blocks.map(({ id }) => graph.node(keys.get(id)!) as Point);
  // Mirrored if need be, so that a vector's elements read from top to bottom.
  const descent = points.reduce(
    (sum, { x, y }, i) => sum + (x === points[i - 1]?.x ? Math.sign(y - points[i - 1].y) : 0),
    0,
  );
  return points.map(({ x, y }) => ({ x, y: descent < 0 && seed === 0 ? -y : y }));
}

function arrange(blocks: readonly LayoutBlock[], problem: LayoutProblem, earlier: Positions): Point[] {
  if (blocks.length === 1 || blocks.every(({ fixedAt }) => fixedAt))
    return blocks.map(({ fixedAt }) => fixedAt ?? { x: 0, y: 0 });
  const ids = new Set(blocks.map(({ id }) => id));
  const edges = problem.edges.filter(([from]) => ids.has(from));
  const hasSource = new Set(edges.map(([, to]) => to)).size < blocks.length;
  const isSmall = blocks.length <= maxLayeredBlocks && edges.length <= 2 * maxLayeredBlocks;
  const wantsLayers = problem.algorithm ? problem.algorithm === 'layers' : hasSource;
  return wantsLayers && isSmall && !blocks.some(({ fixedAt }) => fixedAt)
    ? layer(blocks, { ...problem, edges })
    : relax(blocks, { ...problem, edges }, earlier);
}

/** The first spot, row by row, where `wanted` touches nothing that is taken. */
function freeSpot(wanted: Rect, taken: readonly Rect[], area: Rect): Point {
  for (let y = area.y; ;) {
    let nextY = Infinity;
    const inRow = taken.filter((other) => other.y < y + wanted.height && y < other.y + other.height);
    for (let x = area.x; x === area.x || x + wanted.width <= area.x + area.width;) {
      const tried = { x, y, width: wanted.width, height: wanted.height };
      const blocker = inRow.find((other) => overlap(tried, other));
      if (!blocker) return { x, y };
      x = blocker.x + blocker.width + 1;
      nextY = Math.min(nextY, blocker.y + blocker.height + 1);
    }
    y = nextY;
  }
}

/** The nearest point, on a spiral, where a block touches nothing that is taken. */
function clearOf(taken: Obstacles, wanted: Point, { width, height }: LayoutBlock): Point {
  for (let step = 0; ; step++) {
    const radius = Math.sqrt(step) * gap;
    const point = {
      x: wanted.x + radius * Math.cos(step * goldenAngle),
      y: wanted.y + radius * Math.sin(step * goldenAngle),
    };
    const rect = grown(around(point, width, height), gap / 4);
    if (!taken.touches(rect)) return point;
  }
}

/** Positions for all blocks. Free ones start from `earlier`, so that a small edit makes a small change. */
export function solveLayout(problem: LayoutProblem, earlier: Positions = new Map()): Positions {
  const positions = new Map<string, Point>();
  const taken: Rect[] = [];
  const placed = new Obstacles();
  for (const { fixedAt, width, height } of problem.blocks) if (fixedAt) placed.add(around(fixedAt, width, height));
  const parts = componentsOf(problem).map((blocks) => {
    const points = arrange(blocks, problem, earlier);
    const isAnchored = blocks.some(({ fixedAt }) => fixedAt);
    // The library lets fixed blocks give way, and sees only this component's.
    const obstacles = isAnchored ? placed : new Obstacles();
    blocks.forEach((block, i) => {
      if (block.fixedAt) return;
      points[i] = clearOf(obstacles, points[i], block);
      obstacles.add(around(points[i], block.width, block.height));
    });
    const extent = grown(union(blocks.map(({ width, height }, i) => around(points[i], width, height))), gap / 2);
    return { blocks, points, extent, isAnchored };
  });

  const anchored = parts.filter(({ isAnchored }) => isAnchored);
  const anchoredArea = union(anchored.map(({ extent }) => extent));
  const totalArea = parts.reduce((sum, { extent }) => sum + extent.width * extent.height, 0);
  const width = Math.max(anchoredArea.width, Math.sqrt(totalArea * 1.6), ...parts.map(({ extent }) => extent.width));
  const area = { ...anchoredArea, ...(anchored.length === 0 && { x: margin, y: margin }), width };

  for (const { blocks, points, extent, isAnchored } of [...anchored, ...parts.filter((part) => !part.isAnchored)]) {
    const corner = isAnchored ? extent : freeSpot(extent, taken, area);
    const [dx, dy] = [corner.x - extent.x, corner.y - extent.y];
    blocks.forEach(({ id }, i) => positions.set(id, { x: points[i].x + dx, y: points[i].y + dy }));
    taken.push({ ...extent, x: corner.x, y: corner.y });
  }
  return positions;
}
