import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from 'playwright-core';
import { recentNode } from '../../build/runtime.mjs';
import { getChromium } from '../e2e/harness/chromium.mjs';
import { launcher } from './measure.mjs';

/** Opens the IDE on a folder, in Chromium without a GPU, for the length of `work`. Settings go into `home`. */
export async function withIde({ folder, home, viewport = { width: 1600, height: 1000 } }, work) {
  const backend = spawn(recentNode(), [launcher, 'ide', folder, '--browser', '--no-open'], {
    env: { ...process.env, SIMWRIGHT_HOME: home },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(backend, 'close');
  let browser;
  try {
    const url = await new Promise((found, fail) => {
      let printed = '';
      backend.stdout.on('data', (text) => /http:\S+\s/.test((printed += text)) && found(/http:\S+/.exec(printed)[0]));
      closed.then(() => fail(new Error('The IDE ended at its start.')), fail);
    });
    const args = ['--disable-gpu', '--disable-background-networking'];
    browser = await chromium.launch({ executablePath: getChromium(), args });
    const page = await browser.newPage({ viewport });
    page.setDefaultTimeout(600_000);
    await page.goto(url);
    const pagePids = async () => {
      const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
      return processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
    };
    return await work({ page, backendPid: backend.pid, pagePids });
  } finally {
    await browser?.close();
    backend.kill();
    await closed;
  }
}
