// Usage: node tests/bench/batch.mjs [short] [long] [table]. Measures what a batch costs. Needs a build and a POSIX shell.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../build/paths.mjs';
import { recentNode } from '../../build/runtime.mjs';
import { withIde } from './ide.mjs';
import { launcher, machine, measure, median } from './measure.mjs';

const SHORT_RUNS = Number(process.env.SHORT_RUNS ?? 1000);
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'simwright-bench-')));
const folder = join(scratch, 'queueing');

const ini = `[General]
network = Line
ned-path = .;../kit
**.interval = exponential(1s)
**.service = exponential(0.8s)

[Config Short]
sim-time-limit = 10s
repeat = ${SHORT_RUNS}

[Config Long]
sim-time-limit = 9000000s
*.stages = 8
**.vector-recording = false
repeat = 4

[Config Table]
*.stages = \${stages=1..10}
**.interval = exponential(\${gap=1..100}s)
repeat = 100
`;

/** The seconds that a batch takes on the clock, and of processor time in all its processes together. */
function timeBatch(...args) {
  const start = performance.now();
  const command = [recentNode(), launcher, 'batch', '--force', ...args];
  const { status, stdout } = spawnSync('sh', ['-c', '"$@" >/dev/null && times', 'sh', ...command], {
    cwd: folder,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (status !== 0) throw new Error(`simwright batch ${args.join(' ')} failed.`);
  const times = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].map(([, minutes, seconds]) => 60 * minutes + Number(seconds));
  return { clock: (performance.now() - start) / 1000, processor: times.reduce((sum, each) => sum + each) };
}

/** What this machine gives two processes that share nothing, which no batch can beat. */
async function gainOfSecondCore() {
  const spin = () =>
    measure(recentNode(), ['-e', 'for (let i = 0, x = 0; i < 5e8; i++) globalThis.x = x = (x * 31 + i) | 0']);
  const alone = (await spin()).seconds;
  return (2 * alone) / Math.max(...(await Promise.all([spin(), spin()])).map(({ seconds }) => seconds));
}

const cases = {
  short() {
    timeBatch('-c', 'Short', '-r', '0..1');
    const { clock, processor } = timeBatch('-c', 'Short');
    const each = (1000 * processor) / SHORT_RUNS;
    return [
      `${SHORT_RUNS} short runs: ${each.toFixed(1)} ms of processor time each, ${clock.toFixed(1)} s in all`,
      each < 100,
      'under 100 ms',
    ];
  },

  async long() {
    const pairs = [0, 1, 2].map(() => ['1', '2'].map((jobs) => timeBatch('-c', 'Long', '-j', jobs).clock));
    const ratio = median(pairs.map(([one, two]) => one / two));
    const times = pairs.map((pair) => pair.map((seconds) => seconds.toFixed(1)).join('/')).join(', ');
    return [
      `Long runs: two jobs give ${ratio.toFixed(2)} times the throughput of one (${times} s), where bare loops give ${(await gainOfSecondCore()).toFixed(2)}`,
      ratio >= 1.8,
      '1.8',
    ];
  },

  /** From choosing the configuration in the IDE until its first rows are on the screen, then until its last ones are. */
  table: () =>
    withIde({ folder, home: join(scratch, 'home') }, async ({ page }) => {
      const panel = page.locator('[data-view="runs"]');
      await panel.getByText('1 run', { exact: true }).waitFor();
      const secondsUntil = async (action, ...texts) => {
        const start = performance.now();
        await action();
        const shows = (wanted) =>
          wanted.every((text) => new RegExp(text).test(document.querySelector('[data-view="runs"]').innerText));
        await page.waitForFunction(shows, texts, { polling: 20, timeout: 120_000 });
        return (performance.now() - start) / 1000;
      };
      const choose = () => panel.getByLabel('Configuration', { exact: true }).selectOption({ label: 'Table' });
      const opened = await secondsUntil(choose, '100,000 runs', String.raw`\b2\s+1\s+1\s+2\s`);
      const jumped = await secondsUntil(() => panel.getByRole('grid').press('End'), String.raw`99999\s+10\s+100\s+99`);
      const checked = opened + jumped + (await secondsUntil(() => {}, '100,000 not run'));
      const text = `Table of 100,000 runs: open in ${opened.toFixed(2)} s, at its end in ${jumped.toFixed(2)} s, all checked after ${checked.toFixed(1)} s`;
      return [text, opened < 1, 'open within 1 s'];
    }),
};

try {
  cpSync(join(root, 'tests/conformance/kit'), join(scratch, 'kit'), { recursive: true });
  for (const name of ['Networks.ned', 'package.ned'])
    cpSync(join(root, 'tests/conformance/cases', name), join(folder, name));
  writeFileSync(join(folder, 'omnetpp.ini'), ini);
  console.log(machine);
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(cases)) {
    const [text, isMet, target] = await cases[name]();
    console.log(`${text}. Target ${target}: ${isMet ? 'met' : 'MISSED'}.`);
    if (!isMet) process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
