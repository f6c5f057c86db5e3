import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tasks } from '../../src-main/results/jobs/tasks.ts';
import { groupsOf } from '../../src-main/results/query/groups.ts';
import { overviewOf } from '../../src-main/results/query/overview.ts';
import { rowsInOrder } from '../../src-main/results/query/sortRows.ts';
import { pageOf } from '../../src-main/results/query/tables.ts';
import { runHeader, studyFiles } from './fixtures.ts';
import { indexed } from './support.ts';

test('filters by words and by expressions of 4.x and 6.x', () => {
  const results = indexed(studyFiles()).open();
  const expected = {
    '': 126,
    'SINK mean': 18,
    'study sent load=0.2 repetition=1': 4,
    'source[1]': 18,
    'sum(bytes)': 0,
    'delay*': 54,
    'module(**.source[0..0]) OR name(state:*)': 36,
    'attr:load(0.8) AND NOT name(*:vector) AND unit(s)': 12,
    'type =~ vector AND itervar:servers =~ 2 AND runattr:repetition =~ {1..2}': 12,
    'attr:unit =~ s AND file =~ "*/Study-1.sca"': 2,
    'run(Study-17-*)': 7,
  };
  expect(Object.fromEntries(Object.keys(expected).map((text) => [text, results.select({ text }).length]))).toEqual(
    expected,
  );
  expect(() => results.select({ text: 'name(a' })).toThrow('at character 7');
});

test("a facet's counts heed the other facets but not its own", () => {
  const { counts, facets } = overviewOf(indexed(studyFiles()).open(), {
    facets: { $load: ['0.2', '7'], name: ['sent:count'] },
  });
  expect(counts).toEqual({ run: 6, scalar: 12, vector: 0, statistic: 0, parameter: 0 });
  const listed = (key) =>
    facets.find((facet) => facet.key === key).values.map(({ value, count }) => `${value}: ${count}`);
  expect(listed('$load')).toEqual(['0.2: 12', '0.4: 12', '0.8: 12', '7: 0']);
  expect(listed('$servers')).toEqual(['1: 6', '2: 6']);
  expect(listed('module')).toEqual(['Net.source[0]: 6', 'Net.source[1]: 6']);
});

test('groups and rows have counts, units and sparklines', () => {
  const results = indexed(studyFiles()).open();
  expect(groupsOf(results, { text: 'delay:mean' }, 'name')).toMatchObject([
    { kind: 'scalar', count: 18, mean: 35, unit: 's', sparkline: { length: 18 } },
  ]);
  const { total, rows } = pageOf(
    results,
    { text: 'delay' },
    { kind: 'vector', sort: { key: 'max', descending: true }, offset: 1, limit: 1 },
  );
  expect([total, rows]).toMatchObject([18, [{ run: 'Study #13', count: 4, max: 84, endTime: '4.000000000001' }]]);
  expect([...rows[0].sparkline].filter(Number.isFinite)).toEqual([81, 81, 82, 82, 83, 83, 84, 84]);
});

test('variables sort as quantities', () => {
  const files = Object.fromEntries(
    ['1s', '20ms', '0.5s', '2min'].map((gap, i) => [`${i}.sca`, runHeader('A', i, { gap })]),
  );
  const { rows } = pageOf(
    indexed(files).open(),
    {},
    { kind: 'run', sort: { key: '$gap', descending: false }, offset: 0, limit: 9 },
  );
  expect(rows.map(({ variables }) => variables.get('gap'))).toEqual(['20ms', '0.5s', '1s', '2min']);
});

test('any page of a sorted table is that of a stable sort with NaN last', () => {
  const pattern = fc.array(fc.oneof(fc.double(), fc.integer({ min: -2, max: 2 })), { minLength: 1, maxLength: 40 });
  const length = fc.noBias(fc.nat(20_000));
  fc.assert(
    fc.property(pattern, length, fc.nat(2), fc.boolean(), fc.nat(100), (values, count, drift, descending, percent) => {
      const keys = Float64Array.from({ length: count }, (_, i) => values[i % values.length] + (drift - 1) * i);
      const compare = (a, b) =>
        Number.isNaN(a) - Number.isNaN(b) || (a < b ? -1 : a > b ? 1 : 0) * (descending ? -1 : 1);
      const expected = [...keys.keys()].sort((a, b) => compare(keys[a], keys[b]));
      const start = Math.floor((count * percent) / 100);
      for (const from of [start, Math.max(0, count - 30)]) {
        const page = rowsInOrder(Int32Array.from(keys.keys()), { keys, descending }, from, from + 64);
        expect(page).toEqual(expected.slice(from, from + 64));
      }
    }),
    { numRuns: 60 },
  );
});

test("a version 2 file's param lines are listed as parameters", () => {
  const header = runHeader('A', 0).replace(
    /\n$/,
    'param **.gap 20ms\nparam **.gap 1s\nparam **.vector-recording false\n',
  );
  const results = indexed({
    'a.sca': `${header}param Net.host[*].label "\\"a b\\""\n\nscalar Net.sink x 1\n`,
    'b.sca': `${header.replace('run A', 'run B').replace('version 2', 'version 3')}\npar Net.host gap 5s\n`,
  }).open();
  const { rows } = pageOf(
    results,
    {},
    { kind: 'parameter', sort: { key: 'module', descending: false }, offset: 0, limit: 9 },
  );
  expect(rows.map(({ module, name, text, value }) => [module, name, text, value])).toEqual([
    ['**', 'gap', '20ms', 20],
    ['Net.host', 'gap', '5s', 5],
    ['Net.host[*]', 'label', '"a b"', NaN],
  ]);
  const { rows: queried } = tasks.query(
    results.store,
    { inputs: results.set.files.map(({ path }) => path) },
    'SELECT module, text FROM parameters ORDER BY 1',
    9,
  );
  expect(queried).toEqual(rows.map(({ module, text }) => [module, text]));
});

test('computed scalars read results, variables and each other', () => {
  const results = indexed(studyFiles()).open([
    { name: 'loss', expression: '1 - value("received:count") / sum("**.source[*].sent:count")' },
    { name: 'scaled', expression: 'value("loss") * servers + max(load, 1)' },
    { name: 'range', expression: 'value("delay:vector", "max") - value("delay:mean")', per: 'module', unit: 's' },
    { name: 'typo', expression: 'lod * 2' },
  ]);
  const valuesOf = (name) =>
    pageOf(results, { facets: { name: [name], run: ['Study #4'] } }, { kind: 'scalar', offset: 0, limit: 9 }).rows;
  expect(valuesOf('loss')).toMatchObject([{ module: 'Net', value: expect.closeTo(0.09) }]);
  expect(valuesOf('scaled')).toMatchObject([{ value: expect.closeTo(1.18) }]);
  expect(valuesOf('range')).toMatchObject([{ module: 'Net.sink', value: 4, unit: 's' }]);
  expect(results.computedFaults).toEqual([
    undefined,
    undefined,
    undefined,
    'There is no "lod" here. Did you mean "load"?',
  ]);
});

test('a look-up converts units, and does not count an ini entry beside the scalar that records it', () => {
  const results = indexed({
    'a.sca':
      `${runHeader('A', 0).trimEnd()}\nparam **.size 10\n\nscalar a size 10\n` +
      'scalar a wait 500\nattr unit ms\nscalar b wait 2\nattr unit s\nscalar c wait 1\nattr unit s\n',
  }).open([
    { name: 'sizes', expression: 'sum("size")' },
    { name: 'waits', expression: 'sum("wait")' },
  ]);
  expect([...results.set.value.slice(-2)]).toEqual([10, 3.5]);
});

test('values in different units are neither computed with nor averaged as plain numbers', () => {
  const results = indexed({
    'a.sca': `${runHeader('A', 0, { gap: '500ms', rate: '500kbps' })}scalar . gap 500\nattr unit ms\n`,
    'b.sca': `${runHeader('A', 1, { gap: '2s', rate: '2Mbps' })}scalar . gap 2\nattr unit s\n`,
  }).open([
    { name: 'seconds', expression: 'gap' },
    { name: 'kilobits', expression: 'rate' },
  ]);
  const valuesOf = (name) =>
    pageOf(results, { facets: { name: [name] } }, { kind: 'scalar', offset: 0, limit: 9 }).rows.map((row) => row.value);
  expect(valuesOf('seconds')).toEqual([0.5, 2]);
  expect(valuesOf('kilobits')).toEqual([500, 2000]);
  expect(groupsOf(results, { facets: { name: ['gap'] } }, 'name')).toEqual([
    { value: 'gap', detail: '', count: 2, kind: 'scalar' },
  ]);
});
