import type { Diagram, DiagramLink, DiagramNode, Display } from '../diagram.ts';
import { numberArg, positiveArg, textArg } from './displayTags.ts';
import { around, exitPoint, grown, type Point, type Rect, union } from './geometry.ts';
import type { Positions } from './layout.ts';
import { bodySizeOf, footprintOf, labelHeight, textWidthOf } from './nodeMetrics.ts';
import { type Placement, scaleOf } from './placement.ts';

export interface SceneNode {
  readonly node: DiagramNode;
  readonly center: Point;
  /** Of its icon and shape. */
  readonly body: Rect;
}

export interface SceneLink {
  readonly link: DiagramLink;
  /** From sender to receiver. */
  readonly points: readonly Point[];
  /** Where it meets the enclosing module's frame, and the gate's name there. */
  readonly port?: Point & { readonly name: string; readonly outward: Point };
}

/** A diagram with all its geometry, in pixels at a zoom of 1. */
export interface Scene {
  readonly display: Display;
  /** Pixels per unit of display strings. */
  readonly scale: number;
  readonly nodes: readonly SceneNode[];
  readonly links: readonly SceneLink[];
  /** The enclosing module's border. */
  readonly frame: Rect;
  /** All that is to be seen. */
  readonly bounds: Rect;
}

const framePadding = 30;
const emptyFrame = { x: 0, y: 0, width: 520, height: 340 };
const clearance = 3;
const laneWidth = 9;
const maxBundleWidth = 30;

/** Where a link leaves a node. One that goes down starts below the label. */
function leave({ body }: SceneNode, inside: Point, target: Point): Point {
  const rect = grown(body, clearance);
  const exit = exitPoint(rect, inside, target);
  const isBelow = exit.y > rect.y + rect.height - 0.01 && target.y - exit.y > body.height / 2 + labelHeight + 4;
  if (!isBelow) return exit;
  return {
    x: exit.x + ((target.x - inside.x) / (target.y - inside.y)) * (labelHeight - clearance),
    y: exit.y + labelHeight - clearance,
  };
}

/** The point of a node that a link aims at: its centre or, on a long bar such as a bus, the spot opposite the other node. */
function facing({ center, body }: SceneNode, other: SceneNode): Point {
  const along = (middle: number, length: number, otherLength: number, wanted: number): number =>
    length > 3 * otherLength ? Math.max(middle - length / 2, Math.min(middle + length / 2, wanted)) : middle;
  return {
    x: along(center.x, body.width, Math.max(body.height, other.body.width), other.center.x),
    y: along(center.y, body.height, Math.max(body.width, other.body.height), other.center.y),
  };
}

/** The ends that an `m` tag asks for: a compass direction, or `m` and four percentages of the two bodies. */
function constrained({ display }: DiagramLink, from: SceneNode, to: SceneNode, lane: number): Point[] | undefined {
  const mode = textArg(display, 'm', 0)[0];
  const [a, b] = [from, to].map(({ body }) => grown(body, clearance));
  if (mode === 'm') {
    const share = (index: number): number => (numberArg(display, 'm', index) ?? 50) / 100;
    return [a, b].map(({ x, y, width, height }, i) => ({
      x: x + width * share(1 + 2 * i),
      y: y + height * share(2 + 2 * i),
    }));
  }
  if (!mode || !'nsew'.includes(mode) || from === to) return undefined;
  const isVertical = 'ns'.includes(mode);
  const [across, breadth, along, length] = isVertical
    ? (['x', 'width', 'y', 'height'] as const)
    : (['y', 'height', 'x', 'width'] as const);
  const [low, high] = [Math.max(a[across], b[across]), Math.min(a[across] + a[breadth], b[across] + b[breadth])];
  return [a, b].map((rect, i) => {
    const side = rect[along] + ('se'.includes(mode) === (i === 0) ? rect[length] : 0);
    const middle = (low <= high ? (low + high) / 2 : rect[across] + rect[breadth] / 2) + lane;
    return isVertical ? { x: middle, y: side } : { x: side, y: middle };
  });
}

/** `lane` shifts a link sideways, away from others between the same nodes. */
function between(from: SceneNode, to: SceneNode, lane: number): Point[] {
  if (from === to) {
    const [x, y, size] = [
      from.body.x + from.body.width + clearance + (from.node.isStack ? 8 : 0),
      from.center.y,
      20 + Math.abs(lane),
    ];
    return [
      { x, y: y - 8 },
      { x: x + size, y: y - 8 },
      { x: x + size, y: y + 8 },
      { x, y: y + 8 },
    ];
  }
  const [start, end] = [facing(from, to), facing(to, from)];
  const [dx, dy] = [end.x - start.x, end.y - start.y];
  const side = ((from.node.id < to.node.id ? 1 : -1) * lane) / (Math.hypot(dx, dy) || 1);
  const [a, b] = [start, end].map(({ x, y }) => ({ x: x - dy * side, y: y + dx * side }));
  return [leave(from, a, b), leave(to, b, a)];
}

/** A link to a gate of the enclosing module runs straight to the side of the frame that its `m` tag names, or the nearest. */
function toFrame(link: DiagramLink, inner: SceneNode, frame: Rect, lane: number, isNamed: boolean): SceneLink {
  const { x, y } = inner.center;
  const sides = [
    { name: 'w', distance: x - frame.x, outward: { x: -1, y: 0 } },
    { name: 'e', distance: frame.x + frame.width - x, outward: { x: 1, y: 0 } },
    { name: 'n', distance: y - frame.y, outward: { x: 0, y: -1 } },
    { name: 's', distance: frame.y + frame.height - y, outward: { x: 0, y: 1 } },
  ];
  const nearest = sides.reduce((best, side) => (side.distance < best.distance ? side : best));
  const { distance, outward } = sides.find(({ name }) => name === textArg(link.display, 'm', 0)[0]) ?? nearest;
  const shift = { x: Math.abs(outward.y) * lane, y: Math.abs(outward.x) * lane };
  const port = { x: x + shift.x + outward.x * distance, y: y + shift.y + outward.y * distance };
  const points = [leave(inner, { x: x + shift.x, y: y + shift.y }, port), port];
  const isOutgoing = link.from.node !== undefined;
  const name = isNamed ? (isOutgoing ? link.to : link.from).gate : '';
  return { link, points: isOutgoing ? points : points.reverse(), port: { ...port, outward, name } };
}

function frameOf(diagram: Diagram, nodes: readonly SceneNode[], earlier: Rect | undefined): Rect {
  const { display } = diagram;
  const scale = scaleOf(diagram);
  const content = nodes.length > 0 ? [union(nodes.map(({ node, center }) => footprintOf(node, center)))] : [];
  const [x, y] = [0, 1].map((index) => (numberArg(display, 'bgp', index) ?? 0) * scale);
  const [width, height] = [0, 1].map((index) => positiveArg(display, 'bgb', index));
  if (width !== undefined && height !== undefined)
    return union([{ x, y, width: width * scale, height: height * scale }, ...content.map((rect) => grown(rect, 6))]);
  const corner = display.has('bgp') ? [{ x, y, width: 0, height: 0 }] : [];
  const padded = content.length > 0 ? grown(content[0], framePadding) : emptyFrame;
  return union([padded, ...corner, earlier ?? padded]);
}

/** Links between the same two nodes must be routed together. */
export function routeLinks(
  links: readonly DiagramLink[],
  nodeAt: (id: string) => SceneNode | undefined,
  frame: Rect,
): SceneLink[] {
  const bundles = Map.groupBy(links, ({ from, to }) => [from.node, to.node].sort().join());
  return [...bundles.values()].flatMap((bundle) =>
    bundle.map((link, index): SceneLink => {
      const lane = (index - (bundle.length - 1) / 2) * Math.min(laneWidth, maxBundleWidth / bundle.length);
      const [from, to] = [nodeAt(link.from.node ?? ''), nodeAt(link.to.node ?? '')];
      if (from && to) return { link, points: constrained(link, from, to, lane) ?? between(from, to, lane) };
      if (from || to) return toFrame(link, (from ?? to)!, frame, lane, bundle.length === 1);
      const y = frame.y + frame.height - 10 + lane;
      return { link, points: [frame.x, frame.x + frame.width].map((x) => ({ x, y })) };
    }),
  );
}

/** A frame without a size of its own does not shrink below `earlierFrame`. */
export function sceneOf(diagram: Diagram, { members }: Placement, positions: Positions, earlierFrame?: Rect): Scene {
  const nodes = diagram.nodes.map((node): SceneNode => {
    const { block, offset } = members.get(node.id)!;
    const { x, y } = positions.get(block)!;
    const center = { x: x + offset.x, y: y + offset.y };
    const { width, height } = bodySizeOf(node.display);
    return { node, center, body: around(center, width, height) };
  });
  const byId = new Map(nodes.map((placed) => [placed.node.id, placed]));
  const frame = frameOf(diagram, nodes, earlierFrame);
  const links = routeLinks(diagram.links, (id) => byId.get(id), frame);

  const portLabels = links.flatMap(({ port }) =>
    port ? around(port, 2 * textWidthOf(port.name) + 16, 2 * labelHeight) : [],
  );
  return {
    display: diagram.display,
    scale: scaleOf(diagram),
    nodes,
    links,
    frame,
    bounds: union([frame, ...portLabels]),
  };
}
