// Usage: node tests/bench/eventlog.mjs --peer PATH [--tenfold]. PATH is the conformance kit built with OMNeT++ 4.6.
// Measures the sequence chart, in Chromium, on the log of bench.ini's Eventlog. Needs a build, and Linux for memory.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, statSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { root } from '../../build/paths.mjs';
import { recentNode } from '../../build/runtime.mjs';
import { withIde } from './ide.mjs';
import { launcher, peakMemory } from './measure.mjs';

const { values: flags } = parseArgs({ options: { peer: { type: 'string' }, tenfold: { type: 'boolean' } } });
if (!flags.peer) {
  console.error('Usage: node tests/bench/eventlog.mjs --peer PATH [--tenfold]');
  process.exit(2);
}

const TRACED_EVENT = '800000';
const JUMPS = 12;
const PAN_MS = 2500;
/** Presses of the zoom-out key from one measured zoom to the next: roomy, crowded, then ever wider densities. */
const ZOOMS = [0, 5, 4, 6, 5, 4];
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'simwright-bench-')));

const report = (label, text) => console.log(`  ${label.padEnd(44)}${text}`);
const seconds = (ms) => `${(ms / 1000).toFixed(2)} s`;

function timed(command, args, cwd) {
  const start = performance.now();
  const { status, stderr, error } = spawnSync(command, args, { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
  if (status !== 0) throw new Error(`${command} failed: ${error?.message ?? stderr}`);
  return performance.now() - start;
}

/** In the page: the milliseconds from the next event of a type until the chart has painted what that asked for. */
function untilPainted(type) {
  window.painted = new Promise((done) => {
    let start;
    addEventListener(type, (event) => (start = event.timeStamp), { once: true, capture: true });
    const observer = new MutationObserver(() => {
      if (start === undefined || !document.querySelector('canvas[aria-busy=false]')) return;
      observer.disconnect();
      done(performance.now() - start);
    });
    observer.observe(document.body, { subtree: true, attributeFilter: ['aria-busy'] });
  });
}

async function timeToPaint(page, type, act) {
  await page.evaluate(untilPainted, type);
  await act();
  return page.evaluate(() => window.painted);
}

/** In the page: pans at every frame, as a trackpad does, and counts the times that the canvas is painted. */
async function framesPerSecond(canvas, duration) {
  const context = canvas.getContext('2d');
  let paints = 0;
  context.setTransform = (...args) => (paints++, CanvasRenderingContext2D.prototype.setTransform.apply(context, args));
  const start = performance.now();
  for (let frame = 0; performance.now() - start < duration; frame++) {
    canvas.dispatchEvent(new WheelEvent('wheel', { deltaX: frame % 120 < 60 ? 12 : -12, cancelable: true }));
    await new Promise(requestAnimationFrame);
    // Input arrives between frames. Sent from within one, every second move would share a paint with the one before.
    await new Promise((resolve) => setTimeout(resolve));
  }
  delete context.setTransform;
  return (1000 * paints) / (performance.now() - start);
}

async function measureMoves(page, canvas) {
  const strip = await page.getByRole('img', { name: 'Overview of the whole log' }).boundingBox();
  const settle = () => page.waitForTimeout(400).then(() => page.locator('canvas[aria-busy=false]').waitFor());
  let zoom = 1;
  for (const presses of ZOOMS) {
    for (let press = 0; press < presses; press++, zoom *= 1.6) await canvas.press('-');
    await settle();
    const times = [];
    for (let jump = 1; jump <= JUMPS; jump++) {
      const x = strip.x + strip.width * ((jump * 0.618 + zoom) % 1);
      const view = await page.locator('.overview .window').boundingBox();
      if (x > view.x - 2 && x < view.x + view.width + 2) continue;
      times.push(await timeToPaint(page, 'pointerdown', () => page.mouse.click(x, strip.y + 10)));
      await page.waitForTimeout(150);
    }
    times.sort((a, b) => a - b);
    await page.mouse.click(strip.x + strip.width / 2, strip.y + 10);
    await settle();
    const rate = await canvas.evaluate(framesPerSecond, PAN_MS);
    const jumps =
      times.length > 0
        ? `jump ${times[times.length >> 1].toFixed(0)} ms, at worst ${times.at(-1).toFixed(0)} ms; `
        : '';
    report(`Zoomed out ${Math.round(zoom)} times`, `${jumps}panning ${rate.toFixed(0)} frames/s`);
  }
}

async function measureIde({ page, backendPid, pagePids }, peerMs) {
  const file = page.getByRole('treeitem', { name: 'Eventlog-0.elog' });
  await file.waitFor();
  await page.waitForTimeout(1000);
  const canvas = page.getByRole('application', { name: 'Sequence chart' });

  const firstPicture = await timeToPaint(page, 'pointerdown', () => file.click());
  const shown = performance.now();
  report('First picture', seconds(firstPicture));
  await page.waitForFunction(() => !document.querySelector('[aria-label=Indexing]'), null, { polling: 50 });
  const indexed = firstPicture + performance.now() - shown;
  report('Fully indexed', `${seconds(indexed)}, ${(indexed / peerMs).toFixed(2)} times the peer's writing`);
  const count = page.getByRole('status', { name: 'Events in the log' });
  report('In the log', await count.innerText());

  await measureMoves(page, canvas);

  await page.getByRole('button', { name: 'Filter' }).click();
  await page.getByRole('textbox', { name: 'Of event' }).fill(TRACED_EVENT);
  const filtered = await timeToPaint(page, 'keydown', () => page.keyboard.press('Enter'));
  report(`Causes of #${TRACED_EVENT}, in the IDE`, `${seconds(filtered)}, keeping ${await count.innerText()}`);

  const [backend, ...pages] = [backendPid, ...(await pagePids())].map((pid) => Math.round(peakMemory(pid)));
  report('Peak memory', `backend ${backend} MB, the page's process ${Math.max(...pages)} MB`);
}

async function measure(name, timeLimit) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  const args = ['-f', 'bench.ini', '-c', 'Eventlog', `--result-dir=${folder}`, `--sim-time-limit=${timeLimit}`];
  const peerMs = timed(resolve(flags.peer), args, join(root, 'tests/conformance/cases'));
  const log = join(folder, 'Eventlog-0.elog');
  console.log(`A log of ${Math.round(statSync(log).size / 1e6)} MB`);
  report('OMNeT++ writes it', seconds(peerMs));
  await withIde({ folder, home: `${folder}-home` }, (ide) => measureIde(ide, peerMs));

  const filter = [launcher, 'eventlog', 'filter', '-e', TRACED_EVENT, '-of', log];
  report('The same by `eventlog filter`, indexed', seconds(timed(recentNode(), filter, folder)));
  rmSync(join(folder, '.simwright'), { recursive: true });
  report('The same by `eventlog filter`, not indexed', seconds(timed(recentNode(), filter, folder)));
  rmSync(folder, { recursive: true });
}

try {
  console.log(`${cpus().length} × ${cpus()[0].model}, Chromium without a GPU`);
  await measure('single', '10s');
  if (flags.tenfold) await measure('tenfold', '100s');
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
