// What 4.6 gets wrong, lacks or refuses, and so cannot be checked against it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import { MersenneTwister } from '../../src-kernel/random/mersenneTwister.ts';
import { DoubleHistogram, Histogram, LongHistogram } from '../../src-kernel/stats/histogram.ts';
import { PSquare } from '../../src-kernel/stats/pSquare.ts';
import { StdDev } from '../../src-kernel/stats/stdDev.ts';
import { VarHistogram } from '../../src-kernel/stats/varHistogram.ts';
import { folderWith } from '../support/product.ts';
import { recorded, stateOf, statisticOf } from './scripts.ts';

const ESTIMATORS = ['Histogram', 'DoubleHistogram', 'VarHistogram', 'PSquare 20', 'KSplit'];
const sum = (values) => values.reduce((a, b) => a + b, 0);

describe.each(ESTIMATORS)('%s', (estimator) => {
  test('estimates the density and the distribution function, and draws from them', () => {
    const statistic = statisticOf(`${estimator}; collect uniform 20000 2 6`);
    expect([statistic.getCDF(-9), statistic.getCDF(99), statistic.getPDF(-9), statistic.getPDF(99)]).toEqual([
      0, 1, 0, 0,
    ]);
    expect(statistic.getCDF(3)).toBeCloseTo(0.25, 1);
    expect(Math.abs(statistic.getPDF(4) - 0.25)).toBeLessThan(0.07);
    const [rng, drawn] = [new MersenneTwister(2), new StdDev()];
    for (let i = 0; i < 5000; i++) drawn.collect(statistic.random(rng));
    expect(drawn.getMean()).toBeCloseTo(4, 1);
    expect(drawn.getStddev()).toBeCloseTo(4 / Math.sqrt(12), 1);
  });

  test('counts every observation once, whatever they are', () => {
    const observation = fc.oneof(fc.integer({ min: -5, max: 5 }), fc.double({ noNaN: estimator.startsWith('P') }));
    const property = fc.property(fc.array(observation, { minLength: 2, maxLength: 160, size: 'max' }), (values) => {
      const statistic = statisticOf(estimator);
      for (const value of values) statistic.collect(value);
      if (!statistic.isTransformed()) statistic.transform();
      const { cells, outside } = stateOf(statistic);
      expect(sum([...cells, ...outside])).toBeCloseTo(values.length, 8);
    });
    fc.assert(property, { numRuns: 150 });
  });

  test('starts afresh after clearResult', () => {
    const [used, fresh] = [statisticOf(`${estimator}; collect normal 300 0 1; clearResult`), statisticOf(estimator)];
    for (const statistic of [used, fresh]) for (let i = 0; i < 300; i++) statistic.collect(Math.sqrt(i));
    expect(stateOf(used)).toEqual(stateOf(fresh));
  });
});

test('a histogram merges one that has no cells yet', () => {
  const { summary, cells } = stateOf(
    statisticOf(
      'DoubleHistogram; collect uniform 9 0 1; DoubleHistogram 2; setRange 0 2; collect uniform 5 1 2; merge',
    ),
  );
  expect([summary[0], cells]).toEqual([14, [9, 5]]);
});

test('a refused merge changes nothing', () => {
  const statistic = statisticOf('DoubleHistogram; collect normal 9 0 1');
  const before = statistic.saveToString();
  expect(() => statistic.merge(statisticOf('DoubleHistogram; collect normal 200 0 1'))).toThrow('other cells');
  expect(statistic.saveToString()).toBe(before);
});

test('infinite and huge observations are overflows, and do not spoil the range', () => {
  const histogram = new DoubleHistogram('', 2);
  histogram.setRangeAuto(3, 2);
  for (const value of [1, Infinity, 3, 1e300, NaN]) histogram.collect(value);
  expect(stateOf(histogram)).toMatchObject({ edges: [0, 2, 4], cells: [1, 1], outside: [1, 2] });
});

test('edges may be added in any order, and a range adds its ends', () => {
  const histogram = new VarHistogram('', 2, 'manual');
  histogram.setRange(0, 10);
  for (const edge of [5, 1, 7, 5, 2]) histogram.addBinBound(edge);
  histogram.collect(6);
  expect(stateOf(histogram)).toMatchObject({ edges: [0, 1, 2, 5, 7, 10], cells: [0, 0, 0, 1, 0] });
  expect(histogram.getCellInfo(3)).toEqual({ lower: 5, upper: 7, value: 1, relativeFreq: 0.5 });
  expect(histogram.detailedInfo()).toMatch(/^n=1 mean=6 .*\n +5 +1 #{50}\n/s);
});

test('k-split doubles its range downwards too', () => {
  const statistic = statisticOf('KSplit; setRange 0 1; collect uniform 1 0 0.4; collect uniform 1 -3 -2');
  expect(stateOf(statistic)).toMatchObject({ edges: [-3, -1, 0, 0.5, 1], cells: [1, 0, 1, 0] });
  expect([statistic.getTreeDepth(), statistic.getRootCell().total]).toEqual([3, 2]);
});

test('k-split stops halving where doubles end', () => {
  const statistic = statisticOf('KSplit; setRange 0 2; critConst 1; collect intuniform 5000 1 1');
  expect(statistic.getTreeDepth()).toBeLessThan(60);
});

test('a copy is independent', () => {
  for (const script of [...ESTIMATORS, 'StdDev']) {
    const original = statisticOf(`${script}; collect normal 200 0 1`);
    const before = original.saveToString();
    original.dup().collect(0);
    expect(original.saveToString()).toBe(before);
  }
});

test.each([
  ['StdDev; collect2 exponential 1 1', 'StdDev "s" takes no weights'],
  ['WeightedStdDev; StdDev; merge', 'cannot merge a weighted'],
  ['StdDev; Histogram; merge', 'only merge another histogram'],
  ['PSquare; PSquare; merge', 'cannot merge'],
  ['KSplit; KSplit; merge', 'cannot merge'],
  ['PSquare; setRange 0 1', 'needs no range'],
  ['Histogram 0', 'positive whole number of cells'],
  ['LongHistogram; setCellSize 1; setRange 0 1e9; transform', 'the limit is'],
  ['Histogram; setRange 1 1', 'cannot have the range'],
  ['Histogram; collect exponential 1 1; setRangeAuto', 'before collecting'],
  ['Histogram; transform; transform', 'has its cells already'],
  ['Histogram; pdf 1', 'call transform() before getPDF()'],
  ['Histogram; transform; getCellValue 30', 'has no cell 30'],
  ['LongHistogram 7; setRange 0 10; transform', 'cannot divide 0..10'],
  ['LongHistogram; setRange 0 1009; transform', 'cannot divide 0..1009'],
  ['DoubleHistogram; setRange 0 1; collect uniform 1 5 6; random 1', 'no observation inside'],
  ['VarHistogram; addBinBound 1', "layout 'manual'"],
  ['VarHistogram 5 1; addBinBound 1; transform', 'at least two edges'],
  ['VarHistogram 5 1; addBinBound 3; setRange 0 1; transform', 'outside its range'],
])('refuses %s', (script, message) => {
  expect(() => statisticOf(script)).toThrow(message);
});

describe('files', () => {
  test('can hold several statistics', () => {
    const path = join(folderWith(), 'saved/all.txt');
    const saved = [statisticOf('PSquare; collect normal 99 0 1'), statisticOf('LongHistogram; collect normal 200 0 9')];
    for (const statistic of saved) statistic.saveToFile(path, { append: true });
    [new PSquare(), new Histogram()].forEach((loaded, index) => {
      loaded.loadFromFile(path, index);
      expect(stateOf(loaded)).toEqual(stateOf(saved[index]));
    });
    expect(() => new StdDev().loadFromFile(path, 2)).toThrow('no statistic number 2');
  });

  test('of format 1 load, in any encoding and with any line ends', () => {
    const text = readFileSync(new URL('format1.txt', import.meta.url), 'utf8');
    const folder = folderWith({
      plain: text,
      windows: Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    });
    for (const file of ['plain', 'windows']) {
      const loaded = new Histogram();
      loaded.loadFromFile(join(folder, file));
      expect([loaded.getMode(), loaded.getCount(), stateOf(loaded).cells]).toEqual(['integers', 3, [1, 2]]);
    }
  });

  test.each([
    ['# format 1', '# format 2', ':4:1: error: Format 2 needs a later release'],
    ['#= sum\n', '#= total\n', ':7:1: error: Expected "sum", but found "total"'],
    ['\n 2\n', '\n two\n', ':19:1: error: "two" is not a number'],
    [/\n 2\n.*/s, '', 'The statistic ends here'],
  ])('with %s changed to %j are refused, and the object stays as it was', (from, to, message) => {
    const text = readFileSync(new URL('format1.txt', import.meta.url), 'utf8').replace(from, to);
    const target = new LongHistogram();
    target.collect(7);
    expect(() => target.loadFromString(text)).toThrow(message);
    expect([target.getCount(), target.getMax(), target.isTransformed()]).toEqual([1, 7, false]);
  });

  test('that are damaged anywhere either load or are refused at a line', () => {
    const texts = Object.entries(recorded).filter(([, { saved }]) => saved);
    const damage = fc.constantFrom('-1', '0', '1e99', '0.5', 'nan', '4000000000', '', '-2 -2');
    const property = fc.property(fc.constantFrom(...texts), fc.nat(), damage, ([script, { saved }], place, word) => {
      const lines = saved.split('\n');
      lines[place % lines.length] = lines[place % lines.length].replace(/^[^#]*/, word);
      try {
        statisticOf(script.split(';')[0]).loadFromString(lines.join('\n'));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { numRuns: 600 });
  });
});
