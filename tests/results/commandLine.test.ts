import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parquetReadObjects } from 'hyparquet';
import { expect, test } from 'vitest';
import { formatAnalysis, parseAnalysis } from '../../src-main/contract/results/analysis.ts';
import { sqlListViews, sqlViews } from '../../src-main/contract/results/sqlViews.ts';
import { chartTypes } from '../../src-main/contract/results/vocabulary.ts';
import { tasks } from '../../src-main/results/jobs/tasks.ts';
import { folderWith, simwright } from '../support/product.ts';
import { runHeader, studyFiles, vectorFile } from './fixtures.ts';
import { contentOf, indexed } from './support.ts';

function project(files) {
  const cwd = folderWith(files);
  return {
    cwd,
    results: (...args) => simwright(['results', ...args], { cwd }),
    read: (name) => readFileSync(join(cwd, name)),
  };
}

const awkward = [
  ['0.000000000000000001', 1e-7],
  ['9223372.036854775807', -0.1],
  ['9223373', 'nan'],
  ['9223374.5', '-inf'],
  ['9223375', 12.125],
];

test('CSV is tidy, with a column for each variable', () => {
  const { stdout } = project(studyFiles()).results('export', 'results', '-p', 'delay:mean load=0.4 servers=2');
  expect(stdout.split('\n').slice(0, 2)).toEqual([
    'run,config,repetition,load,servers,module,name,unit,value',
    'Study-9-20260101-00:00:00-1,Study,0,0.4,2,Net.sink,delay:mean,s,19',
  ]);
});

test('a computed scalar warns of units that no factor joins', () => {
  const scalars = (name, ...units) => units.map((unit, i) => `scalar m${i} ${name} 1\nattr unit ${unit}\n`).join('');
  const { results } = project({
    'a.sca': runHeader('A', 0) + scalars('power', 'mW', 'W', 'dBm') + scalars('wait', 's', 'ms'),
  });
  const warnings = (formula) => results('export', 'a.sca', '--compute', `x=${formula}`).stderr;
  expect(warnings('sum("power")')).toBe(
    'a.sca:1:1: warning: In the computed scalar "x", "power" finds results in different units, which count as plain numbers: mW, dBm.\n',
  );
  expect(warnings('sum("wait") / count("power")')).toBe('');
});

test('no cell of a CSV file is a formula, and negative numbers stay numbers', () => {
  const names = ['=1+1', '+1', '-x', '@a', ' =1', 'a;=1', 'a,"b"'];
  const { results } = project({
    'a.sca': runHeader('A', 0, { value: -3 }) + names.map((name) => `scalar m ${JSON.stringify(name)} -1\n`).join(''),
  });
  const [header, ...rows] = results('export', '.').stdout.trim().split('\n');
  expect(header).toBe('run,config,repetition,$value,module,name,unit,value');
  expect(rows.map((row) => /,-3,m,(.*),,-1$/.exec(row)[1])).toEqual([
    "'=1+1",
    "'+1",
    "'-x",
    "'@a",
    "' =1",
    `"a;'=1"`,
    '"a,""b"""',
  ]);
});

test('samples are exact in CSV, JSON, Parquet and Octave', async () => {
  const { results, read } = project({ 'a.vec': vectorFile(awkward) });
  const times = awkward.map(([time]) => time);
  const values = ['0.0000001', '-0.1', 'NaN', '-Inf', '12.125'];
  const csv = results('export', 'a.vec').stdout.trim().split('\n').slice(1);
  expect(csv.map((line) => line.split(',').slice(-3))).toEqual(times.map((time, i) => [String(i), time, values[i]]));

  const json = results('export', 'a.vec', '-F', 'json').stdout;
  expect(json).toContain('[1,9223372.036854775807,-0.1]');
  expect(JSON.parse(json).rows[0].samples.map((sample) => sample[2])).toEqual([1e-7, -0.1, null, '-Infinity', 12.125]);

  results('export', 'a.vec', '-o', 'a.parquet');
  const rows = await parquetReadObjects({ file: new Uint8Array(read('a.parquet')).buffer });
  expect(rows).toMatchObject(
    [1e-7, -0.1, NaN, -Infinity, 12.125].map((value, event) => ({
      name: 'signal',
      event,
      exact_time: times[event],
      value,
    })),
  );

  expect(results('export', 'a.vec', '-F', 'octave').stdout).toContain(
    `# name: samples\n# type: matrix\n# rows: 5\n# columns: 3\n${times.map((time, i) => ` ${i} ${time} ${values[i]}\n`).join('')}`,
  );
});

test('Parquet holds every row of several row groups', async () => {
  const { results, read } = project({ 'a.vec': vectorFile(Array.from({ length: 120_000 }, (_, i) => [i, i])) });
  results('export', 'a.vec', '-o', 'a.parquet');
  const rows = await parquetReadObjects({ file: new Uint8Array(read('a.parquet')).buffer, columns: ['value'] });
  expect([rows.length, rows.every(({ value }, i) => value === i)]).toEqual([120_000, true]);
});

test('an exported vector file reads back the same, and no input is overwritten', async () => {
  const files = { 'a.vec': vectorFile(awkward, 'attr title "a \\"b\\""\n') };
  const { results, read } = project(files);
  results('export', 'a.vec', '-o', 'b.vec');
  expect(await contentOf(indexed({ 'b.vec': read('b.vec') }))).toEqual(await contentOf(indexed(files)));
  expect(results('export', 'a.vec', '-a', 'sum', '-o', 'a.vec')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('one of the inputs'),
  });
});

test('a failed export leaves the old file and no part of the new one', () => {
  const { cwd, results, read } = project({
    'a.vec': vectorFile([
      [1, 1],
      [1e6, 1],
    ]),
    'out.csv': 'old',
  });
  expect(results('export', 'a.vec', '-a', 'throughput(1ms)', '-o', 'out.csv').status).toBe(1);
  expect([String(read('out.csv')), readdirSync(cwd)]).toEqual(['old', ['.simwright', 'a.vec', 'out.csv']]);
});

const analysis = {
  version: 1,
  inputs: ['../results'],
  computed: [{ name: 'twice', expression: '2 * value("delay:mean")' }],
  charts: [
    { title: '<b>&', filter: { text: 'twice servers=1' } },
    { sql: "SELECT load, servers, value FROM scalars WHERE name = 'twice'" },
  ],
};

test("an analysis's charts are drawn without a screen", () => {
  const { results, read } = project({ ...studyFiles(), 'paper/a.analysis': JSON.stringify(analysis) });
  expect(results('chart', 'paper/a.analysis', '-o', 'f.svg').stdout).toBe('f-1.svg\nf-2.svg\n');
  expect(String(read('f-1.svg'))).toContain('>&lt;b&gt;&amp;<');
  expect(results('chart', 'paper/a.analysis', '--chart', '2').stdout).toMatch(
    /^Series,load,value,± 95%,Runs\nservers=1,0.2,40,4.968275\d*,3\n/,
  );
  results('chart', 'paper/a.analysis', '--chart', '1', '--width', '300', '-o', 'f.png');
  expect([read('f.png').toString('latin1', 1, 4), read('f.png').readUInt32BE(16)]).toEqual(['PNG', 900]);
  results('chart', 'paper/a.analysis', '--chart', '1', '-o', 'f.pdf');
  expect(read('f.pdf').toString('latin1')).toMatch(/^%PDF-[^]*MediaBox \[0 0 480 300\][^]*DejaVuSans/);
});

test('an axis of whole numbers has no ticks between them', () => {
  const { results, read } = project(studyFiles());
  const labelsAlong = (variable) => {
    results('chart', '.', '-p', 'delay:mean', '--type', 'line', '-x', variable, '-o', 'f.svg');
    return String(read('f.svg')).match(/(?<=>)[\d.]+(?=<\/text>)/g);
  };
  const servers = labelsAlong('$servers');
  expect(servers).toEqual(expect.arrayContaining(['1', '2']));
  expect(servers.filter((label) => label.includes('.'))).toEqual([]);
  expect(labelsAlong('$load')).toContain('0.3');
});

test('every type of chart draws every kind of result, on linear and logarithmic axes', async () => {
  const { store, folder, path } = indexed(studyFiles());
  for (const type of chartTypes) {
    for (const text of ['delay:mean', 'delay:vector', 'delay:histogram', 'state']) {
      for (const log of [false, true]) {
        const spec = { type, filter: { text }, xAxis: { log }, yAxis: { log } };
        await tasks.exportChart(store, { inputs: [folder] }, spec, { width: 500, height: 300 }, path('f.svg'));
        const svg = readFileSync(path('f.svg'), 'utf8');
        expect
          .soft([/NaN|Infinity/.test(svg), /#0072b2|rgb\(68,1,84\)/.test(svg)], JSON.stringify(spec))
          .toEqual([false, true]);
      }
    }
  }
});

test('an analysis keeps what it does not know, and names the line of a fault', () => {
  const text = formatAnalysis({ ...analysis, later: { x: 1 } });
  expect(text).toContain('\n  "inputs": ["../results"],\n');
  expect(formatAnalysis(parseAnalysis(text, 'a'))).toBe(text);
  expect(() => parseAnalysis('{\n"version": 1,\n<<<<<<< HEAD', 'a')).toThrow(
    /^a:3:1: error: This analysis is not valid JSON/,
  );
  expect(() => parseAnalysis('{\n"inputs": [\n"a",\n]}', 'a')).toThrow(/^a:4:1: /);
  expect(() => parseAnalysis('{"version": 1, "inputs": [], "charts": [{\n"type": "pie"}]}', 'a')).toThrow(
    /^a:2:1: .*charts\[0\]\.type/,
  );
  expect(() => parseAnalysis('{"version": 2}', 'a')).toThrow('needs a later release');
});

test('the SQL views are as documented, and cover only the inputs', () => {
  const { store, path } = indexed({ ...studyFiles(), ...studyFiles('other', [0.9], 50) });
  const query = (sql) => tasks.query(store, { inputs: [path('results')] }, sql, 1000);
  const manual = readFileSync(new URL('../../docs/analysis.md', import.meta.url), 'utf8');
  for (const [view, columns] of Object.entries(sqlViews)) {
    expect(query(`SELECT * FROM ${view}`).columns.join(', ')).toBe(
      `run, config, repetition, load, servers, ${columns}`,
    );
    expect(manual).toContain(`| \`${view}\` | ${columns} |`);
  }
  for (const view of sqlListViews) expect(query(`SELECT * FROM ${view}`).columns).toEqual(['run', 'name', 'value']);
  const counts = ['runs', 'scalars', 'histograms', 'samples', 'iteration_variables'].map(
    (view) => `(SELECT count(*) FROM ${view})`,
  );
  expect(query(`SELECT ${counts}`).rows).toEqual([[18, 72, 90, 144, 36]]);
  expect(
    query(
      "SELECT unit, stddev(value), ci95(value), exact_time FROM samples WHERE name LIKE 'delay%' AND event = 10 AND load = 0.2 AND servers = 1",
    ).rows,
  ).toEqual([['s', 1, expect.closeTo(2.484138, 5), '1.000000000001']]);
  for (const sql of [
    'DELETE FROM item',
    'WITH x AS (SELECT 1) DELETE FROM item RETURNING id',
    "ATTACH 'x' AS x",
    'PRAGMA query_only = 0',
    'SELECT 1; DROP TABLE item',
  ]) {
    expect(() => query(sql)).toThrow('The query failed');
  }
});

test('faults get an exit code and a cause', () => {
  const { results } = project({
    'a.sca': `${runHeader('A', 0)}scalar m x 1\n`,
    'words.vec': 'king 0.1 0.2\n'.repeat(5000),
    'empty/x.txt': '',
  });
  const outcome = (...args) => (({ status, stderr }) => `${status} ${stderr}`)(results(...args));
  expect(outcome('summary', 'words.vec')).toMatch(/^1 words.vec:1:1: warning: No line[^]*No result could be read/);
  expect(outcome('summary', 'empty')).toMatch(/^1 error: There are no .sca or .vec files/);
  expect(outcome('list', 'gone.sca')).toMatch(/^1 error: .*gone.sca" does not exist/);
  expect(outcome('sql', 'a.sca', '-q', 'SELECT nope FROM scalars')).toMatch(
    /^1 error: The query failed: no such column: nope/,
  );
  expect(outcome('export', 'a.sca', '-o', 'a.xyz')).toMatch(/^2 error: .*--format/);
});
