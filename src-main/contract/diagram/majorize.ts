import { Calculator } from 'webcola/dist/src/shortestpaths.js';

const passes = 60;

/** Moves each free node, in turn, to where its distances to all others best match those along the links. */
export function majorize(
  nodes: readonly { x: number; y: number; fixed: number }[],
  links: { source: number; target: number; length: number }[],
): void {
  const paths = new Calculator(
    nodes.length,
    links,
    ({ source }) => source,
    ({ target }) => target,
    ({ length }) => length,
  );
  const free = nodes.flatMap(({ fixed }, index) => (fixed ? [] : { index, wanted: paths.DistancesFromNode(index) }));
  const [xs, ys] = [Float64Array.from(nodes, ({ x }) => x), Float64Array.from(nodes, ({ y }) => y)];
  for (let pass = 0; pass < passes; pass++) {
    for (const { index, wanted } of free) {
      let [x, y, total] = [0, 0, 0];
      for (let other = 0; other < nodes.length; other++) {
        if (other === index) continue;
        const dx = xs[index] - xs[other];
        const dy = ys[index] - ys[other];
        const stretch = wanted[other] / (Math.sqrt(dx * dx + dy * dy) || 1);
        const weight = 1 / (wanted[other] * wanted[other]);
        x += weight * (xs[other] + dx * stretch);
        y += weight * (ys[other] + dy * stretch);
        total += weight;
      }
      xs[index] = x / total;
      ys[index] = y / total;
    }
  }
  nodes.forEach((node, index) => Object.assign(node, { x: xs[index], y: ys[index] }));
}
