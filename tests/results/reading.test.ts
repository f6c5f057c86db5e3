import { readFileSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quote } from '../../src-kernel/record/textOutput.ts';
import { splitWords } from '../../src-main/results/read/words.ts';
import { formatTime, joinAttos, parseAttos, splitAttos } from '../../src-main/results/samples/time.ts';
import { folderWith } from '../support/product.ts';
import { runHeader, vectorFile, version3 } from './fixtures.ts';
import { contentOf, indexed, samplesOf } from './support.ts';

test('reads runs, variables, parameters, statistics, enums and odd numbers', async () => {
  const store = indexed({ 'a.vec': version3 });
  const { runs, items, samples, warnings } = await contentOf(store);
  expect([...runs[0].variables]).toEqual([
    ['rate', '2Mbps'],
    ['mode', 'a, b'],
    ['$0', '7'],
  ]);
  expect(items.slice(0, 5)).toMatchObject([
    { kind: 'parameter', text: '2Mbps', value: 2 },
    { module: 'Net.höst', name: 'délai moyen', value: 0.0015, attributes: new Map([['unit', 's']]) },
    { name: 'lost', value: NaN },
    { name: 'worst', value: Infinity },
    { kind: 'statistic', count: 3, value: 2, bins: Float64Array.of(-Infinity, 0, 0, 3) },
  ]);
  expect(samples).toEqual([
    [['0.00001', -Infinity, -1]],
    [
      ['0.5', 1, 1],
      ['9223372.036854775807', 0, 2],
    ],
  ]);
  expect(store.vectors()[1].metric.enumNames).toEqual({ 0: 'IDLE', 1: 'BUSY' });
  expect(warnings).toEqual([]);
});

test.each([
  ['CR LF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16 LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16 BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
  ['trailing blanks', (text) => text.replaceAll('\n', ' \n')],
])('gives the same with %s', async (_, change) => {
  const text = `${version3}7\tbad\n`;
  expect(await contentOf(indexed({ 'a.vec': change(text) }))).toEqual(await contentOf(indexed({ 'a.vec': text })));
});

test.each([
  ['a sample', version3],
  ['a scalar', version3.slice(0, version3.indexOf('attr unit s'))],
  ['a bin', version3.slice(0, version3.indexOf('vector 7'))],
])('gives the same, with a warning, if %s on the last line has no line end', async (_, text) => {
  expect(await contentOf(indexed({ 'a.vec': text.trimEnd() }))).toEqual({
    ...(await contentOf(indexed({ 'a.vec': text }))),
    warnings: [expect.stringContaining('its last value may be wrong')],
  });
});

test('times and values come back exactly', async () => {
  const time = fc.oneof(
    fc.bigInt(0n, 2n ** 63n).map((ticks) => ticks * 10n ** 6n),
    fc.bigInt(-(10n ** 19n), 10n ** 19n),
  );
  const value = fc.oneof(
    fc.double(),
    fc.integer(),
    fc.double({ min: -1e4, max: 1e4, noNaN: true }).map((x) => Number(x.toPrecision(14))),
  );
  const rows = fc.sample(fc.tuple(time, value), 9000).map(([t, v]) => [formatTime(splitAttos(t)), v + 0]);
  const [vector] = indexed({ 'a.vec': vectorFile(rows) }).vectors();
  expect(await samplesOf(vector)).toEqual(rows.map((row, event) => [...row, event]));
});

test('time survives splitting and printing', () => {
  fc.assert(
    fc.property(fc.bigInt(-(10n ** 30n), 10n ** 30n), (attos) => {
      return joinAttos(splitAttos(attos)) === attos && parseAttos(formatTime(splitAttos(attos))) === attos;
    }),
  );
});

test('any word survives quoting', () => {
  const words = fc.array(fc.string({ unit: fc.constantFrom('a', ' ', '"', '\\', '\n', '\t', '\x01', 'é', 'x') }));
  fc.assert(fc.property(words, (list) => void expect(splitWords(list.map(quote).join(' '))).toEqual(list)));
});

test('a damaged line costs only itself, and its attributes go to no other result', async () => {
  const { items, samples, warnings } = await contentOf(
    indexed({
      'a.vec': `${runHeader('A', 0)}scalar m good 1\nscalar m bad 1x\nattr unit s\nvector 0 m v ETV\n0\t1\t1\t1\n\0\0\0\n0\t2\t2\t0x10\n5\t1\t1\t1\n5\t2\t2\t2\n${'x'.repeat(3e6)}\n0\t3\t3\t3\n0\t4\t4\t4.2`,
    }),
  );
  expect(items[0]).toMatchObject({ name: 'good', attributes: new Map() });
  expect(samples).toEqual([
    [
      ['1', 1, 1],
      ['3', 3, 3],
    ],
  ]);
  expect(warnings).toEqual([
    '10: "1x" is not a number. The line is left out.',
    '14: No line of a result file starts with "???". The line is left out.',
    '15: "0x10" is not a number. The line is left out.',
    '16: Vector 5 is not declared, so none of its samples can be read. The line is left out.',
    '18: This line is longer than the limit of 1 MiB. The line is left out.',
    '20: This line has no end, so the file is cut short or still being written. The line is left out.',
  ]);
});

function sqliteResult(samples) {
  const folder = folderWith();
  const db = new Sqlite(join(folder, 'a.vec'));
  db.exec(`CREATE TABLE run (runId, runName, simtimeExp); INSERT INTO run VALUES (1, 'R', -15);
    CREATE TABLE runItervar (runId, itervarName, itervarValue); INSERT INTO runItervar VALUES (1, 'n', '4');
    CREATE TABLE scalar (scalarId, runId, moduleName, scalarName, scalarValue); INSERT INTO scalar VALUES (1, 1, 'm', 's', NULL);
    CREATE TABLE vector (vectorId, runId, moduleName, vectorName); INSERT INTO vector VALUES (3, 1, 'm', 'v');
    CREATE TABLE vectorAttr (vectorId, attrName, attrValue); INSERT INTO vectorAttr VALUES (3, 'unit', 'B');
    CREATE TABLE vectorData (vectorId, eventNumber, simtimeRaw, value);
    WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT ${samples})
    INSERT INTO vectorData SELECT 3, i, 9000000000000000000 + i, i / 2.0 FROM n`);
  db.close();
  return folder;
}

test('reads SQLite files, in several steps', async () => {
  const { runs, items, warnings } = await contentOf(indexed({}, { folder: sqliteResult(200_001) }));
  expect(runs[0].variables).toEqual(new Map([['n', '4']]));
  expect(items).toMatchObject([
    { name: 's', value: NaN },
    { count: 200_001, max: 100_000.5, startTime: '9000.000000000000001', attributes: new Map([['unit', 'B']]) },
  ]);
  expect(warnings).toEqual([]);
});

test('a SQLite file is read again only if its content has changed', () => {
  const { update, open, path } = indexed({}, { folder: sqliteResult(5000) });
  const id = open().set.idAt(1);
  utimesSync(path('a.vec'), 1000, 1000);
  update();
  expect(open().set.idAt(1)).toBe(id);
  new Sqlite(path('a.vec')).exec('UPDATE vectorData SET value = -1.5 WHERE eventNumber = 2501').close();
  update();
  expect(open().details(1).min).toBe(-1.5);
});

test('a cut SQLite file gives the rows before the cut', async () => {
  const folder = sqliteResult(5000);
  truncateSync(join(folder, 'a.vec'), 80_000);
  writeFileSync(join(folder, 'b.sca'), readFileSync(join(folder, 'a.vec')).subarray(0, 50));
  const { items, warnings } = await contentOf(indexed({}, { folder }));
  expect(items[1].count).toBeGreaterThan(1000);
  expect(warnings).toEqual([
    expect.stringMatching(/SQLite file cannot be read/),
    expect.stringMatching(/vectorData cannot be read beyond \d+ rows/),
  ]);
});
