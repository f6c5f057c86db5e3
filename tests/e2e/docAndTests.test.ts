import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { project } from '../doc/project.ts';
import { greeting, model } from '../testing/project.ts';
import { eventually, expectAccessible, openIde } from './harness/index.ts';

test('the documentation shows in the IDE, and its export works from files', { timeout: 180_000 }, async () => {
  const { page, folder, view, tab, openFile, runCommand } = await openIde({ files: project });
  await openFile('Letter.msg');
  await runCommand('Show Model Documentation');
  const site = page.frameLocator('iframe');
  const heading = () => site.locator('h1').innerText();
  await eventually(heading).toBe('Rate');
  await site.getByRole('navigation', { name: 'Contents' }).getByRole('link', { name: 'Office' }).click();
  await site.locator('svg.network .node', { hasText: 'fast' }).click();
  await eventually(heading).toBe('Express');
  expect(await site.locator('html').evaluate(() => window.origin)).toBe('null');
  await expectAccessible(page, 'the documentation panel');
  await page.emulateMedia({ colorScheme: 'dark' });
  await eventually(() => site.locator('html').getAttribute('data-theme')).toBe('dark');

  writeFileSync(join(folder, 'More.ned'), 'package post;\n// Unlike ~Nothing.\nsimple Night extends Express {}\n');
  await view('doc').getByText('files have changed').waitFor();
  await view('doc').getByRole('button', { name: 'Update' }).click();
  await site.locator('svg.relations').getByText('Night', { exact: true }).waitFor();
  await view('doc').getByRole('button', { name: '1 problem' }).waitFor();
  await view('doc').getByRole('button', { name: 'Export' }).click();
  await page.getByText(/Wrote \d+ pages/).waitFor();
  await site.getByRole('link', { name: 'Post.ned' }).click();
  await tab('Post.ned').waitFor();

  const reader = await page.context().newPage();
  await reader.goto(pathToFileURL(join(folder, 'doc/neddoc/index.html')).href);
  await expectAccessible(reader, 'the title page');
  await reader.keyboard.press('/');
  await reader.keyboard.type('servicet');
  await reader.keyboard.press('Enter');
  await reader.waitForURL(/post\.Counter\.html#parameter-serviceTime$/);
  await expectAccessible(reader, 'the page of a module');
  await reader.getByRole('searchbox').fill('parcels wait');
  await reader
    .getByRole('search')
    .getByRole('link', { name: /Sorting notes/ })
    .waitFor();
  await reader.goto(pathToFileURL(join(folder, 'doc/neddoc/post.Office.html')).href);
  await expectAccessible(reader, 'the page of a network');
  await reader.getByRole('button', { name: 'Switch between light and dark' }).click();
  await reader.reload();
  expect(await reader.locator('body').evaluate((body) => getComputedStyle(body).backgroundColor)).toBe(
    'rgb(28, 30, 35)',
  );
});

test('tests are listed, run, recorded and accepted in the IDE', { timeout: 240_000 }, async () => {
  const files = { ...model, 'tests/good.test': greeting('hello at 1.5'), 'tests/bad.test': greeting('goodbye') };
  const { page, folder, view, tab, runCommand } = await openIde({ files });
  const panel = view('tests');
  const summary = () =>
    expect.poll(() => panel.getByRole('toolbar').getByRole('status').innerText(), { timeout: 90_000 });
  await runCommand('Show Tests');
  await summary().toBe('4 tests');
  expect(existsSync(join(folder, 'tests/.work'))).toBe(false);

  await panel.getByRole('button', { name: 'Run All' }).click();
  await summary().toBe('4 tests: 3 passed, 1 failed');
  const detail = panel.getByRole('region', { name: 'Details of the test' });
  await eventually(() => detail.innerText()).toMatch(/stdout lacks the expected text[^]*goodbye[^]*hello at 1.5/);
  await expectAccessible(page, 'the tests panel');
  await detail.getByRole('link').click();
  await tab('bad.test').waitFor();

  await panel.getByRole('button', { name: 'Record Fingerprints…' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Record' }).click();
  await summary().toBe('6 tests: 3 passed, 2 updated, 1 failed');
  const recorded = readFileSync(join(folder, 'fingerprints.csv'), 'utf8');

  writeFileSync(join(folder, 'omnetpp.ini'), model['omnetpp.ini'].replace('3, 4', '5, 4'));
  await panel.getByLabel('Filter tests').fill('fingerprint');
  await panel.getByRole('button', { name: 'Run 2' }).click();
  await summary().toBe('6 tests: 4 passed, 2 failed');
  await panel.getByRole('button', { name: 'Accept 1 Change…' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Accept' }).click();
  await summary().toBe('6 tests: 4 passed, 1 updated, 1 failed');
  expect(readFileSync(join(folder, 'fingerprints.csv'), 'utf8')).not.toBe(recorded);
});
