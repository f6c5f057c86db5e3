import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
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

test('a sample that was deleted comes back when it is chosen', async () => {
  const { page, home } = await openIde({ samples: true, keepsWelcome: true });
  await page.getByRole('button', { name: /^M\/M\/c/ }).waitFor();
  rmSync(join(home, 'samples/mmc'), { recursive: true });
  await page.getByRole('button', { name: /^M\/M\/c/ }).click();
  await diagram(page, 'MMc').waitFor();
});
