// Usage: node tests/bench/diagram.mjs. Frames a second while dragging in a network of 500 submodules. Needs a build.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { withIde } from './ide.mjs';

const [COLUMNS, ROWS, DRAG_MS, TARGET_FPS] = [25, 20, 3000, 50];

function mesh(name, isPlaced) {
  const cells = Array.from({ length: COLUMNS * ROWS }, (_, i) => ({ i, x: i % COLUMNS, y: Math.floor(i / COLUMNS) }));
  const body = ({ x, y }) => (isPlaced ? ` { @display("p=${50 + x * 90},${50 + y * 90}"); }` : ';');
  const links = cells.flatMap(({ i, x, y }) =>
    [x > 0 && i - 1, y > 0 && i - COLUMNS].flatMap((j) => (j === false ? [] : `n${i}.port++ <--> n${j}.port++;`)),
  );
  const submodules = cells.map((cell) => `n${cell.i}: Node${body(cell)}`);
  return `network ${name} {\nsubmodules:\n${submodules.join('\n')}\nconnections:\n${links.join('\n')}\n}\n`;
}

async function secondsFor(work) {
  const start = performance.now();
  await work();
  return `${((performance.now() - start) / 1000).toFixed(2)} s`;
}

/** Counts only the frames that show a new position. */
async function drag(page, { x, y, width, height }, button = 'left') {
  const [cx, cy] = [x + width / 2, y + height / 2];
  await page.mouse.move(cx, cy);
  await page.mouse.down({ button });
  await page.mouse.move(cx + 20, cy, { steps: 2 });
  // Picking up is paid once, and is not part of the rate.
  await page.evaluate(async () => {
    for (let frame = 0; frame < 5; frame++) await new Promise(globalThis.requestAnimationFrame);
  });
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const counting = page.evaluate(async (duration) => {
    const { document, requestAnimationFrame } = globalThis;
    const layers = [...document.querySelectorAll('.scene-layer')];
    const position = () => layers.map((layer) => layer.style.transform).join();
    const start = await new Promise(requestAnimationFrame);
    let [frames, now, last] = [0, start, position()];
    while (now - start < duration) {
      now = await new Promise(requestAnimationFrame);
      if (position() !== last) frames++;
      last = position();
    }
    return { frames, fps: (frames * 1000) / (now - start) };
  }, DRAG_MS);
  let isDone = false;
  void counting.finally(() => (isDone = true));
  // A mouse reports faster than the screen refreshes, and does not wait for the page, as Playwright's does.
  const sent = [];
  for (let step = 0; !isDone; step++) {
    const at = { x: cx + 120 * Math.cos(step / 20), y: cy + 120 * Math.sin(step / 20) };
    const buttons = button === 'left' ? 1 : 4;
    sent.push(session.send('Input.dispatchMouseEvent', { type: 'mouseMoved', ...at, button, buttons }));
    await new Promise((resolve) => setTimeout(resolve, 8));
  }
  const { metrics } = await session.send('Performance.getMetrics');
  const { frames, fps } = await counting;
  const busyMs = (metrics.find(({ name }) => name === 'TaskDuration').value * 1000) / frames;
  await Promise.all(sent);
  await session.detach();
  await page.mouse.move(cx + 20, cy);
  const dropped = await secondsFor(async () => {
    await page.mouse.up({ button });
    await page.waitForFunction(
      () => globalThis.document.querySelectorAll('.scene-layer ~ .scene-layer ~ .scene-layer').length === 0,
    );
  });
  return { fps, busyMs, dropped };
}

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'simwright-bench-')));
const folder = join(scratch, 'mesh');
mkdirSync(folder);
writeFileSync(join(folder, 'Node.ned'), 'simple Node { @display("i=device/router"); gates: inout port[]; }\n');
writeFileSync(join(folder, 'Placed.ned'), mesh('Placed', true));
writeFileSync(join(folder, 'Free.ned'), mesh('Free', false));

async function measureDiagrams({ page }) {
  const node = () => page.locator('[data-element=n262] .halo').filter({ visible: true });
  console.log(`${COLUMNS * ROWS} submodules, software rendering, on ${cpus().length} × ${cpus()[0].model}`);
  for (const name of ['Placed', 'Free']) {
    const opened = await secondsFor(async () => {
      await page.getByRole('treeitem', { name: `${name}.ned` }).dblclick();
      await page.locator(`[aria-label="Diagram of ${name}"] [data-element=n262]`).waitFor();
    });
    console.log(`Opening, ${name === 'Free' ? 'with automatic layout' : 'with positions'}: ${opened}`);
  }
  await page.getByRole('treeitem', { name: 'Placed.ned' }).dblclick();
  await page.getByRole('radio', { name: 'Design' }).click();
  await page.getByLabel('Name', { exact: true }).waitFor();
  for (const label of ['one submodule', 'the view', 'all submodules', 'one submodule, close up']) {
    if (label.endsWith('close up')) {
      await page.keyboard.press('Escape');
      await page.mouse.move(...Object.values(await node().boundingBox()).slice(0, 2));
      for (let step = 0; step < 4; step++) await page.mouse.wheel(0, -150);
      await page.locator('[aria-label="Diagram of Placed"] .far').first().waitFor({ state: 'detached' });
    }
    if (label === 'all submodules') {
      await page.keyboard.press('ControlOrMeta+A');
      await page.getByText(`${COLUMNS * ROWS} submodules`).waitFor();
    }
    const { fps, busyMs, dropped } = await drag(
      page,
      await node().boundingBox(),
      label === 'the view' ? 'middle' : 'left',
    );
    console.log(
      `Dragging ${label}: ${fps.toFixed(0)} frames/s (target ${TARGET_FPS}), ${busyMs.toFixed(1)} ms of the page's thread each, settled in ${dropped}`,
    );
    if (fps < TARGET_FPS) process.exitCode = 1;
  }
}

try {
  await withIde({ folder, home: join(scratch, 'home'), viewport: { width: 1280, height: 720 } }, measureDiagrams);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
