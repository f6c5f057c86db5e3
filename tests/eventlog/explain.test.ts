import { appendFileSync, existsSync, readdirSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { eventlogService } from '../../src-main/eventlog/service.ts';
import { folderWith, simwright } from '../support/product.ts';
import { ticker } from './ticker.ts';

async function afterRun(command, ...flags) {
  const root = folderWith(ticker('30000s'));
  expect(simwright([command, '-f', 'omnetpp.ini', '-c', 'General', ...flags], { cwd: root })).toMatchObject({
    status: 0,
  });
  const service = await eventlogService({ root, own: onTestFinished, emit() {}, allowFolders() {} });
  const resultFile = join(root, 'results/General-0.vec');
  const time = /^0\t12000\t(\S+)/m.exec(readFileSync(resultFile, 'utf8'))[1];
  return { root, service, sample: { resultFile, eventNumber: 12_000, time } };
}

test.each(['batch', 'run'])(
  'a sample of `%s` is replayed around its event only, until the model changes',
  async (command) => {
    const { root, service, sample } = await afterRun(command);
    const results = () =>
      readdirSync(join(root, 'results')).map((name) => readFileSync(join(root, 'results', name), 'utf8'));
    const before = results();
    const { outcome, path } = await service.explain(sample);
    expect(outcome).toBe('replayed');
    expect(await service.event({ path, filter: {} }, 12_000)).toMatchObject({
      time: sample.time,
      module: 'Ticks.ticker',
    });
    expect((await service.status(path)).events).toBeLessThan(4000);
    expect(results()).toEqual(before);

    const code = join(root, 'Ticker.ts');
    appendFileSync(code, 'export const edited = true;\n');
    utimesSync(code, new Date(), new Date(Date.now() + 5000));
    expect(await service.explain({ ...sample, eventNumber: 11_999 })).toEqual({ outcome: 'changed', files: [code] });
  },
);

test("the run's own log is used if it has the event", async () => {
  const { root, service, sample } = await afterRun('run', '--record-eventlog=true');
  expect(await service.explain(sample)).toEqual({
    outcome: 'recorded',
    path: join(root, 'results/General-0.elog'),
    event: 12_000,
  });
  expect(existsSync(join(root, '.simwright/eventlog'))).toBe(false);
});

test('a replay that goes another way is not passed off as the run', async () => {
  const { service, sample } = await afterRun('run', '--seed-set=7');
  expect(await service.explain(sample)).toEqual({
    outcome: 'impossible',
    reason: expect.stringContaining('went another way'),
  });
});
