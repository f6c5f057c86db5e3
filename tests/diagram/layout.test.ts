import fc from 'fast-check';
import { expect, test } from 'vitest';
import { around, overlap } from '../../src-main/contract/diagram/geometry.ts';
import { solveLayout } from '../../src-main/contract/diagram/layout.ts';
import { placementOf } from '../../src-main/contract/diagram/placement.ts';
import { sceneOf } from '../../src-main/contract/diagram/scene.ts';
import { diagramOf } from '../editing/diagrams.ts';

function centersOf(body) {
  const diagram = diagramOf(`network Net { ${body} }`);
  const placement = placementOf(diagram);
  const { nodes } = sceneOf(diagram, placement, solveLayout(placement.problem));
  return nodes.map(({ center }) => [Math.round(center.x), Math.round(center.y)]);
}

test.each([
  ['10,20,row,50', '10,20 60,20 110,20 160,20'],
  ['10,20,c,30', '10,20 10,50 10,80 10,110'],
  ['10,20,m,2,50,70', '10,20 60,20 10,90 60,90'],
  ['0,0,ring,100,50', '100,0 0,50 100,100 200,50'],
])('arranges a vector at p=%s', (position, expected) => {
  expect(centersOf(`submodules: a[4]: Node { @display("p=${position}"); }`).join(' ')).toBe(expected);
});

test("scales positions by the parent's bgs", () => {
  expect(centersOf('@display("bgs=2"); submodules: a: Node { @display("p=10,20"); }')).toEqual([[20, 40]]);
});

test('lays a one-way chain out from left to right, on one line', () => {
  const [c, a, b] = centersOf(
    'submodules: c: Node; a: Node; b: Node; connections: a.out++ --> b.in++; b.out++ --> c.in++;',
  );
  expect(a[0] + 80).toBeLessThan(b[0]);
  expect(b[0] + 80).toBeLessThan(c[0]);
  expect(Math.abs(a[1] - b[1]) + Math.abs(b[1] - c[1])).toBeLessThan(4);
});

test("keeps a fanned-out vector's elements in order", () => {
  const [, ...queues] = centersOf(
    'submodules: a: Node; q[4]: Node; connections: for i=0..3 { a.out++ --> q[i].in++; }',
  );
  expect(queues).toEqual(queues.toSorted((one, other) => one[1] - other[1]));
});

test('any graph gets the same layout every time, with fixed blocks in place and no overlap', () => {
  const graphs = fc.integer({ min: 1, max: 12 }).chain((count) =>
    fc.record({
      fixed: fc.array(
        fc.nat(4).map((n) => n === 0),
        { minLength: count, maxLength: count },
      ),
      pairs: fc.array(fc.tuple(fc.nat(count - 1), fc.nat(count - 1)), { maxLength: 2 * count }),
    }),
  );
  const holds = ({ fixed, pairs }) => {
    const blocks = fixed.map((isFixed, i) => ({
      id: `n${i}`,
      width: 50,
      height: 60,
      fixedAt: isFixed ? { x: (i % 4) * 90, y: (i >> 2) * 90 } : undefined,
    }));
    const problem = { blocks, edges: pairs.filter(([a, b]) => a !== b).map((pair) => pair.map((i) => `n${i}`)) };
    const positions = solveLayout(problem);
    expect(solveLayout(problem)).toEqual(positions);
    const rects = blocks.map(({ id }) => around(positions.get(id), 50, 60));
    blocks.forEach(({ id, fixedAt }, i) => {
      expect(positions.get(id)).toEqual(
        fixedAt ?? { x: expect.toSatisfy(Number.isFinite), y: expect.toSatisfy(Number.isFinite) },
      );
      expect(rects.filter((other) => overlap(other, rects[i]))).toHaveLength(1);
    });
  };
  fc.assert(fc.property(graphs, holds), { numRuns: 60 });
});

function sceneFor(body) {
  const diagram = diagramOf(`network Net { ${body} }`);
  const placement = placementOf(diagram);
  return sceneOf(diagram, placement, solveLayout(placement.problem));
}

test.each([
  ['s', '110,123 110,177'],
  ['e', '123,100 97,200'],
  ['m,0,100,50,0', '77,123 120,177'],
])('routes a connection with m=%s', (mode, expected) => {
  const { links } = sceneFor(`submodules: a: Node { @display("p=100,100"); } b: Node { @display("p=120,200"); }
    connections: a.out++ --> { @display("m=${mode}"); } --> b.in++;`);
  expect(links[0].points.map(({ x, y }) => `${x},${y}`).join(' ')).toBe(expected);
});

test('puts the frame where bgp says', () => {
  expect(sceneFor('@display("bgp=20,30;bgb=200,100");').frame).toEqual({ x: 20, y: 30, width: 200, height: 100 });
});

test("bgl's seed picks another arrangement", () => {
  const star = 'submodules: hub: Node; a[6]: Node; connections: for i=0..5 { hub.g++ <--> a[i].g++; }';
  expect(centersOf(`@display("bgl=3"); ${star}`)).not.toEqual(centersOf(star));
});

test('unfolds a large mesh, so that all its links are about as long', () => {
  const { links } = sceneFor(`submodules: a[200]: Node; connections: for i=0..199 {
    a[i].g++ <--> a[i+1].g++ if i % 20 < 19; a[i].g++ <--> a[i+20].g++ if i < 180; }`);
  const lengths = links.map(({ points: [a, b] }) => Math.hypot(a.x - b.x, a.y - b.y));
  expect(lengths).toHaveLength(370);
  expect(Math.max(...lengths) / Math.min(...lengths)).toBeLessThan(3);
});

test('unfolds a mesh of 2,000 nodes too, with no two on each other', () => {
  const blocks = Array.from({ length: 2000 }, (_, index) => ({ id: `${index}`, width: 60, height: 60 }));
  const edges = blocks.flatMap(({ id }, index) => [
    ...(index % 50 > 0 ? [[id, `${index - 1}`]] : []),
    ...(index >= 50 ? [[id, `${index - 50}`]] : []),
  ]);
  const positions = solveLayout({ blocks, edges });
  const lengths = edges
    .map((ends) => ends.map((id) => positions.get(id)))
    .map(([a, b]) => Math.hypot(a.x - b.x, a.y - b.y));
  expect(Math.max(...lengths) / Math.min(...lengths)).toBeLessThan(3);
  const rects = [...positions.values()].map((center) => around(center, 60, 60));
  expect(rects.filter((rect) => rects.some((other) => other !== rect && overlap(rect, other)))).toEqual([]);
});

test('bgl chooses the algorithm and the length of links, and its seed counts in layers too', () => {
  const fan = (bgl) =>
    centersOf(
      `@display("bgl=${bgl}"); submodules: a: Node; b[3]: Node; connections: for i=0..2 { a.out++ --> b[i].in++; }`,
    );
  const columns = (centers) => new Set(centers.map(([x]) => x)).size;
  const width = ([[a], [b]]) => b - a;
  expect([columns(fan('')), columns(fan(',layers'))]).toEqual([2, 2]);
  expect(columns(fan(',spring'))).toBeGreaterThan(2);
  expect(width(fan(',,156')) - width(fan(''))).toBe(100);
  expect(fan('1')).not.toEqual(fan(''));
  expect(fan(',,,,1')).toEqual(fan('1'));
});
