// Walks every screen, with its empty, loading and error states, and holds each to axe's rules in both themes.
// With SIMWRIGHT_SCREENSHOTS=FOLDER it also leaves pictures of them there, to look at.
// SIMWRIGHT_SCREENS=PATTERN passes by the screens with other names.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { decode, encode } from '../../src-main/contract/wire.ts';
import { createProject, findStarter } from '../../src-main/start/createProject.ts';
import { project } from '../doc/project.ts';
import { shop, shopCode, shopNed } from '../live/support.ts';
import { pair } from '../parallel/support.ts';
import { folderWith, simwright } from '../support/product.ts';
import { greeting, model } from '../testing/project.ts';
import { expectAccessible, openIde, setTheme } from './harness/index.ts';

const patience = 600_000;

async function photograph(page, folder, name) {
  for (const [width, height] of [
    [1920, 1080],
    [1280, 720],
  ]) {
    await page.setViewportSize({ width, height });
    for (const colorScheme of ['dark', 'light']) {
      await setTheme(page, colorScheme);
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
    if (!name.match(process.env.SIMWRIGHT_SCREENS ?? '')) return;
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
  await check('empty-search', 'Type a word');
  await runCommand('Show Tests');
  await runCommand('Analyse Results');
  await check('empty-results', 'No results yet');
  await role('menuitem', 'File').click();
  await checkOverlay('menu', role('menu'));
  await page.keyboard.press('F1');
  await checkOverlay('palette');
  for (const title of ['Open Folder…', 'New File…', 'New Project…']) {
    await runCommand(title);
    await checkOverlay(title.toLowerCase().replace(' ', '-').replace('…', ''));
  }
  await runCommand('Show Model Documentation');
  await check('empty-documentation', page.locator('[data-view=doc] :is(.ui-state.empty, iframe)'));
  await runCommand('About Simwright');
  await runCommand('Welcome');
  await check('welcome', 'Try a sample');
  await runCommand('Manual');
  await check('manual', role('navigation', 'Pages of the manual'));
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
  await canvas.press('Shift+F10');
  await checkOverlay('design-menu', role('menu'));
  await canvas.press('c');
  await page.getByRole('dialog').getByRole('option').first().click();
  await checkOverlay('connect', role('dialog', 'Connect'));
  await canvas.press('l');
  await check(
    'design-connection',
    page
      .getByRole('complementary', { name: 'Properties' })
      .getByText(/Channel/)
      .first(),
  );
  await canvas.press('n');
  await checkOverlay('new-type');
  await tab('Outline').click();
  await choose('Split');
  await check('split', page.locator('.cm-content'));
  await openFile('Site.ned');
  await choose('Design');
  await page.locator('select:visible', { hasText: 'simple Port' }).selectOption({ label: 'simple Port' });
  await check('design-simple-module', 'Simple module');

  await page.keyboard.press('ControlOrMeta+P');
  await checkOverlay('quick-open', page.getByRole('dialog').getByRole('option').first());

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
  await page.locator('.cm-content:visible').getByText('Topology', { exact: true }).first().click();
  await page.keyboard.press('Shift+F12');
  await page.locator('[data-view=references] .ui-row').first().waitFor({ timeout: 60_000 });
  await page.keyboard.press('ControlOrMeta+F');
  await check('code', page.locator('.cm-search'));
  await page.keyboard.press('Escape');
  await text(/^mapOfSites$/).click();
  await page.keyboard.press('F2');
  await checkOverlay('rename');
  await text(/^extractByProperty$/).click();
  await page.keyboard.press('ControlOrMeta+Space');
  await check('completion', page.locator('.cm-tooltip-autocomplete'));
  await page.keyboard.press('Escape');
  await text(/^extractByProperty$/).hover();
  await check('hover', page.locator('.cm-tooltip-hover'));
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
  await press('Axes');
  await role('menuitem', 'Choose Axes…').click();
  await checkOverlay('axes');
  await press('Go to');
  await checkOverlay('go-to');
  await runCommand('Compare Event Logs…');
  await page.getByRole('dialog').getByRole('option').first().click();
  await check('log-comparison', page.locator('[data-view=logComparison]:not(:has(.loading))'));
});

test('studies and partitions', { timeout: patience }, async () => {
  const { page, view, role, check, choose, press } = await walk({ folder: sample('mmc') });
  await view('runs').getByLabel('Configuration', { exact: true }).selectOption({ label: 'Study' });
  await check('study', view('runs').getByText('not run').nth(3));
  await view('runs').getByLabel('Configuration', { exact: true }).selectOption({ label: 'General' });
  await press('Launch settings');
  await choose('Until precise');
  await role('dialog').getByRole('textbox', { name: 'Scalars' }).fill('waitingTime:mean');
  await role('dialog').getByRole('textbox', { name: 'Half-width' }).fill('50');
  await role('dialog').getByRole('textbox', { name: 'Least replications' }).fill('3');
  await press('Save');
  await press('Run');
  await check('precision', page.getByRole('grid', { name: 'Precision' }).getByText('precise', { exact: true }).first());

  const parallel = await walk({ folder: pair('', { ini: 'sim-time-limit = 100d' }).cwd });
  await parallel.press('Run General');
  await parallel.choose('Partitions');
  await parallel.check('partitions', parallel.role('grid', 'Partitions'));
});

test('the live view', { timeout: patience }, async () => {
  const files = shop({
    'Shop.ned': shopNed.replace(' = default(1.5s)', ''),
    'Shop.ts': shopCode(`if (message.getName() === 'customer-40') throw new Error('The till is closed.');`),
  });
  const { page, view, role, check, checkOverlay, choose, press } = await walk({ files });
  const live = view('live');
  await press('Live');
  await check('live-parameter', role('dialog'));
  await page.keyboard.type('2s\n');
  await check('live', live.getByRole('option').first());
  for (const name of ['Charts', 'Breakpoints', 'Changes']) {
    await choose(name);
    await check(`live-empty-${name.toLowerCase()}`, live.locator('.ui-state.empty').first());
  }
  await press('Until…');
  await check('live-until', role('dialog'));
  await role('textbox', 'Event').fill('12');
  await page.keyboard.press('Enter');
  await live.getByText('#12', { exact: true }).first().waitFor();
  await page.getByTitle('Go to another event').click();
  await checkOverlay('live-go-to');
  await live.getByRole('option', { name: 'counter' }).dblclick();
  await live.getByRole('option', { name: 'till' }).click();
  await live.getByRole('region', { name: 'Inspector' }).getByText('service', { exact: true }).dblclick();
  await page.keyboard.type('4s\n');
  await check('live-changes', role('button', 'Undo the Change, and Replay Without It'));
  await press('Chart waiting');
  await press('Break on waiting');
  await role('textbox', 'Value').fill('9');
  await check('live-breakpoint', role('dialog'));
  await press('Set');
  await press('Fast');
  await check('live-breakpoints', 'At a breakpoint');
  await press('Remove the Breakpoint');
  await choose('Charts');
  await check('live-charts', live.locator('[role=img][aria-busy=false]'));
  await choose('Future');
  await check('live-future', live.getByRole('grid').getByText('done'));
  await choose('Traffic');
  await role('textbox', 'Find objects').fill('service');
  await check('live-traffic', role('grid', 'Message traffic'));
  await choose('Log');
  await press('Express');
  await check('live-failed', 'The till is closed.');
});

test('documentation', { timeout: patience }, async () => {
  const { page, check, runCommand } = await walk({ files: project });
  const site = page.frameLocator('iframe');
  await runCommand('Show Model Documentation');
  await check('doc-overview', site.locator('.cards'));
  for (const [name, title] of Object.entries({ network: 'Office', module: 'Counter', message: 'Letter' })) {
    await site.getByRole('searchbox').fill(title);
    if (name === 'network') await check('doc-search', site.locator('.results a').first());
    await site.getByRole('searchbox').press('Enter');
    await check(`doc-${name}`, site.getByRole('heading', { name: title, exact: true, level: 1 }));
  }
  await site.getByRole('link', { name: 'Overview' }).first().click();
  await site.getByRole('link', { name: 'The tree of inheritance' }).click();
  await check('doc-inheritance', site.getByRole('heading', { name: 'Inheritance', level: 1 }));
  await site.getByRole('link', { name: 'Overview' }).first().click();
  await site.locator('.card').first().click();
  await check('doc-listing', site.locator('body:not(:has(.cards)) .sheet').first());
});

test('model tests', { timeout: patience }, async () => {
  const files = { ...model, 'tests/good.test': greeting('hello at 1.5'), 'tests/bad.test': greeting('goodbye') };
  const { check, checkOverlay, openFile, press, runCommand } = await walk({ files });
  await openFile('bad.test');
  await runCommand('Run All Tests');
  await check('tests', '3 passed, 1 failed');
  await press('Record Fingerprints…');
  await checkOverlay('record-fingerprints');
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
  await page.getByRole('grid').getByText('Cafe.queue').first().click({ button: 'right' });
  await role('menuitem', 'Run Details').click();
  await checkOverlay('run-details', page.getByRole('dialog').getByText('Attributes'));
  await page.getByTitle('Export what is listed').click();
  await checkOverlay('export-data');
  for (const kind of ['Runs', 'Parameters', 'Vectors', 'Histograms']) {
    await page.getByRole('radiogroup', { name: 'What to list' }).getByRole('radio', { name: kind }).click();
    await check(
      `listed-${kind.toLowerCase()}`,
      page.locator('.analysis :is([role=gridcell], .ui-state.empty)').first(),
    );
  }
  await role('tab', 'SQL').click();
  await press('Run Query');
  await check('sql', role('grid', 'Rows of the query'));
  await text('Steps 2 and 3').click();
  await check('chart', role('grid', 'Charted values'));
  await text('Step 3:').click();
  await check('empty-chart', 'Nothing to chart');
  await text('Step 1:').click();
  await choose('Filter');
  await check('chart-filter', page.getByRole('img', { name: /^Chart: Step 1/ }));
  await choose('Operations');
  await press('Add Operation');
  await page.getByRole('menu').getByRole('menuitem').first().click();
  await check('chart-operations', page.getByRole('img', { name: /^Chart: Step 1/ }));
  await choose('Settings');
  await check('chart-settings', 'Legend');
  await press('Export');
  await role('menuitem', 'Figure or Charted Values…').click();
  await checkOverlay('export-chart');
  await role('tab', 'Browse').click();
  await page.getByTitle('Chart all that is listed').click();
  await check('chart-histograms', page.getByRole('img', { name: /^Chart: (?!Step)/ }));
  for (const type of ['cdf', 'box', 'heatmap']) {
    await page.getByLabel('Chart type').selectOption(type);
    await check(`chart-${type}`, page.locator('.analysis [role=img][aria-busy=false]'));
  }
});

test('loading and faults', { timeout: patience }, async () => {
  const folder = folderWith({
    'Net.ned': 'simple A {}\nnetwork Net { submodules: a: A; b: Missing; }',
    'omnetpp.ini': '[General]\nnetwork = Net\nsim-time-limt = 1s\n',
    'broken.analysis': '{',
    'broken.elog': 'This is no log.\n',
    'cut.sca': 'version 2\nrun a\nscalar Net.a count 1\nscalar Net.a\nscalar Net.b count 2\n',
    'Empty.ned': '',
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
    'refused-run',
    page
      .locator('[data-view=runs]')
      .getByText(/sim-time-limt|Missing/)
      .first(),
  );
  writeFileSync(join(folder, 'omnetpp.ini'), '[General]\nnetwork = Net\n');
  await page.locator('.cm-content:visible', { hasNotText: 'sim-time-limt' }).waitFor();
  await press('Run General');
  await check('failed-run', '1 failed');
  await openFile('broken.analysis');
  await check('broken-analysis', 'This analysis cannot be read');
  await openFile('broken.elog');
  await check('broken-log', page.locator('[data-view=sequenceChart]').getByRole('alert').first());
  await openFile('Empty.ned');
  await choose('Design');
  await check('empty-design', role('button', 'Create a Type…'));
  await openFile('cut.sca');
  await press('1 warning');
  await checkOverlay('result-warnings');
  await press('Save Analysis');
  await checkOverlay('save-analysis');
  await role('tab', 'SQL').click();
  await page.locator('.analysis textarea').fill('select * from nowhere');
  await press('Run Query');
  await check('broken-query', 'no such table');
  // A second right click moves the menu to its own file.
  await role('treeitem', 'omnetpp.ini').click({ button: 'right' });
  await role('menu').waitFor();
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

test('a list of results that the backend fails to give', { timeout: patience }, async () => {
  const files = { 'a.sca': 'version 2\nrun a\nscalar . load 1\nscalar Net.a count 2\n' };
  const { page, role, check, choose, openFile } = await walk({ files });
  let isFailing = true;
  await page.routeWebSocket(/rpc/, (socket) => {
    const server = socket.connectToServer();
    socket.onMessage((message) => {
      const { i, a: [service, method] = [] } = decode(message);
      if (!isFailing || `${service}.${method}` !== 'results.rows') return server.send(message);
      const diagnostics = [{ severity: 'error', message: 'The disk does not answer.' }];
      socket.send(Buffer.from(encode({ t: 's', i, r: { diagnostics } })));
    });
  });
  await page.reload();
  await role('treeitem', 'a.sca').waitFor();
  await openFile('a.sca');
  await choose(/^Scalars 2/);
  await check('failed-list', 'The results cannot be listed');
  // News of the index may ask again too, and take the button away before the click.
  const retry = await role('button', 'Try Again').elementHandle();
  isFailing = false;
  await retry.evaluate((button) => button.click());
  await role('gridcell', '(the run itself)').waitFor();
  isFailing = true;
  await role('columnheader', 'Module').click();
  await check('stale-list', 'The list is out of date. The disk does not answer.');
});
