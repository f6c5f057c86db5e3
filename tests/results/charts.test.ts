import { appendFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chartOfQuery } from '../../src-main/results/charts/chart.ts';
import { windowMeans } from '../../src-main/results/charts/windowMeans.ts';
import { Columns } from '../../src-main/results/samples/envelope.ts';
import { runHeader, studyFiles, studyHalfWidth, vectorFile } from './fixtures.ts';
import { indexed } from './support.ts';

const named = (name, facets = {}) => ({ facets: { name: [name], ...facets } });
const onePoint = { $load: ['0.2'], $servers: ['1'] };
const interval = expect.closeTo(studyHalfWidth, 5);

test('a scalar is charted over its richest variable, with a series for each other', async () => {
  expect(await indexed(studyFiles()).chart({ filter: named('delay:mean') })).toMatchObject({
    type: 'line',
    x: { title: 'load' },
    y: { title: 'mean delay [s]' },
    series: [
      {
        label: 'servers=1',
        x: [0.2, 0.4, 0.8],
        y: [20, 40, 80],
        halfWidth: [interval, interval, interval],
        runs: [3, 3, 3],
      },
      { label: 'servers=2', y: [10, 20, 40] },
    ],
    notes: [],
  });
});

test('a parallel variable makes no series, and units go on the axis', async () => {
  const files = [
    ['1s', 5],
    ['500ms', 6],
    ['2s', 7],
  ].map(([gap, size], i) => [`${i}.sca`, `${runHeader('A', i, { gap, size })}scalar m x ${i}\n`]);
  expect(await indexed(Object.fromEntries(files)).chart({})).toMatchObject({
    x: { title: expect.stringMatching(/^gap \[m?s\]$/) },
    series: [{ y: [1, 0, 2] }],
  });
});

test('modules of one run do not pass for repetitions', async () => {
  const { chart } = indexed(studyFiles());
  expect(await chart({ filter: named('sent:count', onePoint) })).toMatchObject({
    type: 'bar',
    x: { categories: ['source[0]', 'source[1]'] },
  });
  const { series } = await chart({ filter: named('sent:count', onePoint), averageOver: ['module'] });
  expect(series).toMatchObject([{ y: [50], halfWidth: [0], runs: [3] }]);
});

test('an old copy of a study is pointed out', async () => {
  const { chart } = indexed({ ...studyFiles(), ...studyFiles('old', [0.2], 100) });
  expect((await chart({ filter: named('delay:mean') })).notes).toEqual([expect.stringContaining('Some runs share')]);
});

test('a configuration without the variable does not spoil the axis', async () => {
  const { chart } = indexed({
    ...studyFiles(),
    'a.sca': `${runHeader('General', 0)}scalar Net.sink delay:mean 5\nattr unit s\n`,
  });
  expect(await chart({ filter: named('delay:mean') })).toMatchObject({
    type: 'line',
    series: [{ x: [0.2, 0.4, 0.8] }, { y: [10, 20, 40] }],
    notes: ['Runs without the variable load are left out.'],
  });
});

test('vectors of one run that share a name are drawn apart', async () => {
  const { chart } = indexed({ 'a.vec': `${vectorFile([[1, 1]])}vector 1 Net.a signal ETV\n1\t5\t2\t7\n` });
  expect((await chart({})).series.map(({ label, y }) => `${label}: ${y}`)).toEqual(['signal: 1', 'signal (2): 7']);
});

test('operations follow a vector as it grows', async () => {
  const { chart, path, update } = indexed({ 'a.vec': vectorFile([]) });
  for (let count = 1; count <= 4; count++) {
    appendFileSync(path('a.vec'), `0\t${count}\t${count}\t2\n`);
    update();
    expect([...(await chart({ operations: ['sum', 'merger'] })).series[0].y].at(-1)).toBe(2 * count);
  }
});

test('scatter, box plot and heat map', async () => {
  const { chart } = indexed(studyFiles());
  const filter = named('delay:mean');
  expect((await chart({ filter, type: 'scatter', average: false })).series[1].y).toEqual([
    9, 10, 11, 19, 20, 21, 39, 40, 41,
  ]);
  expect((await chart({ filter, type: 'box' })).series[0].boxes[2]).toEqual([79, 79.5, 80, 80.5, 81]);
  expect(await chart({ filter, type: 'heatmap' })).toMatchObject({
    rows: { title: 'servers', categories: ['1', '2'] },
    series: [{ x: [0, 0, 1, 1, 2, 2], row: [0, 1, 0, 1, 0, 1], y: [20, 10, 40, 20, 80, 40] }],
  });
});

test('recorded histograms are averaged bin by bin', async () => {
  const { chart } = indexed(studyFiles());
  const filter = named('delay:histogram', onePoint);
  expect(await chart({ filter })).toMatchObject({
    type: 'histogram',
    x: { title: 'delay [s]' },
    series: [{ x: [0, 1, 2], xEnd: [1, 2, 3], y: [3, 6, 1], halfWidth: [interval, 0, interval] }],
  });
  expect((await chart({ filter, bins: 2, density: true })).series[0].y).toEqual(
    [0.4, 4 / 15].map((y) => expect.closeTo(y, 12)),
  );
  expect((await chart({ filter, type: 'cdf' })).series[0].y).toEqual(
    [0, 0.3, 0.9, 1].map((y) => expect.closeTo(y, 12)),
  );
});

test("a vector's histogram, CDF and quartiles", async () => {
  const { chart } = indexed({ 'a.vec': vectorFile([4, 1, 'nan', 1, 2, 1].map((value, i) => [i, value])) });
  expect((await chart({ type: 'histogram' })).series).toMatchObject([{ x: [1, 2, 3, 4], y: [3, 1, 0, 1] }]);
  expect((await chart({ type: 'cdf' })).series).toMatchObject([{ x: [1, 2, 4], y: [0.6, 0.8, 1] }]);
  expect((await chart({ type: 'box' })).series[0].boxes).toEqual([[1, 1, 1, 2, 4]]);
});

test('vectors of repetitions are averaged, but states are shown by name', async () => {
  const { chart } = indexed(studyFiles());
  expect(
    (await chart({ filter: named('delay:vector', onePoint), operations: ['timewinavg(3)'] })).series,
  ).toMatchObject([{ x: [3, 6], y: [21.5, 23.5], halfWidth: [interval, interval] }]);
  expect(
    (await chart({ filter: named('delay:vector'), type: 'scatter', operations: ['crop(t1=3)'] })).series[0].y,
  ).toEqual([23.5, 43.5, 83.5]);
  const states = await chart({ filter: named('state:vector', onePoint) });
  expect(states).toMatchObject({ type: 'step', y: { enumNames: { 0: 'IDLE', 1: 'BUSY' } } });
  expect(states.series.map(({ label }) => label)).toEqual(['repetition=0', 'repetition=1', 'repetition=2']);
});

/** Bursts and long silences, which is where levels of detail go wrong. */
async function burstyVector() {
  const draws = fc.sample(fc.tuple(fc.nat(2000), fc.noBias(fc.integer({ min: -1e6, max: 1e6 }))), 150_000);
  let ticks = 0;
  const samples = draws.map(([gap, value], i) => [
    (ticks += i % 20_011 === 0 ? 3e7 : i % 50_000 < 9000 ? gap * 20 : gap) / 1000,
    value,
  ]);
  return {
    samples,
    vector: await indexed({ 'a.vec': vectorFile(samples) })
      .vectors()[0]
      .open(),
  };
}

test('at any zoom, each sample is within the drawn extremes of its own or a neighbouring pixel', async () => {
  const { samples, vector } = await burstyVector();
  const real = new Set(samples.map((sample) => sample.join()));
  const share = fc.noBias(fc.integer({ min: 0, max: 1000 })).map((n) => n / 1000);
  fc.assert(
    fc.property(share, share, fc.integer({ min: 3, max: 900 }), fc.boolean(), (start, depth, width, isLog) => {
      const from = vector.start + (vector.end - vector.start) * start * 0.5;
      const columns = new Columns(from, from + (vector.end - from) * 1e-3 ** (depth * depth), width, isLog);
      const { x, y } = vector.trace(columns);
      expect(x.length).toBeLessThanOrEqual(4 * width + 2);
      const [lows, highs] = [Infinity, -Infinity].map((start) => new Float64Array(width).fill(start));
      for (let i = 0; i < x.length; i++) {
        if (!real.has(`${x[i]},${y[i]}`)) return false;
        for (const column of x[i] < columns.from || x[i] > columns.to
          ? []
          : [-1, 0, 1].map((step) => columns.of(x[i]) + step)) {
          [lows[column], highs[column]] = [Math.min(lows[column], y[i]), Math.max(highs[column], y[i])];
        }
      }
      return samples.every(
        ([time, value]) =>
          time < columns.from ||
          time > columns.to ||
          (value >= lows[columns.of(time)] && value <= highs[columns.of(time)]),
      );
    }),
    { numRuns: 60 },
  );
});

test('window means from block summaries equal those from samples', async () => {
  const { samples, vector } = await burstyVector();
  const windows = new Columns(vector.start + 5000, vector.end - 5000, 7);
  const [plain, held] = [false, true].map((isHeld) => windowMeans(vector, windows, isHeld));
  for (let window = 0; window < 7; window++) {
    const [from, to] = [windows.timeAt(window), windows.timeAt(window + 1)];
    const inside = samples.filter(([time]) => time >= from && time < to);
    const area = samples.reduce(
      (sum, [time, value], i) =>
        sum + value * Math.max(0, Math.min(to, samples[i + 1]?.[0] ?? time) - Math.max(from, time)),
      0,
    );
    expect(plain[window]).toBeCloseTo(inside.reduce((sum, [, value]) => sum + value, 0) / inside.length, 4);
    expect(held[window]).toBeCloseTo(area / (to - from), 4);
  }
});

test("a query's rows of one run do not pass for repetitions", async () => {
  const rows = [19, 20, 21].flatMap((mean) => [-5, 5].map((offset) => [0.2, `run ${mean}`, mean + offset]));
  const chart = await chartOfQuery({ columns: ['load', 'run', 'value'], rows, variables: ['load'], isCut: false }, {});
  expect(chart.series).toMatchObject([{ y: [20], halfWidth: [interval], runs: [3] }]);
});

test('results in different units are drawn in the commonest', async () => {
  const files = [
    ['s', 1],
    ['ms', 2000],
    ['s', 3],
  ].flatMap(([unit, value], i) => {
    const header = runHeader('A', i, {}, i);
    return [
      [
        `${i}.sca`,
        `${header}scalar m delay ${value}\nattr unit ${unit}\nscalar m power ${value}\nattr unit ${i ? 'mW' : 'dBm'}\n`,
      ],
      [`${i}.vec`, `${header}vector 0 m lag ETV\nattr unit ${unit}\n0\t1\t1\t${value}\n`],
    ];
  });
  const { chart } = indexed(Object.fromEntries(files));
  expect(await chart({ filter: named('delay') })).toMatchObject({
    y: { title: 'delay [s]' },
    series: [{ y: [2], halfWidth: [interval] }],
    notes: [],
  });
  const { series } = await chart({ filter: named('lag'), average: false });
  expect(series.map(({ y }) => y[0])).toEqual([1, 2, 3]);
  expect(await chart({ filter: named('power') })).toMatchObject({
    series: [
      { label: 'dBm', y: [1] },
      { label: 'mW', y: [1001.5] },
    ],
    notes: ['The results have different units: dBm, mW.'],
  });
});

test('units are converted within each kind of quantity, not only the commonest', async () => {
  const run = (number, rate) =>
    `${runHeader('A', number, {}, number)}scalar m delay 1\nattr unit s\nscalar m rate ${rate.replace(' ', '\nattr unit ')}\n`;
  const { chart } = indexed({ 'a.sca': run(0, '2 Mbps'), 'b.sca': run(1, '2 Mbps'), 'c.sca': run(2, '5000 kbps') });
  expect((await chart({})).series).toMatchObject([{ y: [1, 3], runs: [3, 3] }]);
});

test('vectors are brought to one unit before they are merged, in exports too', async () => {
  const vectors = ['a wait ETV\nattr unit s', 'b wait ETV\nattr unit ms'].map((text, id) => `vector ${id} ${text}\n`);
  const store = indexed({ 'a.vec': `${runHeader('A', 0)}${vectors.join('')}0\t1\t1\t2\n1\t1\t1\t500\n` });
  const [sum] = store.vectors(['aggregator(sum)']);
  expect([sum.metric.unit, await sum.summary('max')]).toEqual(['s', 2.5]);
});
