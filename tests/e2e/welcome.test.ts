import { readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/product.ts';
import { eventually, expectAccessible, openIde } from './harness/index.ts';

const diagram = (page, name) => page.getByRole('listbox', { name: `Diagram of ${name}` });

test('the welcome page creates a project, refuses to write over one, and leads back to it', async () => {
  const location = folderWith({ 'taken/omnetpp.ini': 'mine' });
  const { page, runCommand } = await openIde({ samples: true, keepsWelcome: true });
  await page.getByRole('button', { name: 'Ring', exact: true }).waitFor();
  await expectAccessible(page, 'welcome');
  await page.getByRole('button', { name: 'Ring', exact: true }).click();
  const dialog = page.getByRole('dialog', { name: 'New Project' });
  await dialog.getByLabel('Location').fill(location);
  for (const [name, reason] of [
    ['taken', 'already has omnetpp.ini'],
    ['../up', 'name of one folder'],
  ]) {
    await dialog.getByLabel('Name').fill(name);
    await page.keyboard.press('Enter');
    await eventually(() => dialog.getByRole('alert').innerText()).toContain(reason);
  }
  await expectAccessible(page, 'new project');
  await dialog.getByLabel('Name').fill('größe 1');
  await page.keyboard.press('Enter');
  await diagram(page, 'Model').getByRole('option', { name: /^node/ }).first().waitFor();
  expect(readdirSync(join(location, 'größe 1'))).toContain('Node.ts');

  await runCommand('Welcome');
  await page.getByRole('button', { name: /^Aloha/ }).click();
  await diagram(page, 'Aloha').waitFor();
  await runCommand('Welcome');
  await page.getByRole('button', { name: /^größe 1/ }).click();
  await eventually(() => page.title()).toContain('größe 1');
});

test('the welcome page leads to the manual, whose links stay within it', async () => {
  const { page } = await openIde({ samples: true, keepsWelcome: true });
  await page.getByRole('button', { name: 'Manual', exact: true }).click();
  await page.getByRole('button', { name: 'The IDE', exact: true }).click();
  await page.getByRole('link', { name: 'The Run panel' }).first().click();
  const heading = page.getByRole('heading', { name: 'The Run panel' });
  const topOf = async (locator) => (await locator.boundingBox()).y;
  await eventually(async () =>
    Math.abs((await topOf(heading)) - (await topOf(page.getByRole('article')))),
  ).toBeLessThan(2);
});

test('a sample that was deleted comes back when it is chosen', async () => {
  const { page, home } = await openIde({ samples: true, keepsWelcome: true });
  await page.getByRole('button', { name: /^M\/M\/c/ }).waitFor();
  rmSync(join(home, 'samples/mmc'), { recursive: true });
  await page.getByRole('button', { name: /^M\/M\/c/ }).click();
  await diagram(page, 'MMc').waitFor();
});

test('a file on the command line opens within its project', async () => {
  const project = folderWith({ 'omnetpp.ini': '', 'parts/Net.ned': 'network Net {}' });
  const { page, tab } = await openIde({ folder: join(project, 'parts/Net.ned') });
  await tab('Net.ned').waitFor();
  await page.getByRole('treeitem', { name: 'omnetpp.ini' }).waitFor();
});

test("the desktop window's request for a file opens it, here or in its own project", async () => {
  const other = folderWith({ 'Other.ned': '' });
  const { page, tab, folder } = await openIde({ files: { 'Here.ned': '' } });
  await page.addInitScript(() => {
    window.simwrightDesktop = { setMenus() {}, onCommand: (listener) => (window.command = listener) };
  });
  await page.reload();
  await page.locator('.dock-theme').first().waitFor();
  for (const path of [join(folder, 'Here.ned'), join(other, 'Other.ned')]) {
    await page.evaluate((path) => window.command('folder.openPath', path), path);
    await tab(basename(path)).waitFor();
  }
  expect(await page.title()).toContain(basename(other));
});
