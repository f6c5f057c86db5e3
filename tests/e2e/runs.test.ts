import { join } from 'node:path';
import { expect, test } from 'vitest';
import { executables, kitProject, withoutExecutables } from '../runs/kitStudy.ts';
import { referenceResults, studyIn } from '../runs/study.ts';
import { eventually } from './harness/index.ts';
import { openRuns } from './runsPanel.ts';

const all = (state) => Array(4).fill(state).join(', ');

test('a study is paused, stopped, retried and charted, and an error leads to its source', async () => {
  const study = studyIn();
  const { page, panel, button, rows, shows, choose, settings, tab, view } = await openRuns(study.folder);
  await choose('Study');
  await shows(all('not run'));
  await settings('Runs', { 'Runs at once': '1' });
  study.trouble(0, 'wait');
  study.trouble(1, 'throw');
  study.trouble(2, 'wait');
  await button('Run').click();
  await shows('running, queued, queued, queued');
  await eventually(() => rows.first().innerText()).toMatch(/\b11 s\b/);

  await button('Pause the queue').click();
  await panel.getByText('Paused').waitFor();
  await rows.first().click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Stop This Run' }).click();
  await shows('stopped, queued, queued, queued');
  await button('Resume the queue').click();
  await shows('stopped, failed, running, queued');
  await button('Stop').click();
  await shows('stopped, failed, stopped, not run');
  expect(study.results()).toEqual({});

  await rows.nth(1).click();
  await panel
    .getByRole('log')
    .getByRole('link', { name: /Dice\.ts:22:\d+/ })
    .click();
  await tab('Dice.ts').waitFor();
  await eventually(() => page.locator('.cm-activeLine').innerText()).toContain('fell off the table');

  for (const run of [0, 1, 2]) study.trouble(run);
  await button('Retry the failed and stopped runs').click();
  await shows('finished, finished, finished, not run');
  await button('Run').click();
  await shows(all('finished'));
  expect(study.results()).toEqual(await referenceResults());
  expect(JSON.parse(study.read('simwright.launch.json')).launches).toEqual([
    { name: 'omnetpp.ini', configs: ['Study'], jobs: 1 },
  ]);

  await button('Chart').click();
  await view('analysis').waitFor();
  await button('Sequence chart').click();
  await tab('Study-1.elog').waitFor();
});

test('Run saves what was edited, and the table follows the files', async () => {
  const study = studyIn();
  const { page, panel, button, rows, shows, choose, openFile } = await openRuns(study.folder);
  await choose('Study');
  await panel.getByRole('textbox', { name: 'Runs' }).fill('$side == 6');
  await panel.getByText('Study has no variable $side.').waitFor();
  await panel.getByRole('textbox', { name: 'Runs' }).fill('$sides == 6');
  await shows('not run, not run');
  await panel.getByLabel('Event log').check();
  await openFile('omnetpp.ini');
  await page.locator('.cm-line', { hasText: 'network = Dice' }).click();
  await page.keyboard.press('End');
  await page.keyboard.insertText('\n*.die.throws = 7');
  await button('Run').click();
  await shows('finished, finished');
  expect(await rows.first().innerText()).toMatch(/^2\s+6\s+0\s+finished\s+7 s/);
  expect(study.read('results/Study-3.elog')).toContain('E # 7 ');

  study.edit('Dice.ned', 'default(20)', 'default(21)');
  await shows('out of date, out of date');
  expect(await rows.first().innerText()).toContain('NED changed: Dice.ned.');
});

test('running until precise shows the estimates', async () => {
  const { page, panel, button, choose, settings } = await openRuns(studyIn().folder);
  await choose('Study');
  await settings('Until precise', { Scalars: 'thrown:mean', 'Half-width': '50', 'Least replications': '3' });
  await button('Run').click();
  const estimates = () => panel.getByRole('grid', { name: 'Precision' }).innerText();
  await eventually(estimates).toMatch(/\$sides=4\s+precise\s+3\s+[\d.]+ ± [^]*\$sides=6\s+precise\s+3/);
  const shown = await estimates();
  await page.reload();
  await eventually(estimates).toBe(shown);
});

if (executables.length === 0) test.skip(withoutExecutables, () => {});

test.each(executables)('%s is driven through a study, into the analysis and the sequence chart', async (executable) => {
  const folder = kitProject();
  const { panel, button, rows, shows, settings, view } = await openRuns(folder);
  await shows(all('not run'));
  await settings('Simulator', { Executable: executable, 'NED path': 'study; kit' });
  await panel.getByLabel('Event log').check();
  await button('Run').click();
  await shows(all('finished'));
  expect(await rows.first().innerText()).toMatch(/finished\s+5\d(\.\d+)? s/);
  await eventually(() => panel.getByRole('log').innerText()).toContain('OMNeT++ Discrete Event Simulation');
  expect(Object.keys(studyIn(join(folder, 'study')).results())).toHaveLength(8);

  await button('Chart').click();
  await eventually(() => view('analysis').innerText()).toContain('waited');
  await button('Sequence chart').click();
  await eventually(() => view('sequenceChart').innerText()).toContain('station[0]');
});
