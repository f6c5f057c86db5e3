import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ModuleTree } from '../../src-renderer/sequence-chart/model/axes.ts';
import { formatTime, timeBetween } from '../../src-renderer/sequence-chart/model/time.ts';
import { untangle } from '../../src-renderer/sequence-chart/model/untangle.ts';

test('the time between two events is exact, however late they are', () => {
  expect(timeBetween('9000000.000000000003', '9000000.000000000001')).toBe('2 ps');
  expect(timeBetween('1', '3.000000000001')).toBe('2.000000000001 s');
  expect(timeBetween('0.5', '0.5')).toBe('0 s');
  const decimal = (picoseconds) => `${picoseconds / 10n ** 12n}.${String(picoseconds % 10n ** 12n).padStart(12, '0')}`;
  fc.assert(
    fc.property(fc.bigInt(0n, 2n ** 62n), fc.integer({ min: 1, max: 999 }), (start, nanoseconds) => {
      expect(timeBetween(decimal(start), decimal(start + BigInt(nanoseconds) * 1000n))).toBe(`${nanoseconds} ns`);
    }),
  );
});

test('a ruler shows the digits that tell its ticks apart', () => {
  expect([formatTime(0.30000000000000004, 0.1), formatTime(12.000002, 1e-6), formatTime(2e-7, 5e-8)]).toEqual([
    '300 ms',
    '12.000002 s',
    '200 ns',
  ]);
});

const lengthOf = (order, arrows) =>
  arrows.reduce((sum, [a, b]) => sum + Math.abs(order.indexOf(a) - order.indexOf(b)), 0);

test('ordering axes straightens any chain, and never makes things worse', () => {
  const rows = Array.from({ length: 12 }, (_, row) => row);
  fc.assert(
    fc.property(
      fc.shuffledSubarray(rows, { minLength: 12 }),
      fc.array(fc.tuple(fc.nat(11), fc.nat(11))),
      (chain, arrows) => {
        const hops = chain.slice(1).map((row, at) => [chain[at], row]);
        expect(lengthOf(untangle(12, hops), hops)).toBe(11);
        const order = untangle(12, arrows);
        expect(order.toSorted((a, b) => a - b)).toEqual(rows);
        expect(lengthOf(order, arrows)).toBeLessThanOrEqual(lengthOf(rows, arrows));
      },
    ),
  );
});

test('a large network starts folded, and what is unfolded stays where its parent was', () => {
  const modules = [{ id: 1, parent: -1, name: 'Net' }];
  for (let host = 0; host < 20; host++) {
    const id = 10 + 3 * host;
    modules.push(
      { id, parent: 1, name: `h${host}` },
      { id: id + 1, parent: id, name: 'a' },
      { id: id + 2, parent: id, name: 'b' },
    );
  }
  const tree = new ModuleTree(new Map(modules.map((module) => [module.id, module])));
  const axes = tree.axes({ folds: new Map([[13, false]]), hidden: new Set([10]), order: [16, 13] });
  expect(axes.slice(0, 4).map(({ label }) => label)).toEqual(['h2', 'h1.a', 'h1.b', 'h3']);
  expect([18, 15, 11].map(tree.rowFinder(axes))).toEqual([0, 2, -1]);
});
