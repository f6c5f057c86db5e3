import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { executables, kitProject, withoutExecutables } from '../runs/kitStudy.ts';
import { referenceResults, studyIn } from '../runs/study.ts';
import { eventually, openIde } from './harness/index.ts';

async function openRuns(folder, options = {}) {
  const ide = await openIde({ folder, ...options });
  const panel = ide.view('runs');
  const button = (name) => panel.getByRole('button', { name, exact: true });
  const rows = panel
    .getByRole('grid', { name: 'Runs' })
    .getByRole('row')
    .filter({ has: ide.page.getByRole('gridcell') });
  const states = async () =>
    (await rows.allInnerTexts())
      .map((text) => /not run|out of date|queued|running|finished|failed|stopped/.exec(text)?.[0])
      .join(', ');
  return {
    ...ide,
    panel,
    button,
    rows,
    shows: (expected) => eventually(states).toBe(expected),
    choose: (label) => panel.getByLabel('Configuration', { exact: true }).selectOption({ label }),
    async settings(page, fields, ...clicks) {
      await button('Launch settings').click();
      const dialog = ide.page.getByRole('dialog');
      for (const text of [page, ...clicks]) await dialog.getByText(text, { exact: true }).click();
      for (const [name, value] of Object.entries(fields)) await dialog.getByRole('textbox', { name }).fill(value);
      await dialog.getByRole('button', { name: 'Save' }).click();
      await dialog.waitFor({ state: 'detached' });
    },
  };
}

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
  const { panel, button, choose, settings } = await openRuns(studyIn().folder);
  await choose('Study');
  await settings('Until precise', { Scalars: 'thrown:mean', 'Half-width': '50', 'Least replications': '3' });
  await button('Run').click();
  await eventually(() => panel.getByRole('grid', { name: 'Precision' }).innerText()).toMatch(
    /\$sides=4\s+precise\s+3\s+[\d.]+ ± [^]*\$sides=6\s+precise\s+3/,
  );
});

const SLURM_CONF = process.env.SIMWRIGHT_TEST_SLURM_CONF;

test.skipIf(!SLURM_CONF)('a batch on Slurm goes on while the IDE is closed, and is attached to again', async () => {
  const study = studyIn();
  const squeue = () =>
    execFileSync('squeue', ['-h', '-r', '-A', 'ide', '-o', '%r'], {
      env: { ...process.env, SLURM_CONF },
      encoding: 'utf8',
    });
  const launch = {
    name: 'cluster',
    configs: ['Study'],
    runs: '0..2',
    on: 'slurm',
    jobs: 1,
    slurm: { account: 'ide', pollSeconds: 0.4 },
  };
  writeFileSync(study.path('simwright.launch.json'), JSON.stringify({ version: 1, launches: [launch] }));
  study.trouble(0, 'wait');
  const first = await openRuns(study.folder, { env: { SLURM_CONF }, expectedErrors: /WebSocket/ });
  await first.button('Run on Slurm').click();
  await first.shows('running, queued, queued');
  await first.button('Pause the queue').click();
  await eventually(squeue).toContain('JobHeldUser');
  await first.stop();

  const second = await openRuns(study.folder, { env: { SLURM_CONF } });
  await second.button('Attach').click();
  await second.shows('running, queued, queued');
  await second.rows.first().click({ button: 'right' });
  await second.page.getByRole('menuitem', { name: 'Stop This Run' }).click();
  await second.shows('stopped, finished, finished');
  await eventually(squeue).toBe('');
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
