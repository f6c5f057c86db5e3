import { existsSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { createScalarFile, createVectorFile } from '../../src-kernel/record/resultFiles.ts';
import { Tape } from '../../src-kernel/record/tape/tape.ts';
import { quote, TextOutput } from '../../src-kernel/record/textOutput.ts';
import { DoubleHistogram } from '../../src-kernel/stats/histogram.ts';
import { WeightedStdDev } from '../../src-kernel/stats/stdDev.ts';
import { configurationOf } from '../random/configuration.ts';
import { RunOutput } from '../../src-kernel/runner/runOutput.ts';
import { folderWith } from '../support/product.ts';

const disk = vi.hoisted(() => ({ free: Infinity }));
vi.mock('node:fs', async (original) => {
  const fs = await original();
  const writeSync = (descriptor, bytes, from, size, position) => {
    if (disk.free === 0) throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
    const written = Math.min(size, disk.free);
    disk.free -= written;
    return fs.writeSync(descriptor, bytes, from, written, position);
  };
  return { ...fs, writeSync };
});
afterEach(() => (disk.free = Infinity));

function runWith(lines = '', files = {}) {
  const folder = folderWith(files);
  const path = (extension) => join(folder, `results/General-0.${extension}`);
  const text = (extension) => readFileSync(path(extension), 'utf8');
  const body = (extension) => text(extension).replace(/^.*?\n\n/s, '');
  return { folder, path, text, body, config: configurationOf(lines, { folder }) };
}

/** Seconds as the two words of picoseconds. */
function at(seconds, extraTicks = 0n) {
  const ticks = BigInt(seconds) * 10n ** 12n + extraTicks;
  return [Number(ticks >> 32n), Number(BigInt.asIntN(32, ticks))];
}

describe('text', () => {
  test.each([
    ['delay:mean', 'delay:mean'],
    ['größe', 'größe'],
    ['', '""'],
    ['a b', '"a b"'],
    ['"\\\n\t\x01\x7f', '"\\"\\\\\\n\\t\\x01\\x7F"'],
  ])('%j is quoted as %s', (text, token) => expect(quote(text)).toBe(token));

  test('of any length and script arrives whole, and positions count bytes', () => {
    const path = join(folderWith(), 'new/folder/out.txt');
    const output = new TextOutput(path);
    const pieces = ['a', 'ä→😀', 'x'.repeat(80000), '→'.repeat(80000), 'ü'.repeat(300000), 'end'];
    for (const piece of pieces) output.text(piece);
    output.close();
    expect(readFileSync(path, 'utf8')).toBe(pieces.join(''));
    expect(output.position).toBe(statSync(path).size);
  });
});

describe('scalar file', () => {
  test('has the run, its numeric iteration variables, scalars and statistics', () => {
    const run = runWith('*.a = ${wait=1s 500ms}\n*.b = ${kind="x"}\n*.c = ${n=3}\n*.d = ${7}');
    const histogram = new DoubleHistogram('', 2);
    histogram.setRange(0, 1);
    const weighted = new WeightedStdDev();
    weighted.collect2(3, 2);
    for (const value of [-1, 0.25, 0.5, 0.75]) histogram.collect(value);
    const file = createScalarFile(run.config);
    file.recordScalar('Net.a', 'two words', 1 / 3, { unit: 's', title: 'A title' });
    file.recordStatistic('Net', 'h', histogram, { unit: 'm' });
    file.recordStatistic('Net', '', weighted);
    file.close();
    expect(run.text('sca')).toMatch(/^version 2\nrun General-0-\S+\nattr configname General\n/);
    const fields = (text) => text.split(', ').map((field) => `field ${field}`);
    expect(run.body('sca').split('\n')).toEqual([
      ...['scalar . \tn \t3', 'scalar . \twait \t1500', 'attr unit  ms'],
      ...['scalar Net.a \t"two words" \t0.33333333333333', 'attr title  "A title"', 'attr unit  s'],
      'statistic Net \th',
      ...fields('count 4, mean 0.125, stddev 0.7772815877574, sum 0.5, sqrsum 1.875, min -1, max 0.75'),
      ...['attr unit  m', 'bin\t-INF\t1', 'bin\t0\t1', 'bin\t0.5\t2', 'bin\t1\t0'],
      'statistic Net \t(unnamed)',
      ...fields('count 1, mean 3, stddev nan, sum 3, sqrsum 9, min 3, max 3'),
      ...fields('weights 2, weightedSum 6, sqrSumWeights 4, weightedSqrSum 18'),
      '',
    ]);
  });

  test('follows the precision and the switches for scalars and bins', () => {
    const run = runWith(
      'output-scalar-precision = 3\n**.off.scalar-recording = false\n**:histogram.scalar-recording = false',
    );
    const file = createScalarFile(run.config);
    file.recordScalar('Net', 'off', 1);
    file.recordScalar('Net', 'on', Math.PI);
    file.recordStatistic('Net', 'h', new DoubleHistogram());
    file.close();
    expect(run.body('sca')).toMatch(/^scalar Net \ton \t3.14\nstatistic Net \th\n(field .*\n)+$/);
  });

  test('is appended to on request, even if its last line was cut', () => {
    const run = runWith('output-scalar-file-append = true', { 'results/General-0.sca': 'scalar a b 1' });
    const file = createScalarFile(run.config);
    file.recordScalar('Net', 'x', 2);
    file.close();
    expect(run.text('sca')).toMatch(/^scalar a b 1\nversion 2\n.*x \t2\n$/s);
  });

  test('can carry the host in its name', () => {
    const run = runWith('fname-append-host = true\noutput-scalar-file = out/a.sca');
    const file = createScalarFile(run.config);
    file.recordScalar('Net', 'x', 2);
    file.close();
    expect(readdirSync(join(run.folder, 'out'))).toEqual([`a.${hostname()}.${process.pid}.sca`]);
  });

  test('refuses a precision that cannot be', () => {
    expect(() => createScalarFile(runWith('output-scalar-precision = 0').config)).toThrow(/ini:2:.*from 1 to 40/);
  });
});

describe('vector file', () => {
  test('numbers vectors as they register, and declares each at its first sample', () => {
    const run = runWith('**.off.vector-recording = false\n**.plain.vector-record-eventnumbers = false');
    const file = createVectorFile(run.config, new Tape(-12, false));
    const attributes = {};
    const [off, , full, plain] = ['off', 'empty', 'full name', 'plain'].map((name) =>
      file.register('Net', name, attributes),
    );
    expect([off.enabled, off.record(1, 0, 0, 1), full.enabled]).toEqual([false, false, true]);
    plain.record(1, ...at(0), 0.5);
    attributes.unit = 's';
    full.record(2, ...at(1, 5n), 2);
    full.record(2 ** 40, ...at(9000000), -3);
    file.close();
    const declarations = 'vector 3  Net  plain  TV\nvector 2  Net  "full name"  ETV\nattr unit  s\n';
    const blocks = ['2\t2\t1.000000000005\t2\n2\t1099511627776\t9000000\t-3\n', '3\t0\t0.5\n'];
    expect(run.body('vec')).toBe(declarations + blocks.join(''));
    const [first, second] = blocks.map((block) => `${run.text('vec').indexOf(block)} ${block.length}`);
    expect(run.body('vci')).toBe(
      `${declarations}2\t${first} 2 1099511627776 1.000000000005 9000000 2 -3 2 -1 13\n3\t${second} 0 0 1 0.5 0.5 0.5 0.25\n`,
    );
    const { size, mtimeMs } = statSync(run.path('vec'));
    expect(run.text('vci').split('\n')[0]).toBe(`file ${size} ${Math.floor(mtimeMs / 1000)}`.padEnd(64));
  });

  test('keeps only samples in the recording intervals, to the tick', () => {
    const vector = createVectorFile(
      runWith('**.vector-recording-intervals = ..1, 50000..50001s, 60000..').config,
      new Tape(-12, false),
    ).register('Net', 'v');
    const times = [at(0), at(1), at(1, 1n), at(50000, -1n), at(50000), at(50001), at(50001, 1n), at(9000000)];
    expect(times.map((time) => Number(vector.record(0, ...time, 0)))).toEqual([1, 1, 0, 0, 1, 1, 0, 1]);
  });

  test('indexes every sample once, through memory limits, block limits and deleted vectors', () => {
    const run = runWith('output-vectors-memory-limit = 1MiB\n**.v1.vector-max-buffered-values = 100');
    const file = createVectorFile(run.config, new Tape(0, false));
    const vectors = [0, 1, 2, 3].map((id) => file.register('Net', `v${id}`));
    const recorded = vectors.map(() => []);
    for (let event = 0; event < 120000; event++) {
      const id = event % (event < 1000 ? 4 : 3);
      if (event === 1000) vectors[3].close();
      vectors[id].record(event, 0, event, event / 4);
      recorded[id].push(`${id}\t${event}\t${event}\t${event / 4}\n`);
    }
    expect(statSync(run.path('vec')).size).toBeGreaterThan(1e6);
    file.close();
    const text = run.text('vec');
    const blocks = run
      .body('vci')
      .match(/^\d.*/gm)
      .map((line) => line.split(/\s/).map(Number));
    const blocksOf = (id) => blocks.filter((block) => block[0] === id);
    recorded.forEach((lines, id) => {
      const indexed = blocksOf(id).map(([, offset, size]) => text.slice(offset, offset + size));
      expect(indexed.join('') === lines.join('')).toBe(true);
    });
    expect(Math.max(...blocksOf(1).map((block) => block[7]))).toBe(100);
    expect([blocksOf(0).length, blocksOf(3).length]).toEqual([2, 1]);
  });

  test('a full disk gives one error, and leaves no index of lost samples', () => {
    const run = runWith();
    const file = createVectorFile(run.config, new Tape(-12, false));
    const vector = file.register('Net', 'v');
    for (let event = 0; event < 50000; event++) vector.record(event, 0, event, 1);
    disk.free = 1000;
    expect(() => file.flush()).toThrow(`Cannot write "${run.path('vec')}": no space left on device.`);
    vector.record(50000, 1, 0, 1);
    file.close();
    expect([statSync(run.path('vec')).size, existsSync(run.path('vci'))]).toEqual([1000, false]);
  });

  test('says so when its folder cannot be made', () => {
    const run = runWith('', { results: 'a file' });
    expect(() => createVectorFile(run.config, new Tape(-12, false)).register('Net', 'v').record(0, 0, 0, 0)).toThrow(
      /Cannot write .*General-0\.vec/,
    );
  });
});

test("a run that records nothing leaves no files, not even an earlier run's", () => {
  const run = runWith(
    '',
    Object.fromEntries(['sca', 'vec', 'vci', 'elog', 'sna'].map((kind) => [`results/General-0.${kind}`, 'old'])),
  );
  const output = new RunOutput(run.config);
  output.claim();
  expect(output.close(undefined)).toEqual([]);
  expect(readdirSync(join(run.folder, 'results'))).toEqual([]);
});

test('output goes through a link, and nothing of an earlier run stays behind it', () => {
  const run = runWith('', { 'elsewhere.sca': 'old', 'results/other': '' });
  symlinkSync(join(run.folder, 'elsewhere.sca'), run.path('sca'));
  const output = new RunOutput(run.config);
  const file = output.sinks.scalars;
  output.claim();
  expect(run.text('sca')).toBe('');
  file.recordScalar('Net', 'x', 2);
  file.close();
  expect(readFileSync(join(run.folder, 'elsewhere.sca'), 'utf8')).toMatch(/^version 2/);
});
