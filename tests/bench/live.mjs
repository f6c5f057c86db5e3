// Usage: node tests/bench/live.mjs [speed] [large] [--repeats N]. Needs a build. All is measured through the IDE in Chromium.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from 'playwright-core';
import { root } from '../../build/paths.mjs';
import { getChromium } from '../e2e/harness/chromium.mjs';
import { machine, measure, median } from './measure.mjs';

const [LEAST_SHARE, LONGEST_PAUSE_MS, SIDE] = [0.9, 200, 45];
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { repeats: { type: 'string', default: '3' } },
});
const wants = (part) => positionals.length === 0 || positionals.includes(part);
const launcher = join(root, 'build/simwright.mjs');

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'simwright-bench-')));
const project = join(scratch, 'project');
const cases = join(project, 'cases');
cpSync(join(root, 'tests/conformance/kit'), join(project, 'kit'), { recursive: true });
for (const name of ['Networks.ned', 'package.ned'])
  cpSync(join(root, 'tests/conformance/cases', name), join(cases, name));
writeFileSync(
  join(cases, 'omnetpp.ini'),
  `${readFileSync(join(root, 'tests/conformance/cases/bench.ini'), 'utf8')}
[Config Large]
network = Torus
*.side = ${SIDE}
`,
);

const backend = spawn(process.execPath, [launcher, 'ide', project, '--browser', '--no-open'], {
  env: { ...process.env, SIMWRIGHT_HOME: join(scratch, 'home') },
});
const browser = await chromium.launch({ executablePath: getChromium(), args: ['--disable-gpu'] });
const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
page.setDefaultTimeout(300_000);
const live = page.locator('[data-view=live]');
const button = (name) => live.getByRole('button', { name, exact: true });
const phase = (name) => live.locator('.phase', { hasText: name }).waitFor();

/** Milliseconds from a click until the text of `selector` has changed and matches `pattern`, timed inside the page. */
function timeClick(target, selector, pattern = '') {
  return target.evaluate(
    (element, [selector, pattern]) => {
      const read = () => document.querySelector(`[data-view=live] ${selector}`)?.textContent ?? '';
      const [before, start] = [read(), performance.now()];
      return new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          if (read() === before || !new RegExp(pattern).test(read())) return;
          observer.disconnect();
          requestAnimationFrame(() => resolve(performance.now() - start));
        });
        observer.observe(document.body, { subtree: true, childList: true, characterData: true });
        element.dispatchEvent(new MouseEvent('click', { bubbles: true }));
      });
    },
    [selector, pattern],
  );
}

async function repeated(count, work) {
  const results = [];
  while (results.length < count) results.push(await work(results.length));
  return results;
}

async function open(config) {
  const runs = page.locator('[data-view=runs]');
  await runs.getByLabel('Configuration', { exact: true }).selectOption({ label: config });
  await page.waitForTimeout(1000);
  const start = performance.now();
  await runs.getByRole('button', { name: 'Live', exact: true }).click();
  await page.locator('.dock-tab', { hasText: `Live: ${config} #0` }).waitFor();
  await live.locator('.node').first().waitFor();
  return performance.now() - start;
}

const close = () => page.locator('.dock-tab', { hasText: 'Live:' }).click({ button: 'middle' });

async function reportPauses(label) {
  const times = await repeated(5, async (index) => {
    await button('Express').click();
    await page.waitForTimeout(130 + 37 * index);
    return timeClick(button('Pause'), '.phase', 'Paused|Finished');
  });
  console.log(
    `${label}: Pause takes ${median(times).toFixed(0)} ms, at most ${Math.max(...times).toFixed(0)} (target ${LONGEST_PAUSE_MS})`,
  );
  if (Math.max(...times) > LONGEST_PAUSE_MS) process.exitCode = 1;
}

/** Both sides are timed from the first event to the last, in turns. */
async function compareSpeed(config) {
  const pairs = await repeated(Number(values.repeats), async () => {
    const { output } = await measure(process.execPath, [launcher, 'run', '-c', config], { cwd: cases });
    const headless = Number([...output.matchAll(/Elapsed: ([\d.]+)s/g)].at(-1)[1]);
    await open(config);
    const express = (await timeClick(button('Express'), '.phase', 'Finished')) / 1000;
    await close();
    return { headless, express };
  });
  const [headless, express] = ['headless', 'express'].map((side) => median(pairs.map((pair) => pair[side])));
  const share = headless / express;
  console.log(
    `${config}: headless ${headless.toFixed(2)} s, express ${express.toFixed(2)} s: ${(100 * share).toFixed(0)}% of the speed (target ${100 * LEAST_SHARE}%)`,
  );
  if (share < LEAST_SHARE) process.exitCode = 1;
  await open(config);
  await reportPauses(config);
  await close();
}

async function useLargeNetwork() {
  const label = `${SIDE * SIDE} nodes and ${4 * SIDE * SIDE} links`;
  const report = (what, times) => console.log(`${label}: ${what} takes ${median(times).toFixed(0)} ms`);
  report('opening, with automatic layout,', [await open('Large')]);
  report('a step', await repeated(9, () => timeClick(button('Step'), '[role=grid] .rows')));
  report('a step back', await repeated(3, () => timeClick(button('Back'), '[role=grid] .rows')));
  const branch = (index) => live.getByRole('tree', { name: 'Objects' }).getByRole('treeitem').nth(index);
  await branch(1).dblclick();
  await live.getByRole('treeitem', { name: 'cell[5]' }).waitFor();
  report('inspecting a module', await repeated(5, (index) => timeClick(branch(2 + index), '.inspector h2')));

  await button('Run').click();
  const gaps = await page.evaluate(async () => {
    const times = [await new Promise(requestAnimationFrame)];
    while (times.at(-1) - times[0] < 4000) times.push(await new Promise(requestAnimationFrame));
    return times.slice(1).map((time, index) => time - times[index]);
  });
  console.log(
    `${label}: animation has ${(gaps.length / 4).toFixed(0)} frames/s, the longest of ${Math.max(...gaps).toFixed(0)} ms`,
  );
  await button('Pause').click();
  await phase('Paused');
  await reportPauses(label);
}

try {
  let printed = '';
  while (!/http:\S+\s/.test(printed)) printed += (await once(backend.stdout, 'data'))[0];
  await page.goto(/http:\S+/.exec(printed)[0]);
  console.log(`${machine}, software rendering`);
  if (wants('speed')) for (const config of ['Phold', 'Queue', 'Routing']) await compareSpeed(config);
  if (wants('large')) await useLargeNetwork();
} finally {
  await browser.close();
  backend.kill();
  await once(backend, 'exit');
  rmSync(scratch, { recursive: true, force: true });
}
