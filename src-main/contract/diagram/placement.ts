import type { Diagram, DiagramNode, Display } from '../diagram.ts';
import { numberArg, positiveArg, textArg } from './displayTags.ts';
import { type Point, union } from './geometry.ts';
import type { LayoutBlock, LayoutProblem, LayoutStyle } from './layout.ts';
import { footprintOf } from './nodeMetrics.ts';

/** What display strings settle about positions. The rest is `problem`, for the automatic layout. */
export interface Placement {
  readonly problem: LayoutProblem;
  /** Each node's block, and its centre's offset from that block's. */
  readonly members: ReadonlyMap<string, { readonly block: string; readonly offset: Point }>;
}

const origin = { x: 0, y: 0 };
const vectorGap = 24;

/** Pixels per unit of the coordinates in display strings. */
export const scaleOf = ({ display }: Diagram): number => positiveArg(display, 'bgs', 0) ?? 1;

function givenPosition({ display }: DiagramNode, scale: number): Point | undefined {
  const [x, y] = [numberArg(display, 'p', 0), numberArg(display, 'p', 1)];
  return x === undefined || y === undefined ? undefined : { x: x * scale, y: y * scale };
}

/** A vector element's offset from the vector's position. */
function arranged(node: DiagramNode, arrangement: string, spacing: Point, scale: number): Point | undefined {
  const { index, size } = node.element ?? { index: 0, size: 1 };
  const length = (position: number, usual: number): number =>
    (numberArg(node.display, 'p', position) ?? usual / scale) * scale;
  if (/^r(ow)?$/.test(arrangement)) return { x: index * length(3, spacing.x), y: 0 };
  if (/^c(ol(umn)?)?$/.test(arrangement)) return { x: 0, y: index * length(3, spacing.y) };
  if (/^(x|e|exact)$/.test(arrangement)) return { x: length(3, 0), y: length(4, 0) };
  if (/^m(atrix)?$/.test(arrangement)) {
    const columns = Math.ceil(positiveArg(node.display, 'p', 3) ?? 5);
    return { x: (index % columns) * length(4, spacing.x), y: Math.floor(index / columns) * length(5, spacing.y) };
  }
  if (!/^(i|ri|ring)$/.test(arrangement)) return undefined;
  const radiusX = length(3, Math.max(50, (Math.max(spacing.x, spacing.y) * size) / 5.5));
  const angle = (2 * Math.PI * index) / size;
  return { x: radiusX * (1 - Math.sin(angle)), y: length(4, radiusX) * (1 - Math.cos(angle)) };
}

export function placementOf(diagram: Diagram): Placement {
  const scale = scaleOf(diagram);
  const blocks: LayoutBlock[] = [];
  const members = new Map<string, { block: string; offset: Point }>();

  function addBlock(id: string, nodes: readonly DiagramNode[], points: readonly Point[], isFixed: boolean): void {
    const { x, y, width, height } = union(nodes.map((node, i) => footprintOf(node, points[i])));
    const center = { x: x + width / 2, y: y + height / 2 };
    blocks.push({ id, width, height, fixedAt: isFixed ? center : undefined });
    nodes.forEach((node, i) =>
      members.set(node.id, { block: id, offset: { x: points[i].x - center.x, y: points[i].y - center.y } }),
    );
  }

  for (const [name, nodes] of Map.groupBy(diagram.nodes, ({ id, element }) => element?.vector ?? id)) {
    const given = nodes.map((node) => givenPosition(node, scale));
    const room = footprintOf(nodes.at(-1)!, origin);
    const spacing = { x: room.width + vectorGap, y: room.height + vectorGap };
    // Elements that would all lie on one spot are spread out.
    const isPile =
      nodes.length > 1 && given.every((point) => point && point.x === given[0]?.x && point.y === given[0].y);
    const arrangement = textArg(nodes[0].display, 'p', 2) || (isPile ? 'matrix' : '');
    const offsets = nodes.map((node) => arranged(node, arrangement, spacing, scale));
    if (offsets[0] && !given[0]) addBlock(name, nodes, offsets as Point[], false);
    else {
      nodes.forEach((node, i) => {
        const [at, offset] = [given[i], offsets[i] ?? origin];
        addBlock(node.id, [node], [at ? { x: at.x + offset.x, y: at.y + offset.y } : origin], at !== undefined);
      });
    }
  }

  const edges = new Map<string, readonly [string, string]>();
  for (const { from, to, isTwoWay } of diagram.links) {
    const [a, b] = [members.get(from.node ?? '')?.block, members.get(to.node ?? '')?.block];
    if (a === undefined || b === undefined || a === b) continue;
    edges.set(`${a}>${b}`, [a, b]);
    if (isTwoWay) edges.set(`${b}>${a}`, [b, a]);
  }
  return { problem: { blocks, edges: [...edges.values()], ...layoutStyleOf(diagram.display) }, members };
}

/** The manual's form is `seed,algorithm`. Tkenv's has five numbers, of which the third is a length and the last the seed. */
function layoutStyleOf(display: Display): LayoutStyle {
  const algorithm = textArg(display, 'bgl', 1);
  const seed = positiveArg(display, 'bgl', 4) ?? positiveArg(display, 'bgl', 0) ?? 0;
  return {
    seed: Math.floor(seed),
    algorithm: algorithm === 'layers' || algorithm === 'spring' ? algorithm : undefined,
    edgeLength: positiveArg(display, 'bgl', 2),
  };
}
