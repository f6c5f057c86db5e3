// The readers of what runs record.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import { Cone } from '../../src-main/eventlog/cone.ts';
import { eventDetails } from '../../src-main/eventlog/details.ts';
import { rowsFrom } from '../../src-main/eventlog/rows.ts';
import { sceneOf } from '../../src-main/eventlog/scene.ts';
import { summaryOf } from '../../src-main/eventlog/summary.ts';
import { exchange } from '../eventlog/exchange.ts';
import { numbersIn, openLog, viewOf } from '../eventlog/logs.ts';
import { version3 } from '../results/fixtures.ts';
import { contentOf, indexed } from '../results/support.ts';
import { damaged, effort, stretched } from './damage.ts';

const textsFrom = (sample, count) => [
  ...fc.sample(damaged(sample), effort(count)),
  ...fc.sample(stretched(sample, 100_000), effort(6)).map(({ text }) => text),
];

test('no damage to a result file keeps the rest from being read and charted', async () => {
  const files = textsFrom(version3, 200).map((text, i) => [`${i}.vec`, text.replace('run Load', `run Load${i}`)]);
  const store = indexed(Object.fromEntries(files));
  expect((await contentOf(store)).items.length).toBeGreaterThan(1000);
  for (const kind of ['scalar', 'vector', 'histogram']) await store.chart({ filter: { facets: { kind: [kind] } } });
});

async function explore(log) {
  summaryOf(log);
  for (const filter of [{}, { hiddenModules: [3] }, { moduleNames: ['**.relay'] }]) {
    const view = await viewOf(log, filter);
    const numbers = numbersIn(view);
    rowsFrom(view, 'all', { rank: 0, line: -1 }, 0, 500);
    for (const number of numbers.slice(0, 20)) eventDetails(view, number);
    const cone = numbers.length > 0 ? new Cone(log, log.count - 1) : undefined;
    for (const maxEvents of [100, 0])
      await sceneOf(view, { mode: 'nonlinear', from: 0, to: 100, maxEvents, bins: 16, rows: [2, 3] }, cone);
  }
}

test('a damaged event log is refused, or can be explored', async () => {
  const texts = textsFrom(exchange, 120);
  let explored = 0;
  for (const text of texts) {
    const log = await openLog(text).catch((error) => void expect(error, text).toBeInstanceOf(InputError));
    if (!log) continue;
    await expect(explore(log), text).resolves.toBeUndefined();
    explored++;
  }
  expect(explored).toBeGreaterThan(texts.length / 2);
});
