import { appendFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { locateStore, openStore } from '../../src-main/results/store/database.ts';
import { runHeader, studyDelay, studyFiles, studyHalfWidth, vectorFile } from '../results/fixtures.ts';
import { folderWith } from '../support/product.ts';
import { cellsOf } from './cells.ts';
import { expectAccessible } from './harness/accessibility.ts';
import { eventually, openIde } from './harness/index.ts';

function parts({ page }) {
  const grid = (name) => page.getByRole('grid', { name, exact: true });
  const tree = page.getByRole('treegrid', { name: 'Results' });
  return {
    page,
    tree,
    grid,
    chart: page.getByRole('img', { name: /^Chart:/ }),
    values: () => cellsOf(grid('Charted values')),
    names: async () => await tree.locator('.ui-row .truncate[title]:not(.detail)').allTextContents(),
    choose: (name) => page.getByRole('radio', { name }).click(),
    press: (name) => page.getByRole('button', { name, exact: true }).click(),
    async enter(name, text) {
      await page.getByRole('textbox', { name, exact: true }).fill(text);
      await page.keyboard.press('Enter');
    },
  };
}

async function openResults(files, options = {}) {
  const ide = await openIde({ files, viewport: { width: 1400, height: 900 }, ...options });
  await ide.runCommand('Analyse Results');
  return { ...ide, ...parts(ide) };
}

test('a finished study is three clicks from a chart of means with intervals', async () => {
  const ide = await openIde({ files: studyFiles(), viewport: { width: 1400, height: 900 } });
  const { page, tree, chart, grid, values } = parts(ide);
  await page.getByRole('treeitem', { name: 'results', exact: true }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Analyse Results' }).click();
  await tree.getByText('delay:mean').dblclick();

  await eventually(async () => (await values()).map(([label, ...numbers]) => [label, ...numbers.map(Number)])).toEqual(
    [1, 2].flatMap((servers) =>
      [0.2, 0.4, 0.8].map((load) => [
        `servers=${servers}`,
        load,
        studyDelay(load, servers),
        expect.closeTo(studyHalfWidth, 4),
        3,
      ]),
    ),
  );
  expect(await grid('Charted values').getByRole('columnheader').allInnerTexts()).toEqual([
    'Series',
    'load',
    'mean delay [s]',
    '± 95%',
    'Runs',
  ]);

  const { x, y, width, height } = await chart.boundingBox();
  await page.mouse.move(x + width - 30, y + 80);
  await page.mouse.move(x + width - 40, y + height / 4);
  await eventually(() => page.getByRole('tooltip').innerText()).toMatch(
    /load: 0.8\s+servers=1\s+80 ± 2.48\s+servers=2\s+40 ± 2.48/,
  );
});

test('the browser filters by words, facets and expressions, and sorts', async () => {
  const { page, grid, names, choose, enter } = await openResults(studyFiles());
  await enter('Filter', 'delay');
  await eventually(names).toEqual(['delay:histogram', 'delay:mean', 'delay:vector']);
  await enter('Filter', 'module(*.sink) AND NOT name(delay*');
  await page.getByText('In the filter, at character 35').waitFor();
  await enter('Filter', 'name(delay:mean) AND attr:servers(2)');
  await page.getByRole('treeitem', { name: 'load 0.8' }).click();
  await choose('Scalars 3');
  for (let i = 0; i < 2; i++) await grid('Scalars').getByRole('button', { name: 'Value' }).click();
  await eventually(async () => (await cellsOf(grid('Scalars'))).map((row) => row.slice(2, 4).join(' '))).toEqual([
    '41 s',
    '40 s',
    '39 s',
  ]);
});

test('a table starts at its top when the filter changes, and only then', async () => {
  const scalars = Array.from({ length: 500 }, (_, i) => `scalar m s${i} ${i}\n`);
  const { page, grid, choose, enter } = await openResults({ 'a.sca': runHeader('A', 0) + scalars.join('') });
  const names = async () => (await cellsOf(grid('Scalars'))).map((row) => row[1]);
  await choose('Scalars 500');
  await eventually(names).toContain('s0');
  await grid('Scalars').press('End');
  await grid('Scalars').getByText('s499').dblclick();
  await page.getByRole('tab', { name: 'Browse' }).click();
  await eventually(names).toContain('s499');
  await enter('Filter', '4');
  await eventually(names).toContain('s4');
});

test('a vector zooms down to exact samples, keeps its spike, and takes operations', async () => {
  const samples = Array.from({ length: 50_000 }, (_, i) => [
    `${100_000 + i}.000000000007`,
    i === 31_234 ? 999 : i % 10,
  ]);
  const { page, tree, chart, values, choose, press, enter, grid } = await openResults({
    'One-0.vec': vectorFile(samples),
  });
  await tree.getByText('signal').dblclick();
  await page.getByText('Zoom in to see them all').waitFor();

  // The read-out snaps to the spike, so zooming at the pointer closes in on it.
  const { x, y, width } = await chart.boundingBox();
  let at = x + width * 0.55;
  const readOut = async () => (await page.getByRole('tooltip').allInnerTexts()).join();
  await eventually(async () => (await page.mouse.move((at += 3), y + 50), readOut())).toContain('999');
  expect(await readOut()).toContain('131234');
  await choose('Settings');
  await enter('Horizontal minimum', '131232.5');
  await enter('Horizontal maximum', '131234.5');
  await choose('Values');
  await eventually(values).toEqual(
    [31_232, 31_233, 31_234, 31_235].map((i) => [samples[i][0], String(samples[i][1]), String(i)]),
  );

  await choose('Settings');
  await enter('Horizontal minimum', '');
  await enter('Horizontal maximum', '');
  await choose('Values');
  await page.getByText('Zoom in to see them all').waitFor();
  await chart.hover();
  for (let i = 0; i < 6; i++) await page.mouse.wheel(0, -500);
  await grid('Charted values').getByRole('columnheader', { name: 'Event' }).waitFor();
  const [[before]] = await values();
  await chart.press('ArrowRight');
  await eventually(async () => Number((await values())[0][0])).toBeGreaterThan(Number(before));
  await press('Show all');

  await choose('Operations');
  await press('Add Operation');
  await page.getByRole('menuitem', { name: /^winavg/ }).click();
  await enter('windowSize', '25000');
  await choose('Values');
  await eventually(async () => (await values()).map((row) => row[1])).toEqual(['4.5', '4.5398']);
});

test('charts follow files as they appear, grow and vanish', async () => {
  const { folder, page, tree, values, names } = await openResults({
    ...studyFiles(),
    'live/One-0.vec': vectorFile([[1, 5]]),
  });
  await tree.getByText('signal').dblclick();
  await eventually(values).toEqual([['1', '5', '0']]);
  appendFileSync(join(folder, 'live/One-0.vec'), '0\t1\t2\t6\n0\t2\t3');
  await eventually(async () => (await values()).length).toBe(2);
  await page.getByRole('button', { name: '1 warning' }).click();
  await page.getByText('live/One-0.vec:12').waitFor();
  await page.keyboard.press('Escape');

  await page.getByRole('tab', { name: 'Browse' }).click();
  await tree.getByText('delay:mean').dblclick();
  await eventually(async () => (await values()).length).toBe(6);
  for (const [path, text] of Object.entries(studyFiles('results', [0.9], 18))) writeFileSync(join(folder, path), text);
  await eventually(async () => (await values())[3]).toEqual(['servers=1', '0.9', '90', '2.48414', '3']);

  rmSync(join(folder, 'results'), { recursive: true });
  await page.getByText('Nothing to chart').waitFor();
  await page.getByRole('tab', { name: 'Browse' }).click();
  await eventually(names).toEqual(['signal']);
});

test('an analysis is saved as text, reopens, and exports', async () => {
  const ide = await openResults(studyFiles());
  const { folder, page, tree, values, choose, press, enter } = ide;
  await tree.getByText('sent:count').waitFor();
  await press('Compute');
  await page.getByRole('textbox', { name: 'Name' }).fill('loss');
  await page.getByRole('textbox', { name: 'Formula' }).fill('1 - sum("received:count") / sum("snet:count")');
  await press('Apply');
  await page.getByText('No result matches "snet:count"').waitFor();
  await page.getByRole('textbox', { name: 'Formula' }).fill('1 - sum("received:count") / sum("sent:count")');
  await press('Apply');
  await tree.getByText('loss').dblclick();
  await choose('Settings');
  await enter('Title', 'Losses');
  await enter('Label of servers=1', 'One server');
  await press('Save Analysis');
  await enter('File', 'figures/study');
  await ide.tab('study.analysis').waitFor();
  const path = join(folder, 'figures/study.analysis');
  expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual({
    version: 1,
    inputs: ['..'],
    computed: [{ name: 'loss', expression: '1 - sum("received:count") / sum("sent:count")' }],
    charts: [
      {
        title: 'Losses',
        filter: { facets: { kind: ['scalar'], name: ['loss'] } },
        labels: { 'servers=1': 'One server' },
      },
    ],
  });
  await eventually(async () => (await values())[0]?.slice(0, 3)).toEqual(['One server', '0.2', '0.09']);

  await page.getByRole('combobox', { name: 'Chart type' }).selectOption('Bar');
  await page.keyboard.press('ControlOrMeta+S');
  await eventually(() => readFileSync(path, 'utf8')).toContain('"type": "bar"');
  await press('Export');
  await page.getByRole('menuitem', { name: /^Figure/ }).click();
  await choose('SVG');
  await page.getByRole('dialog').getByRole('button', { name: 'Export' }).click();
  await page.getByText('Wrote figures/Losses.svg').waitFor();
  expect(readFileSync(join(folder, 'figures/Losses.svg'), 'utf8')).toContain('>One server<');

  writeFileSync(path, '{ "version": 2 }');
  await page.getByText('needs a later release').waitFor();
});

test('the SQL console runs, stops and charts queries, and cannot write', async () => {
  const { page, grid, values, press, tree } = await openResults(studyFiles());
  await tree.getByText('delay:mean').waitFor();
  await page.getByRole('tab', { name: 'SQL' }).click();
  const run = async (sql) => {
    await page.getByRole('textbox', { name: 'SQL query' }).fill(sql);
    await press('Run Query');
  };
  await run('DELETE FROM item');
  await page.getByText('only SELECT is allowed').waitFor();
  await run('WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n');
  await press('Stop');
  await page.getByText('Cancelled.').waitFor();
  await run("SELECT servers, max(value) AS worst FROM scalars WHERE name = 'delay:mean' GROUP BY 1");
  const expected = [
    ['1', '81'],
    ['2', '41'],
  ];
  await eventually(() => cellsOf(grid('Rows of the query'))).toEqual(expected);
  await press('Chart');
  await eventually(values).toEqual(expected);
});

test('names that look like markup or formulas stay text', async () => {
  const markup = '<img src=x onerror=window.injected=1>';
  const quoted = JSON.stringify(markup);
  const files = Object.fromEntries(
    [0, 1].map((i) => [
      `results/${i}.sca`,
      `${runHeader('Odd', i, { v: i === 0 ? '=1+1' : markup })}scalar ${quoted} ${quoted} ${i + 1}\nattr unit ${quoted}\nscalar =1+1 ${quoted} 3\nattr unit ${quoted}\n${markup}\n`,
    ]),
  );
  const { folder, page, tree, chart, values, choose, press, enter } = await openResults(files);
  await choose('Scalars 4');
  await page.getByRole('grid', { name: 'Scalars' }).getByText(markup).first().hover();
  await press('Export');
  mkdirSync(join(folder, 'out'));
  await enter('File', 'out/odd.csv');
  await page.getByText('Wrote out/odd.csv').waitFor();
  expect(readFileSync(join(folder, 'out/odd.csv'), 'utf8')).toContain(",'=1+1,'=1+1,");

  await choose('Tree');
  await tree.getByText(markup).first().dblclick();
  await eventually(async () => (await values()).flat()).toEqual(expect.arrayContaining([markup, '=1+1']));
  await chart.hover();
  await eventually(() => page.getByRole('tooltip').innerText()).toContain(markup);
  await choose('Settings');
  await press('2 warnings');
  await page.getByRole('dialog').getByText('"<img"').first().waitFor();
  expect(await page.locator('img[src="x"]').count()).toBe(0);
  expect(await page.evaluate(() => window.injected)).toBeUndefined();
});

test('results elsewhere are read once the user allows it, and followed', async () => {
  const [first, second] = [folderWith(studyFiles('.', [0.2])), folderWith(studyFiles('.', [0.4], 6))];
  const ide = await openIde({ files: { 'far.analysis': JSON.stringify({ version: 1, inputs: [first] }) } });
  const { page, press, enter } = parts(ide);
  await ide.openFile('far.analysis');
  await press('Allow Reading');
  await page.getByRole('radio', { name: 'Runs 6' }).waitFor();

  await press('Inputs');
  await press('Add a Result Folder');
  await page.getByRole('menuitem', { name: 'Another Folder…' }).click();
  await enter('Folder', second);
  await page.getByText('No folders in here').waitFor();
  await press('Open');
  await page
    .getByRole('button', { name: /^Stop reading/ })
    .nth(1)
    .waitFor();
  await press('Apply');
  await page.getByRole('radio', { name: 'Runs 12' }).waitFor();
  writeFileSync(join(second, 'new.sca'), `${runHeader('New', 0)}scalar m x 1\n`);
  await page.getByRole('radio', { name: 'Runs 13' }).waitFor();

  await press('Inputs');
  await page
    .getByRole('button', { name: /^Stop reading/ })
    .first()
    .click();
  await page
    .getByRole('button', { name: /^Stop reading/ })
    .nth(1)
    .waitFor({ state: 'detached' });
  await press('Cancel');
  await page.getByText('These results are outside the open folder').waitFor();

  // One look takes in all that is followed, so the later file proves that the earlier was passed over.
  const [revoked, granted] = [first, second].map((folder) => join(folder, 'late.sca'));
  for (const path of [revoked, granted]) writeFileSync(path, `${runHeader('Late', 0)}scalar m x 1\n`);
  const store = openStore(locateStore(ide.folder));
  onTestFinished(() => void store.close());
  const late = store.prepare("SELECT path FROM file WHERE path LIKE '%late.sca'").pluck();
  await eventually(() => late.all()).toEqual([granted]);
});

test('the pages work from the keyboard, and are accessible', async () => {
  const { page, tree, chart, choose } = await openResults(studyFiles());
  await tree.getByText('delay:mean').click();
  await expectAccessible(page, 'the browser');
  await page.keyboard.press('Enter');
  await chart.waitFor();
  await choose('Settings');
  await expectAccessible(page, 'a chart');
  await page.getByRole('tab', { name: 'delay:mean' }).press('ArrowLeft');
  await page.getByLabel('Views', { exact: true }).waitFor();
  await expectAccessible(page, 'the SQL console');
  await page.keyboard.press('ArrowRight');
  await chart.waitFor();
  await page.keyboard.press('Delete');
  await eventually(() => page.locator('.pages :focus').innerText()).toBe('Browse');
  expect(await page.locator('.pages [role="tab"]').allInnerTexts()).toEqual(['Browse', 'SQL']);
});

test('unsaved charts stay with the results that they were made for', async () => {
  const study = studyFiles();
  const copy = Object.entries(study).map(([name, text]) => [name.replace('results', 'others'), text]);
  const ide = await openIde({ files: { ...study, ...Object.fromEntries(copy) } });
  const { page, tree, chart, press } = parts(ide);
  const pages = () => page.getByRole('tablist', { name: 'Pages of the analysis' }).getByRole('tab').allInnerTexts();
  async function analyse(folder) {
    await page.getByRole('treeitem', { name: folder, exact: true }).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Analyse Results' }).click();
  }
  await analyse('results');
  await tree.getByText('delay:mean').dblclick();
  await chart.waitFor();

  await analyse('others');
  await eventually(pages).toEqual(['Browse', 'SQL']);
  await press('Go Back');
  await eventually(pages).toEqual(['Browse', 'SQL', 'delay:mean']);
  await analyse('others');
  await eventually(pages).toEqual(['Browse', 'SQL']);
  await analyse('results');
  await eventually(pages).toEqual(['Browse', 'SQL', 'delay:mean']);
});
