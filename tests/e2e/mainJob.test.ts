import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readers } from '../conformance/recordedRuns.ts';
import { cellsOf } from './cells.ts';
import { eventually, openIde } from './harness/index.ts';

const loads = [0.2, 0.4, 0.6, 0.8];

test('edit a parameter, run the study, and see its chart and sequence chart', async () => {
  const { page, home, tab } = await openIde({ samples: true, viewport: { width: 1400, height: 900 } });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const results = join(home, 'samples/queueing/results');

  await page.getByRole('listbox', { name: 'Diagram of Queueing' }).getByRole('option', { name: 'server' }).waitFor();
  await tab('omnetpp.ini').click();
  await page.locator('.cm-line', { hasText: 'server.serviceTime' }).click();
  await page.keyboard.press('End');
  await page.keyboard.press('Shift+Home');
  await page.keyboard.insertText('*.server.serviceTime = exponential(0.5s)');

  await page.getByRole('combobox', { name: 'Configuration' }).selectOption('LoadStudy');
  await button('12 not run').waitFor();
  await button('Run').click();
  await button('12 finished').waitFor({ timeout: 90_000 });

  await button('Chart').click();
  const tree = page.getByRole('treegrid', { name: 'Results' });
  const values = async () =>
    (await cellsOf(page.getByRole('grid', { name: 'Charted values' }))).map((row) => row.map(Number));
  await tree.getByText('timeInSystem:mean').dblclick();
  await page.getByRole('img', { name: /^Chart: timeInSystem:mean/ }).waitFor();
  const recorded = (run) =>
    readers.sca(join(results, `LoadStudy-${run}.sca`)).get('Queueing.departures timeInSystem:mean')[0];
  const means = loads.map((_, i) => (recorded(3 * i) + recorded(3 * i + 1) + recorded(3 * i + 2)) / 3);
  await eventually(async () => (await values()).map((row) => row.slice(0, 2))).toEqual(
    loads.map((load, i) => [load, expect.closeTo(means[i], 5)]),
  );
  // An M/M/1 queue that serves two jobs a second. Without the edit, the means would be at least twice these.
  loads.forEach((load, i) => expect(means[i] * (2 - load)).toBeCloseTo(1, 1));

  await button('Sequence chart').click();
  await page.getByRole('application', { name: 'Sequence chart' }).waitFor();
  const axes = page.getByRole('list', { name: 'Axes' }).getByRole('listitem');
  await eventually(async () => (await axes.allInnerTexts()).map((text) => text.trim())).toEqual([
    'arrivals',
    'server',
    'departures',
  ]);
  const [, firstArrival] = /^E # 1 t (\S+)/m.exec(readFileSync(join(results, 'LoadStudy-0.elog'), 'utf8'));
  const events = page.getByRole('grid', { name: 'Events' });
  await events.getByRole('row', { name: `#1 ${firstArrival} arrivals next arrival` }).waitFor();
  await events.getByRole('row', { name: `#2 ${firstArrival} server job` }).waitFor();
}, 240_000);
