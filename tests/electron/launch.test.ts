import { join } from 'node:path';
import { _electron as electron } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { findElectron } from '../../src-main/electron/launch.ts';
import { eventually } from '../e2e/harness/index.ts';
import { folderWith, projectRoot } from '../support/product.ts';

test('the desktop window opens a file, keeps its page confined, and takes its backend with it', async ({ skip }) => {
  const executablePath = findElectron();
  skip(!executablePath, "Electron's binary is not installed: run `npx install-electron`, or set SIMWRIGHT_ELECTRON");
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  skip(process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY, 'There is no display: use xvfb-run');

  const folder = folderWith({ 'größe 1/Net.ned': 'network Net {}', 'größe 1/notes.txt': 'hello' });
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const app = await electron.launch({
    executablePath,
    args: [...(process.getuid?.() === 0 ? ['--no-sandbox'] : []), projectRoot, join(folder, 'größe 1/Net.ned')],
    env: { ...env, SIMWRIGHT_HOME: folderWith(), SIMWRIGHT_NODE: process.execPath },
  });
  onTestFinished(() => app.close());
  const page = await app.firstWindow();
  await page.locator('.dock-tab', { hasText: 'Net.ned' }).waitFor();
  const url = page.url();

  const exposed = await page.evaluate('[typeof require, typeof process, Object.keys(simwrightDesktop).sort()]');
  expect(exposed).toEqual(['undefined', 'undefined', ['chooseFolder', 'onCommand', 'setMenus']]);
  const menus = () => app.evaluate(({ Menu }) => Menu.getApplicationMenu()?.items.map(({ label }) => label));
  await eventually(menus).toEqual(expect.arrayContaining(['File', 'Run', 'Help']));

  const notes = join(folder, 'größe 1/notes.txt');
  await app.evaluate(({ app }, path) => app.emit('open-file', { preventDefault() {} }, path), notes);
  await page.locator('.cm-line', { hasText: 'hello' }).waitFor();

  expect(await page.evaluate('window.open(location.href) === null')).toBe(true);
  const isRefused = app.evaluate(({ BrowserWindow }) => {
    const [{ webContents }] = BrowserWindow.getAllWindows();
    const refused = new Promise((done) => webContents.once('will-navigate', (event) => done(event.defaultPrevented)));
    void webContents.executeJavaScript('location.href += "elsewhere"');
    return refused;
  });
  expect(await isRefused).toBe(true);

  await app.close();
  await expect(fetch(url)).rejects.toThrow();
});
