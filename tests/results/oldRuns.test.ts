import { basename } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Catalog } from '../../src-main/results/query/catalog.ts';
import { folderWith, simwright } from '../support/product.ts';
import { runHeader, vectorFile } from './fixtures.ts';
import { indexed } from './support.ts';

/** Two repetitions for each load. Each run's scalar is the day on which it ran. */
function study(day, loads, folder = 'results', extra = '') {
  const runs = loads.flatMap((load) => [0, 1].map((repetition) => ({ load, repetition })));
  const files = runs.map(({ load, repetition }, number) => {
    const header = runHeader('A', number, { load }, repetition).replace('20260101', `2026010${day}`).trimEnd();
    const attributes = `attr datetime 2026010${day}-12:00:00\nattr seedset ${number}\n${extra}`;
    return [`${folder}/A-${number}.sca`, `${header}\n${attributes}\nscalar m day ${day}\n`];
  });
  return Object.fromEntries(files);
}

test('what a renumbered study has left behind is not charted, unless it is asked for', async () => {
  const { chart, warnings } = indexed({ ...study(1, [1, 2, 3, 4]), ...study(2, [2, 3]), ...study(3, [3]) });
  const message = 'Runs A #2 to #7 are left over from before the study changed.';
  expect(await chart({})).toMatchObject({ series: [{ y: [3], runs: [2] }], notes: [expect.stringContaining(message)] });
  expect(warnings()).toEqual([expect.stringContaining(message)]);
  expect((await chart({ filter: { facets: { $load: ['4'] } } })).series).toMatchObject([{ y: [1] }]);
});

test('runs that may merely not have been done again stay in the chart, with a note', async () => {
  expect(await indexed({ ...study(1, [1, 2]), ...study(2, [1]) }).chart({})).toMatchObject({
    series: [{ y: [2, 1] }],
    notes: [expect.stringContaining('Runs A #2 to #3 are older')],
  });
  expect(indexed({ ...study(2, [1, 2]), ...study(1, [1]) }).warnings()).toEqual([]);
});

test('a run that was done twice is one repetition, unless its settings differ', async () => {
  expect(await indexed({ ...study(2, [1]), ...study(1, [1], 'old') }).chart({})).toMatchObject({
    series: [{ y: [2], runs: [2] }],
    notes: [expect.stringContaining('2 runs were done again')],
  });
  expect(await indexed({ ...study(2, [1]), ...study(1, [1], 'old', 'param **.x 1\n') }).chart({})).toMatchObject({
    series: [{ y: [1.5], runs: [4] }],
    notes: [expect.stringContaining('Some runs share')],
  });
});

test('an exported vector beside its original counts nowhere', async () => {
  const files = {
    'run.vec': vectorFile([[1, 2]]),
    'halved.vec': vectorFile([[1, 1]], 'attr operations divide-by(2)\n'),
  };
  const { chart, warnings } = indexed(files);
  expect((await chart({ field: 'mean' })).series).toMatchObject([{ y: [2] }]);
  expect(warnings()).toEqual(['1: One result is left out here, since "run.vec" has the same of the same run.']);
  const cwd = folderWith(files);
  expect(simwright(['results', 'sql', '.', '-q', 'SELECT value FROM samples'], { cwd }).stdout).toMatch(
    /^value\s+2\s+$/,
  );
  expect(JSON.parse(simwright(['results', 'summary', '--json', '.'], { cwd }).stdout).vectors).toBe(1);
});

test('files with different parts of one run all count', () => {
  const part = (lines) => `${runHeader('A', 0)}scalar m shared 1\n${lines}`;
  const { set } = indexed({
    'a.sca': part('scalar m own 2\nscalar m more 4\n'),
    'b.sca': part('scalar m own 3\n'),
  }).open();
  expect([...set.value].sort()).toEqual([1, 2, 3, 4]);
});

test('a file that joins a whole study is read once, and its runs count once', () => {
  const files = study(1, [1, 2, 3]);
  const { store, folder } = indexed({ ...files, 'all.sca': Object.values(files).join('') });
  const catalog = new Catalog(store.db, false);
  const loadItems = vi.spyOn(Object.getPrototypeOf(catalog), 'loadItems');
  onTestFinished(() => loadItems.mockRestore());
  expect(catalog.load([folder]).copies.map(({ original }) => basename(original.path))).toEqual(
    Array(6).fill('all.sca'),
  );
  expect(loadItems).toHaveBeenCalledTimes(7);
  expect(store.open({ inputs: [folder] }).set.length).toBe(6);
});
