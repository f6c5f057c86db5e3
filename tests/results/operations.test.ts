import { expect, test } from 'vitest';
import { formatOperation, operationCatalogue, parseOperation } from '../../src-main/contract/results/operations.ts';
import { estimateMean, studentCritical } from '../../src-main/results/compute/confidence.ts';
import { suggestWarmup } from '../../src-main/results/compute/warmup.ts';
import { runHeader, vectorFile } from './fixtures.ts';
import recorded from './recorded/scavetool.json';
import { indexed, samplesOf } from './support.ts';

const pairsIn = (text) => text.split(', ').map((pair) => pair.split(' '));

async function apply(input, ...operations) {
  const [vector] = indexed({ 'a.vec': vectorFile(pairsIn(input)) }).vectors(operations);
  return (await samplesOf(vector)).map(([time, value]) => `${time} ${value}`).join(', ');
}

test('every operation agrees with scavetool', async () => {
  const store = indexed({ 'a.vec': vectorFile(pairsIn(recorded.input)) });
  // It prints 14 digits.
  const near = (text) =>
    expect.toSatisfy((actual) => Math.abs(actual - text) <= 1e-13 * Math.max(1, Math.abs(text)), text);
  for (const [chain, output] of Object.entries(recorded.outputs)) {
    const samples = await samplesOf(store.vectors(chain.split(' | '))[0]);
    expect
      .soft(
        samples.map(([time, value]) => [Number(time), value]),
        chain,
      )
      .toEqual(pairsIn(output).map((pair) => pair.map(near)));
  }
  const covered = new Set(Object.keys(recorded.outputs).map((chain) => chain.split('(')[0]));
  expect(Object.keys(operationCatalogue).filter((name) => !covered.has(name))).toEqual([
    'throughput',
    'merger',
    'aggregator',
  ]);
});

test('throughput fills empty windows and leaves out the unfinished one', async () => {
  const input = '0.1 100, 0.4 50, 1.6 30, 2.1 9';
  expect(await apply(input, 'throughput(500ms)')).toBe('0.5 300, 1 0, 1.5 0, 2 60');
  expect(await apply(input, 'throughput(1, count)')).toBe('1 2, 2 1');
  const [{ metric }] = indexed({ 'a.vec': vectorFile([], 'attr unit b\n') }).vectors(['throughput']);
  expect(metric.unit).toBe('bps');
});

test('throughput covers the whole windows in which its run was recording', async () => {
  const clock = (...times) => `vector 1 Net.a clock ETV\n${times.map((time) => `1\t0\t${time}\t0\n`).join('')}`;
  const rates = async (other, ...operations) => {
    const file = vectorFile(pairsIn('2.5 1, 3.5 2, 4.5 3')) + other;
    const [vector] = indexed({ 'a.vec': file }).vectors([...operations, 'throughput'], { text: 'signal' });
    return (await samplesOf(vector)).map(([time, value]) => `${time} ${value}`).join(', ');
  };
  expect(await rates(clock(0.1, 6.5))).toBe('1 0, 2 0, 3 1, 4 2, 5 3, 6 0');
  // As after a warm-up period of 2.4 s.
  expect(await rates(clock(2.4, 5))).toBe('4 2, 5 3');
  expect(await rates(clock(0.1, 6.5), 'crop(2, 5)')).toBe('3 1, 4 2, 5 3');
  expect(await rates(clock(0.1, 6.5), 'crop(2.2, 4.8)')).toBe('4 2');
  expect(await rates(clock(0.1, 6.5), 'crop(2.2, 3.8)')).toBe('3 1, 4 2');
  expect(await rates(clock(0.1, 6.5), 'timeshift(-3)')).toBe('2 3, 3 0');
});

test('times stay exact through shifting and cropping', async () => {
  const input = '1000000.000000000001 1, 1000000.000000000002 2';
  expect(await apply(input, 'crop(t1=1000000.000000000002)', 'timeshift(-1000000.1)')).toBe('-0.099999999998 2');
});

test('gaps between samples are exact', async () => {
  const input = '1000000.000000000001 1, 1000000.000000000003 2';
  expect(await apply(input, 'timediff', 'crop(t1=1000000.000000000002)')).toBe('1000000.000000000003 2e-12');
  expect(await apply(input, 'diffquot')).toBe('1000000.000000000001 500000000000');
});

test('a sliding window recovers from a NaN', async () => {
  expect(await apply('1 nan, 2 2, 3 4', 'slidingwinavg(2)')).toBe('1 NaN, 2 NaN, 3 3');
});

test("merger and aggregator combine each run's vectors", async () => {
  const file = (run) => `${runHeader('A', run)}vector 0 a x TV\nvector 1 b x TV\n0 1 1\n0 3 3\n1 2 20\n1 3 ${run}\n`;
  const { vectors } = indexed({ '0.vec': file(0), '1.vec': file(1) });
  const valuesOf = async (vector) => (await samplesOf(vector)).map(([, value]) => value);
  expect(await Promise.all(vectors(['merger', 'sum']).map(valuesOf))).toEqual([
    [1, 21, 24, 24],
    [1, 21, 24, 25],
  ]);
  expect(await valuesOf(vectors(['add(1)', 'aggregator(average)'])[1])).toEqual([2, 21, 3]);
});

test.each([
  ['winavgg(3)', 'Did you mean "winavg"?'],
  ['winavg(0)', 'windowSize must be a whole number'],
  ['timewinavg(5kg)', 'windowSize must be a time'],
  ['mean(3)', 'takes no arguments'],
  ['integrate(cubic)', 'one of sample-hold'],
  ['expression(y +)', 'In "y +"'],
  ['expression(yprv)', 'Did you mean "yprev"?'],
])('%s is refused', (operation, message) => {
  expect(() => indexed({ 'a.vec': vectorFile([]) }).vectors([operation])).toThrow(message);
});

test.each(['mean', 'winavg(10)', 'crop(t2=5s)', 'expression(max(y, 0) == 1 ? 1 : 0)'])(
  '%s reads and prints alike',
  (text) => {
    expect(formatOperation(parseOperation(text))).toBe(text);
  },
);

// Two-sided critical values of Student's t, as statistics textbooks tabulate them, for 90%, 95% and 99%.
test.each([
  [1, 6.314, 12.706, 63.657],
  [2, 2.92, 4.303, 9.925],
  [3, 2.353, 3.182, 5.841],
  [4, 2.132, 2.776, 4.604],
  [5, 2.015, 2.571, 4.032],
  [9, 1.833, 2.262, 3.25],
  [10, 1.812, 2.228, 3.169],
  [20, 1.725, 2.086, 2.845],
  [30, 1.697, 2.042, 2.75],
  [100, 1.66, 1.984, 2.626],
  [100_000, 1.645, 1.96, 2.576],
])('t with %i degrees of freedom', (degrees, ...critical) => {
  expect([0.9, 0.95, 0.99].map((level) => Number(studentCritical(level, degrees).toFixed(3)))).toEqual(critical);
});

test('an interval keeps its digits far from zero, and needs two values', () => {
  expect(estimateMean([1e12 + 1, 1e12 + 2, 1e12 + 3, NaN], 0.95)).toEqual({
    mean: 1e12 + 2,
    count: 3,
    halfWidth: expect.closeTo(2.484138, 5),
  });
  expect(estimateMean([5], 0.95).halfWidth).toBeNaN();
});

const warmupOf = async (values) =>
  suggestWarmup(
    await indexed({ 'a.vec': vectorFile(values.map((value, i) => [i, value])) })
      .vectors()[0]
      .open(),
  );

test('MSER-5 finds the truncation that its definition gives', async () => {
  const values = Array.from({ length: 10_000 }, (_, i) => 1e6 + 30 * Math.exp(-i / 300) + Math.sin(i * i));
  const means = Array.from({ length: 2000 }, (_, i) => values.slice(5 * i, 5 * i + 5).reduce((a, b) => a + b) / 5);
  const errors = means.slice(0, 1001).map((_, dropped) => {
    const rest = means.slice(dropped);
    const mean = rest.reduce((a, b) => a + b) / rest.length;
    return rest.reduce((sum, z) => sum + (z - mean) ** 2, 0) / rest.length ** 2;
  });
  const first = 5 * errors.indexOf(Math.min(...errors));
  expect(first).toBeGreaterThan(900);
  expect(await warmupOf(values)).toEqual({ time: String(first), samplesDropped: first, isSettled: true });
});

test('MSER-5 tells a trend, a constant and too few samples apart', async () => {
  expect((await warmupOf([...Array(500).keys()])).isSettled).toBe(false);
  expect(await warmupOf(Array(500).fill(0.1))).toEqual({ time: '0', samplesDropped: 0, isSettled: true });
  expect((await warmupOf([1, 2, 3])).time).toBeUndefined();
});
