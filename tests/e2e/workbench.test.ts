import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { menuTemplate } from '../../src-main/electron/menuTemplate.ts';
import { folderWith } from '../support/product.ts';
import { eventually, openIde } from './harness/index.ts';

const editorOf = (page) => page.locator('.cm-content').filter({ visible: true });
const rowOf = (page, name) => page.getByRole('tree', { name: 'Files' }).getByText(name, { exact: true });
const button = (page, name) => page.getByRole('button', { name, exact: true });

async function typeAtEnd(page, text) {
  await editorOf(page).click();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type(text);
}

test('without a folder, opens a copy of the samples on a network and its configuration', async () => {
  const { page, home, view, tab } = await openIde({ samples: true });
  await view('ned').getByRole('listbox').getByRole('option').first().waitFor();
  await tab('omnetpp.ini').click();
  await typeAtEnd(page, '# my note');
  await page.keyboard.press('ControlOrMeta+S');
  await eventually(() => readFileSync(join(home, 'samples/queueing/omnetpp.ini'), 'utf8')).toContain('# my note');
  await eventually(() => view('runs').getByRole('combobox').first().inputValue()).toContain('queueing');
  await tab('Problems').click();
  await view('problems').getByText('No problems').waitFor();
});

test('edits, saves and follows a file on disk', async () => {
  const { page, folder, tab } = await openIde({ files: { 'notes.txt': Buffer.from('caf\xe9\r\none', 'latin1') } });
  const path = join(folder, 'notes.txt');
  const shown = () => editorOf(page).innerText();
  await rowOf(page, 'notes.txt').click();
  await typeAtEnd(page, '\ntwo');
  await tab('notes.txt').getByLabel('Close (unsaved)').waitFor();
  await page.keyboard.press('ControlOrMeta+S');
  await eventually(() => readFileSync(path, 'latin1')).toBe('caf\xe9\r\none\r\ntwo');

  writeFileSync(path, 'reloaded');
  await eventually(shown).toBe('reloaded');

  await typeAtEnd(page, ' mine');
  writeFileSync(path, 'theirs');
  await button(page, 'Keep My Edits').waitFor();
  await page.keyboard.press('ControlOrMeta+S');
  await page.getByRole('alert').getByText('was not saved').waitFor();
  expect(readFileSync(path, 'utf8')).toBe('theirs');
  await button(page, 'Load from Disk').click();
  await eventually(shown).toBe('theirs');
  await page.keyboard.press('ControlOrMeta+Z');
  await eventually(shown).toBe('reloaded mine');

  await tab('notes.txt').getByLabel('Close').click();
  await button(page, 'Cancel').click();
  await tab('notes.txt').getByLabel('Close').click();
  await button(page, 'Save').click();
  await tab('notes.txt').waitFor({ state: 'detached' });
  expect(readFileSync(path, 'utf8')).toBe('reloaded mine');
});

test('creates, renames, moves and deletes files, and the tree follows the disk', async () => {
  const odd = process.platform === 'win32' ? 'a&amp;b.txt' : '<img src=x onerror=alert(1)>.txt';
  const { page, folder, tab, runCommand } = await openIde({ files: { [odd]: '', 'lib/x.txt': '' } });
  const enterName = async (name) => {
    await page.getByRole('textbox', { name: 'Name' }).fill(name);
    await page.keyboard.press('Enter');
  };
  await rowOf(page, odd).waitFor();
  await runCommand('New File');
  await enterName('lib/x.txt');
  await page.getByRole('alert').getByText('already exists').waitFor();
  await enterName('draft.txt');
  await typeAtEnd(page, 'unsaved');

  await rowOf(page, 'draft.txt').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Rename' }).click();
  await enterName('final.txt');
  await tab('final.txt').getByLabel('Close (unsaved)').waitFor();
  await rowOf(page, 'final.txt').dragTo(rowOf(page, 'lib'));
  await rowOf(page, 'x.txt').waitFor();
  await runCommand('Save All');
  await eventually(() => readFileSync(join(folder, 'lib/final.txt'), 'utf8')).toBe('unsaved');
  expect(readdirSync(folder).sort()).toEqual([odd, 'lib']);

  await rowOf(page, 'lib').click();
  await page.keyboard.press('Delete');
  await button(page, 'Delete').click();
  await tab('final.txt').waitFor({ state: 'detached' });
  expect(existsSync(join(folder, 'lib'))).toBe(false);

  mkdirSync(join(folder, 'results'));
  for (let run = 0; run < 2000; run++) writeFileSync(join(folder, `results/run-${run}.txt`), '');
  await rowOf(page, 'results').click();
  await rowOf(page, 'run-10.txt').waitFor();
  expect(await page.getByRole('treeitem').count()).toBeLessThan(60);
  await page.keyboard.press('End');
  await rowOf(page, 'run-1999.txt').waitFor();
  rmSync(join(folder, 'results'), { recursive: true });
  await eventually(() => page.getByRole('treeitem').allInnerTexts()).toEqual([odd]);
});

test('a file cannot take the name of a removed one that has unsaved edits', async () => {
  const { page, folder, tab, openFile } = await openIde({ files: { 'a.txt': '', 'b.txt': 'other' } });
  await openFile('a.txt');
  await typeAtEnd(page, 'unsaved');
  rmSync(join(folder, 'a.txt'));
  await rowOf(page, 'a.txt').waitFor({ state: 'detached' });
  await rowOf(page, 'b.txt').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Rename' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('a.txt');
  await page.keyboard.press('Enter');
  await page.getByRole('alert').getByText('a.txt has unsaved edits').waitFor();
  expect(readdirSync(folder)).toEqual(['b.txt']);
  expect(await tab('a.txt').getByLabel('Close (unsaved)').count()).toBe(1);
});

test('layout, theme and unsaved text survive a crash and a new port', async () => {
  const first = await openIde({ files: { 'a.txt': 'a', 'b.txt': 'b' }, expectedErrors: /WebSocket/ });
  const { folder, home } = first;
  await first.openFile('a.txt');
  await typeAtEnd(first.page, ' kept');
  await first.openFile('b.txt');
  await typeAtEnd(first.page, ' mine');
  await first.runCommand('Move Tab to the Side');
  await first.runCommand('Dark Theme');
  await first.page.keyboard.press('ControlOrMeta+B');
  const stored = () =>
    readdirSync(home, { recursive: true })
      .filter((name) => name.endsWith('.json'))
      .map((name) => readFileSync(join(home, name), 'utf8'))
      .join();
  for (const part of [/a kept/, /b mine/, /"dark"/, /"left":\{[^{]*"visible":false/])
    await eventually(stored).toMatch(part);
  await first.stop('SIGKILL');
  await first.page.getByText('backend does not answer').waitFor();
  writeFileSync(join(folder, 'b.txt'), 'changed meanwhile');

  const { page, view } = await openIde({ folder, home });
  await eventually(async () => (await editorOf(page).allInnerTexts()).sort()).toEqual(['a kept', 'b mine']);
  expect(await page.locator('html').getAttribute('data-theme')).toBe('dark');
  expect(await view('files').count()).toBe(0);
  await button(page, 'Keep My Edits').click();
  await page.keyboard.press('ControlOrMeta+Alt+S');
  await eventually(() => ['a.txt', 'b.txt'].map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual([
    'a kept',
    'b mine',
  ]);
  await eventually(stored).not.toMatch(/a kept|b mine/);
});

test('searches, goes to a line, reconnects and changes folder', async () => {
  const other = folderWith({ 'other.txt': '' });
  const { page, folder, view, openFile, runCommand } = await openIde({
    files: { 'a.txt': 'one\ntwo <b>needle</b>\nthree' },
  });
  const cursor = () => page.locator('[data-status=cursor]').innerText();
  await page.keyboard.press('ControlOrMeta+Shift+F');
  await view('search').getByRole('textbox', { name: 'Search' }).fill('needle');
  await view('search').getByText('two <b>needle</b>').click();
  await eventually(cursor).toBe('Ln 2, Col 8');
  await openFile('a.txt:3');
  await eventually(cursor).toBe('Ln 3, Col 1');

  const sockets = [];
  await page.routeWebSocket(/rpc/, (socket) => sockets.push([socket, socket.connectToServer()]));
  await page.reload();
  await editorOf(page).waitFor();
  await Promise.all(sockets[0].map((end) => end.close()));
  writeFileSync(join(folder, 'a.txt'), 'while away');
  await eventually(() => editorOf(page).innerText()).toBe('while away');
  expect(sockets).toHaveLength(2);

  await typeAtEnd(page, '!');
  await runCommand('Open Folder');
  await page.getByRole('textbox', { name: 'Folder' }).fill(other);
  await button(page, 'Open').click();
  await rowOf(page, 'other.txt').waitFor();
  await runCommand('Open Recent');
  await page.getByRole('option', { name: basename(folder) }).click();
  await eventually(() => editorOf(page).innerText()).toBe('while away!');
});

test('saves the editor that is typed in, wherever its tab has been dragged', async () => {
  const { page, folder, tab, view, openFile } = await openIde({ files: { 'a.txt': 'a', 'b.txt': 'b' } });
  await openFile('a.txt');
  await openFile('b.txt');
  const { x, y, width, height } = await view('files').boundingBox();
  await tab('b.txt').hover();
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 12 });
  await page.mouse.up();
  await view('files').waitFor({ state: 'detached' });
  await page.getByRole('textbox', { name: 'a.txt' }).click();
  await page.getByRole('textbox', { name: 'b.txt' }).click();
  await page.keyboard.type('!');
  await page.keyboard.press('ControlOrMeta+S');
  await eventually(() => readFileSync(join(folder, 'b.txt'), 'utf8')).toBe('b!');
});

test("gives the desktop window's menus their commands", async () => {
  const { page } = await openIde();
  await page.addInitScript(() => {
    window.simwrightDesktop = { setMenus: (menus) => (window.menus = menus), onCommand: (run) => (window.run = run) };
  });
  await page.reload();
  const menus = await (await page.waitForFunction(() => window.menus)).jsonValue();
  const template = menuTemplate(menus, (id) => page.evaluate((command) => window.run(command), id), true);
  const itemsOf = (title) => template.find(({ label }) => label === title).submenu;
  expect(itemsOf('File')).toContainEqual(
    expect.objectContaining({ label: 'Close Tab', accelerator: 'CommandOrControl+W', enabled: false }),
  );
  expect(itemsOf('Edit')).toContainEqual({ role: 'paste' });
  await itemsOf('View')
    .find(({ label }) => label === 'Dark Theme')
    .click();
  await eventually(() => page.locator('html').getAttribute('data-theme')).toBe('dark');
  expect(await page.getByRole('menubar').count()).toBe(0);
});
