import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { folderWith } from '../../support/product.ts';
import { startBackend } from './backend.ts';
import { getChromium } from './chromium.mjs';

export { expectAccessible, setTheme } from './accessibility.ts';
export { startBackend };

let browser;
afterAll(async () => (await browser)?.close());

function launch() {
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
  // Without scroll bars, a picture would not tell what scrolls from what is cut off.
  const ignoreDefaultArgs = process.env.SIMWRIGHT_SCREENSHOTS ? ['--hide-scrollbars'] : [];
  return (browser ??= chromium.launch({ executablePath: getChromium(), args, ignoreDefaultArgs }));
}

/** `expect.poll` with patience for a busy machine: `await eventually(() => tab.innerText()).toBe('a.ned')`. */
export const eventually = (read, timeout = 20_000) => expect.poll(read, { timeout, interval: 50 });

export async function centerOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/**
 * Opens the built IDE in Chromium, on a scratch folder with `files`, on `folder`, or with `samples: true` on a fresh
 * copy of the samples, past the welcome page unless `keepsWelcome`. The test fails if the page throws or logs an error,
 * unless it matches `expectedErrors`.
 */
export async function openIde({
  files = {},
  samples = false,
  keepsWelcome = false,
  folder = samples ? undefined : folderWith(files),
  theme = 'light',
  viewport = { width: 1280, height: 720 },
  expectedErrors = undefined,
  ...backendOptions
} = {}) {
  const [backend, running] = await Promise.all([startBackend(folder, backendOptions), launch()]);
  const context = await running.newContext({ viewport, colorScheme: theme });
  context.setDefaultTimeout(20_000);
  const page = await context.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  onTestFinished(async () => {
    const unexpected = errors.filter((text) => !expectedErrors?.test(text));
    await context.close();
    expect(unexpected).toEqual([]);
  });
  await page.goto(backend.url);
  await page.locator('.dock-theme').first().waitFor();

  if (samples && !keepsWelcome) await page.locator('.dock-tab', { hasText: 'Welcome' }).getByLabel('Close').click();

  async function pick(shortcut, text) {
    await page.keyboard.press(shortcut);
    await page.getByRole('dialog').getByRole('textbox').pressSequentially(text);
    await page.getByRole('dialog').getByRole('option').first().waitFor();
    await page.keyboard.press('Enter');
    await page.locator('.quick-pick').waitFor({ state: 'detached' });
    // The dock swaps its tabs' contents on the next frame. Until then a locator would find the editor that is leaving.
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  }

  return {
    ...backend,
    page,
    folder,
    /** The content of the panels or editors with this id. */
    view: (id) => page.locator(`[data-view="${id}"]`).filter({ visible: true }),
    tab: (title) => page.locator('.dock-tab').filter({ has: page.getByText(title, { exact: true }) }),
    /** Opens a file by quick open. */
    openFile: (name) => pick('ControlOrMeta+P', name),
    /** Runs a command by its title, through the palette. */
    runCommand: (title) => pick('F1', title),
  };
}
