// Walks every screen, with its empty, loading and error states, and holds each to axe's rules in both themes.
// With SIMWRIGHT_SCREENSHOTS=FOLDER it also leaves pictures of them there, to look at.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject, findStarter } from '../../src-main/start/createProject.ts';
import { folderWith, simwright } from '../support/product.ts';
import { expectAccessible, openIde } from './harness/index.ts';

const patience = 600_000;

async function photograph(page, folder, name) {
  for (const [width, height] of [
    [1920, 1080],
    [1280, 720],
  ]) {
    await page.setViewportSize({ width, height });
    for (const colorScheme of ['dark', 'light']) {
      await page.emulateMedia({ colorScheme });
      await page.waitForTimeout(300);
      await page.screenshot({ path: join(folder, `${name}-${width}-${colorScheme}.png`) });
    }
  }
}

async function walk(options) {
  const ide = await openIde(options);
  const { page } = ide;
  const shown = (locator) => locator.filter({ visible: true }).first();
  const text = (wanted) => shown(page.getByText(wanted));
  const role = (kind, name) => shown(page.getByRole(kind, { name, exact: true }));

  /** `sign` is what shows that the screen is there. */
  async function check(name, sign) {
    await (typeof sign === 'string' ? text(sign) : sign).waitFor({ timeout: 60_000 });
    await expectAccessible(page, name);
    if (process.env.SIMWRIGHT_SCREENSHOTS) await photograph(page, process.env.SIMWRIGHT_SCREENSHOTS, name);
  }
  async function checkOverlay(name, sign = role('dialog')) {
    await check(name, sign);
    await page.keyboard.press('Escape');
    await page.locator('[role=dialog], [role=menu]').waitFor({ state: 'detached' });
  }
  const press = (name) => role('button', name).click();
  const choose = (name) => shown(page.getByRole('radio', { name })).click();
  return { ...ide, text, role, check, checkOverlay, press, choose };
}

function sample(name, ...runs) {
  const cwd = folderWith();
  createProject(findStarter('sample', name), cwd);
  for (const args of runs) expect(simwright(['run', ...args.split(' ')], { cwd }).stderr).toBe('');
  return cwd;
}

test('the workbench and its empty states', { timeout: patience }, async () => {
  const { page, tab, role, check, checkOverlay, runCommand } = await walk({});
  await runCommand('Show Runs');
  await check('empty-folder', 'Nothing to run yet');
  await tab('Outline').click();
  await tab('Problems').click();
  await check('empty-problems', 'No problems');
  await tab('Search').click();
  await tab('References').click();
  await runCommand('Show Tests');
  await runCommand('Analyse Results');
  await check('empty-results', 'No results yet');
  await role('menuitem', 'File').click();
  await checkOverlay('menu', role('menu'));
  await page.keyboard.press('F1');
  await checkOverlay('palette');
  for (const title of ['Open Folder…', 'New File…']) {
    await runCommand(title);
    await checkOverlay(title);
  }
  await runCommand('About Simwright');
  await runCommand('Welcome');
  await check('welcome', 'Try a sample');
});

test('the editors', { timeout: patience }, async () => {
  const { page, tab, role, text, check, checkOverlay, choose, press, openFile } = await walk({
    folder: sample('routing'),
  });
  await openFile('Backbone.ned');
  await choose('Design');
  const canvas = page.getByRole('listbox', { name: /^Diagram of/ });
  await check('design', canvas.getByRole('option').first());
  await canvas.getByRole('option').first().locator('.halo').click({ force: true });
  await press('Show Icons');
  await check('design-submodule', 'Submodule');
  await canvas.press('n');
  await checkOverlay('new-type');
  await tab('Outline').click();
  await choose('Split');
  await check('split', page.locator('.cm-content'));

  await openFile('omnetpp.ini');
  await check('ini', 'sim-time-limit');
  await choose('Options');
  await check('ini-options', page.locator('form.options'));
  await choose('Runs');
  await check('ini-runs', page.locator('[data-view=ini] .ui-row').first());
  await choose('Parameters');
  await check('ini-parameters', page.locator('[data-view=ini] [role^=tree] .ui-row').first());

  await openFile('Datagram.msg');
  await tab('Search').click();
  await role('textbox', 'Search').fill('Datagram');
  await check('search', page.locator('[aria-label=Matches] .ui-row').first());
  await openFile('Site.ts');
  await text('Topology').click();
  await page.keyboard.press('Shift+F12');
  await page.locator('[data-view=references] .ui-row').first().waitFor({ timeout: 60_000 });
  await page.keyboard.press('ControlOrMeta+F');
  await check('code', page.locator('.cm-search'));
});

test('runs and event logs', { timeout: patience }, async () => {
  const folder = sample('ping', '-c Lossy');
  const { page, role, check, checkOverlay, choose, press, runCommand } = await walk({ folder });
  await press('Run General');
  await check('runs', '1 finished');
  await choose('Provenance');
  await press('Launch settings');
  await page.getByRole('dialog').getByText('Slurm cluster').click();
  await check('launch-runs', role('dialog'));
  await choose('Simulator');
  await check('launch-simulator', role('dialog'));
  await choose('Until precise');
  await checkOverlay('launch-precision');
  await press('Sequence chart');
  await page.getByRole('grid', { name: 'Events' }).getByRole('row', { name: /^#2 / }).click();
  await check('sequence-chart', role('application', 'Sequence chart'));
  await press('Filter');
  await checkOverlay('event-filter');
  await runCommand('Compare Event Logs…');
  await page.getByRole('dialog').getByRole('option').first().click();
  await check('log-comparison', page.locator('[data-view=logComparison]:not(:has(.loading))'));
});

test('the live view, documentation and tests', { timeout: patience }, async () => {
  const { page, view, check, runCommand } = await walk({ folder: sample('ping') });
  await page.getByRole('button', { name: 'Run General' }).waitFor();
  await runCommand('Watch Live');
  await check('live', view('live').getByRole('option').first());
  await runCommand('Show Model Documentation');
  await runCommand('Run All Tests');
  await view('tests')
    .getByText(/passed/)
    .first()
    .waitFor({ timeout: 60_000 });
  await check('documentation-and-tests', view('doc').locator('iframe'));
});

test('the analysis', { timeout: patience }, async () => {
  const folder = sample('tutorial', '-c Step1', '-c Step2 -r 0,1,5,6 --sim-time-limit=10h');
  const { page, role, text, check, checkOverlay, choose, press, openFile } = await walk({ folder });
  await openFile('Cafe.analysis');
  await role('tab', 'Browse').click();
  await check('browse', 'waitingTime:mean');
  await press('Inputs');
  await checkOverlay('inputs');
  await page.getByTitle('Define scalars by formulas').click();
  await checkOverlay('computed');
  await choose(/^Scalars/);
  await check('scalars', page.getByRole('grid').getByText('Cafe.queue').first());
  await page.getByTitle('Export what is listed').click();
  await checkOverlay('export-data');
  await role('tab', 'SQL').click();
  await press('Run Query');
  await check('sql', role('grid', 'Rows of the query'));
  await text('Steps 2 and 3').click();
  await check('chart', role('grid', 'Charted values'));
  await text('Step 1:').click();
  await choose('Operations');
  await check('chart-operations', page.getByRole('img', { name: /^Chart: Step 1/ }));
  await choose('Settings');
  await check('chart-settings', 'Legend');
  await press('Export');
  await role('menuitem', 'Figure or Charted Values…').click();
  await checkOverlay('export-chart');
});

test('loading and faults', { timeout: patience }, async () => {
  const folder = folderWith({
    'Net.ned': 'simple A {}\nnetwork Net { submodules: a: A; b: Missing; }',
    'omnetpp.ini': '[General]\nnetwork = Net\nsim-time-limt = 1s\n',
    'broken.analysis': '{',
    'broken.elog': 'This is no log.\n',
    'notes.txt': 'one',
  });
  const ide = await walk({ folder, expectedErrors: /WebSocket|ERR_CONNECTION_REFUSED/ });
  const { page, tab, role, check, checkOverlay, choose, press, openFile } = ide;
  let gate = Promise.resolve();
  await page.routeWebSocket(/rpc/, (socket) => {
    const server = socket.connectToServer();
    socket.onMessage((message) => void gate.then(() => server.send(message)));
  });
  await page.reload();

  await role('treeitem', 'Net.ned').waitFor();
  const held = Promise.withResolvers();
  gate = held.promise;
  await role('treeitem', 'Net.ned').dblclick();
  await check('loading', 'Opening…');
  held.resolve();
  await choose('Split');
  await tab('Problems').click();
  await check('problems', page.locator('[data-view=problems] .ui-row').first());
  await openFile('omnetpp.ini');
  await choose('Parameters');
  await press('Run General');
  await check(
    'failed-run',
    page
      .locator('[data-view=runs]')
      .getByText(/sim-time-limt|Missing/)
      .first(),
  );
  await openFile('broken.analysis');
  await check('broken-analysis', 'This analysis cannot be read');
  await openFile('broken.elog');
  await check('broken-log', page.locator('[data-view=sequenceChart]').getByRole('alert').first());
  await role('treeitem', 'notes.txt').click({ button: 'right' });
  await page.getByRole('menuitem', { name: /^Delete/ }).click();
  await checkOverlay('question', page.getByText('Delete notes.txt?'));
  await openFile('notes.txt');
  await page.locator('.cm-content:focus').pressSequentially('two');
  writeFileSync(join(folder, 'notes.txt'), 'three');
  await check('changed-on-disk', 'on disk');
  await ide.stop();
  await check('offline', page.getByText(/connect/i).first());
});
