import { Calculator } from 'webcola/dist/src/shortestpaths.js';

interface Link {
  source: number;
  target: number;
  length: number;
}

/** The distances that one node should keep to others, and how much each counts. */
interface Terms {
  readonly index: number;
  readonly others: readonly number[];
  readonly wanted: readonly number[];
  readonly weights: readonly number[];
}

const passes = 60;
/** With more free nodes, heeding all pairs takes seconds. */
const maxExactNodes = 600;
const pivotCount = 80;
const maxNear = 40;

function exactTerms(paths: Calculator<Link>, index: number): Terms {
  const wanted = paths.DistancesFromNode(index);
  const weights = wanted.map((distance, other) => (other === index ? 0 : 1 / (distance * distance)));
  return { index, others: wanted.map((_, other) => other), wanted, weights };
}

/** Each node heeds those within two links, and pivots that are spread over the graph and stand for all the rest. */
function sparseTerms(paths: Calculator<Link>, count: number, links: readonly Link[], free: readonly number[]): Terms[] {
  const pivots = new Map<number, number[]>();
  let toNearestPivot = Array.from({ length: count }, () => Infinity);
  let spacing = Infinity;
  while (pivots.size < pivotCount) {
    const pivot = toNearestPivot.indexOf(spacing);
    const distances = paths.DistancesFromNode(pivot);
    pivots.set(pivot, distances);
    toNearestPivot = toNearestPivot.map((distance, node) => Math.min(distance, distances[node]));
    spacing = toNearestPivot.reduce((most, distance) => Math.max(most, distance));
  }
  const neighbours = Array.from({ length: count }, (): [node: number, length: number][] => []);
  for (const { source, target, length } of links) {
    neighbours[source].push([target, length]);
    neighbours[target].push([source, length]);
  }
  return free.map((index) => {
    const near = new Map([[index, 0], ...neighbours[index]]);
    for (const [middle, first] of neighbours[index]) {
      // The leaves of a hub each take other siblings.
      for (let step = 0; step < neighbours[middle].length && near.size < maxNear; step++) {
        const [other, second] = neighbours[middle][(index + step) % neighbours[middle].length];
        if (!near.has(other)) near.set(other, first + second);
      }
    }
    const far = [...pivots].filter(([pivot]) => !near.has(pivot));
    near.delete(index);
    const terms = [
      ...[...near].map(([other, distance]) => [other, distance, 1 / distance ** 2]),
      ...far.map(([pivot, to]) => [pivot, to[index], count / pivotCount / Math.max(to[index], 2 * spacing) ** 2]),
    ];
    const [others, wanted, weights] = [0, 1, 2].map((column) => terms.map((term) => term[column]));
    return { index, others, wanted, weights };
  });
}

/** Moves each free node, in turn, to where its distances to the others best match those along the links. */
export function majorize(nodes: readonly { x: number; y: number; fixed: number }[], links: Link[]): void {
  const paths = new Calculator(
    nodes.length,
    links,
    ({ source }) => source,
    ({ target }) => target,
    ({ length }) => length,
  );
  const free = nodes.flatMap(({ fixed }, index) => (fixed ? [] : index));
  const terms =
    free.length > maxExactNodes
      ? sparseTerms(paths, nodes.length, links, free)
      : free.map((index) => exactTerms(paths, index));
  const [xs, ys] = [Float64Array.from(nodes, ({ x }) => x), Float64Array.from(nodes, ({ y }) => y)];
  for (let pass = 0; pass < passes; pass++) {
    for (const { index, others, wanted, weights } of terms) {
      let [x, y, total] = [0, 0, 0];
      for (let term = 0; term < others.length; term++) {
        const other = others[term];
        const dx = xs[index] - xs[other];
        const dy = ys[index] - ys[other];
        const stretch = wanted[term] / (Math.sqrt(dx * dx + dy * dy) || 1);
        x += weights[term] * (xs[other] + dx * stretch);
        y += weights[term] * (ys[other] + dy * stretch);
        total += weights[term];
      }
      xs[index] = x / total;
      ys[index] = y / total;
    }
  }
  nodes.forEach((node, index) => Object.assign(node, { x: xs[index], y: ys[index] }));
}
