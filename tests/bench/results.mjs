// Usage: node tests/bench/results.mjs [--scavetool PATH] [--vectors FILE] [--tenfold] [--keep DIR] [PART…]
// Measures result analysis, beside OMNeT++ 4.6's scavetool if it is given. Needs a build; memory is read from /proc.
// Without --vectors it first runs the Vectors case of bench.ini. --tenfold adds a run that is ten times as long.
// The parts are files (import and export), zoom and many (10,000 runs); by default all.
// With --keep, the inputs are made in that folder, and used again by the next call.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { root } from '../../build/paths.mjs';
import { recentNode } from '../../build/runtime.mjs';
import { withIde } from './ide.mjs';
import { launcher, machine, measure, median, peakMemory, processorMs } from './measure.mjs';

const { values: options, positionals } = parseArgs({
  options: {
    scavetool: { type: 'string' },
    vectors: { type: 'string' },
    tenfold: { type: 'boolean' },
    keep: { type: 'string' },
  },
  allowPositionals: true,
});
const unknown = positionals.find((part) => !['files', 'zoom', 'many'].includes(part));
if (unknown) throw new Error(`There is no part "${unknown}". The parts are files, zoom and many.`);
const wants = (part) => positionals.length === 0 || positionals.includes(part);

const MEMORY_MB = 300;
const RESPONSE_MS = 100;
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'simwright-bench-')));
const env = { ...process.env, SIMWRIGHT_HOME: join(scratch, 'home') };

function report(text, isMet, target) {
  console.log(`  ${text}${target ? `  [${isMet ? 'met' : 'MISSED'}: ${target}]` : ''}`);
  if (target && !isMet) process.exitCode = 1;
}

const simwright = (args, cwd) => measure(recentNode(), [launcher, ...args], { cwd, env });
const forgetIndex = (folder) => rmSync(join(folder, '.simwright'), { recursive: true, force: true });

function scavetool(args, cwd) {
  const path = resolve(options.scavetool);
  const libraries = [join(dirname(path), '../lib'), process.env.LD_LIBRARY_PATH].filter(Boolean).join(':');
  return measure(path, args, { cwd, env: { ...env, LD_LIBRARY_PATH: libraries } });
}

/** A folder gets its name only once it is filled, so that one which is kept is whole. */
async function inputFolder(name, fill) {
  const folder = resolve(options.keep ?? scratch, name);
  if (!existsSync(folder)) {
    const draft = `${folder}.partial`;
    rmSync(draft, { recursive: true, force: true });
    mkdirSync(draft, { recursive: true });
    await fill(draft);
    renameSync(draft, folder);
  }
  return realpathSync(folder);
}

async function makeVectors(scale) {
  const isGiven = options.vectors && scale === 1;
  const folder = await inputFolder(
    isGiven ? `given-${statSync(options.vectors).size}` : `vectors-${scale}`,
    (draft) => {
      if (isGiven) return copyFileSync(options.vectors, join(draft, 'Vectors-0.vec'));
      const limits = [`--sim-time-limit=${500_000 * scale}s`, `--result-dir=${draft}`];
      return simwright(['run', '-f', 'bench.ini', '-c', 'Vectors', ...limits], join(root, 'tests/conformance/cases'));
    },
  );
  console.log(`A vector file of ${Math.round(statSync(join(folder, 'Vectors-0.vec')).size / 1e6)} MB`);
  return folder;
}

/** Alternates between us and the peer, and reports the medians. */
async function compare(title, rounds, ours, theirs, limit) {
  const [own, peer] = [[], []];
  for (let round = 0; round < rounds; round++) {
    own.push(await ours());
    if (theirs && options.scavetool) peer.push(await theirs());
  }
  const [seconds, peerSeconds] = [own, peer].map((runs) => median(runs.map((run) => run.seconds)));
  const [memory, peerMemory] = [own, peer].map((runs) => Math.max(...runs.map((run) => run.memory)));
  report(
    `${title}: ${seconds.toFixed(2)} s, ${memory.toFixed(0)} MB`,
    memory < MEMORY_MB,
    memory && `under ${MEMORY_MB} MB`,
  );
  if (peer.length === 0) return;
  const ratio = seconds / peerSeconds;
  const text = `  scavetool: ${peerSeconds.toFixed(2)} s, ${peerMemory.toFixed(0)} MB; ours takes ${ratio.toFixed(2)} times as long`;
  report(text, ratio <= limit, `at most ${limit}`);
}

async function importAndExport(folder, rounds, withPeer) {
  const file = 'Vectors-0.vec';
  const afresh = (...args) => (forgetIndex(folder), simwright(['results', ...args, file], folder));
  const cleared = (measured) => measured.finally(() => rmSync(join(folder, 'out.csv'), { force: true }));
  const peerIndex = () => (rmSync(join(folder, 'Vectors-0.vci'), { force: true }), scavetool(['index', file], folder));
  const peerExport = () => cleared(scavetool(['vector', '-F', 'csv', '-O', 'out', file], folder));
  await compare('Import', rounds, () => afresh('summary'), peerIndex, 2);
  await compare(
    'CSV export, with the import',
    rounds,
    () => cleared(afresh('export', '-o', 'out.csv')),
    withPeer && peerExport,
    1,
  );
}

/** Opens the Results tab of an IDE on a folder that is not indexed yet. */
async function withResults(folder, work) {
  forgetIndex(folder);
  await withIde({ folder, home: env.SIMWRIGHT_HOME }, async ({ page, backendPid, pagePids }) => {
    await page.getByRole('menuitem', { name: 'View' }).click();
    await page.getByRole('menuitem', { name: 'Analyse Results' }).click();
    const start = performance.now();
    await page.getByRole('treegrid').waitFor();
    await page.getByRole('progressbar', { name: 'Indexing' }).waitFor({ state: 'detached' });
    report(`Indexed in the IDE in ${((performance.now() - start) / 1000).toFixed(1)} s`);
    await page.waitForTimeout(1500);
    const drawing = await pagePids();
    const used = () => [processorMs(backendPid), drawing.reduce((total, pid) => total + processorMs(pid), 0)];
    await work(page, (act) => responseTime(page, act, used));
    const memory = peakMemory(backendPid);
    report(`The IDE's backend: ${memory.toFixed(0)} MB at most`, memory < MEMORY_MB, memory && `under ${MEMORY_MB} MB`);
  });
}

/**
 * Milliseconds from the user's input until the view has its answer and has painted it, and the processor time of the
 * backend and the page, which on a busy machine says more.
 */
async function responseTime(page, act, used) {
  await page.evaluate(() => {
    window.response = new Promise((resolve) => {
      let start;
      const listening = new AbortController();
      for (const type of ['wheel', 'keydown', 'click']) {
        addEventListener(type, () => (start = performance.now()), { capture: true, signal: listening.signal });
      }
      const observer = new MutationObserver(() => {
        if (!start || document.querySelector('.analysis [aria-busy="true"], .analysis .ui-state.loading')) return;
        observer.disconnect();
        listening.abort();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
      });
      observer.observe(document.body, { subtree: true, attributeFilter: ['aria-busy'] });
    });
  });
  const before = used();
  await act();
  const time = await page.evaluate(() => window.response);
  const [backend, inPage] = used().map((ms, i) => ms - before[i]);
  await page.waitForTimeout(100);
  return { time, backend, inPage };
}

function reportTimes(title, responses) {
  const spread = (key) => {
    const values = responses.map((response) => Math.round(response[key]));
    return values.length === 1 ? `${values[0]} ms` : `median ${median(values)}, worst ${Math.max(...values)} ms`;
  };
  const text = `${title}: ${spread('time')} (processor: backend ${spread('backend')}; page ${spread('inPage')})`;
  report(
    text,
    responses.every(({ time }) => time < RESPONSE_MS),
    `under ${RESPONSE_MS} ms`,
  );
}

async function zoom(page, timed) {
  for (const [name, title] of [
    ['age:vector', 'one vector'],
    ['waited:vector', 'four vectors'],
  ]) {
    await page.getByRole('tab', { name: 'Browse' }).click();
    await page.getByRole('treegrid').getByText(name).dblclick();
    const chart = page.locator('[aria-label^="Chart:"][aria-busy="false"]');
    await chart.hover();
    const times = [];
    // In by halves from the whole run to a few samples, with a step sideways at every third.
    for (let step = 0; step < 21; step++) {
      times.push(await timed(() => page.mouse.wheel(0, -231)));
      if (step % 3 === 2) times.push(await timed(() => chart.press(step % 2 ? 'ArrowLeft' : 'ArrowRight')));
    }
    await page.getByRole('columnheader', { name: 'Event' }).waitFor();
    reportTimes(`Zoom and pan, ${title}`, times);
  }
}

function writeStudy(folder) {
  mkdirSync(join(folder, 'results'));
  for (let run = 0; run < 10_000; run++) {
    const [load, hosts, repetition] = [(1 + Math.floor(run / 200)) / 50, 1 + (Math.floor(run / 20) % 10), run % 20];
    const lines = [
      'version 2',
      `run Study-${run}-20260101-00:00:00-1`,
      'attr configname Study',
      `attr runnumber ${run}`,
    ];
    lines.push(`attr iterationvars "$load=${load}, $hosts=${hosts}"`, `attr repetition ${repetition}`, '');
    for (let i = 0; i < 100; i++) {
      const value = load * hosts + Math.sin(run * 100 + i);
      lines.push(`scalar Net.node[${i % 20}] metric${i}:mean ${value.toPrecision(14)}`, 'attr unit s');
    }
    writeFileSync(join(folder, `results/Study-${run}.sca`), `${lines.join('\n')}\n`);
  }
}

async function browse(page, timed) {
  const table = page.getByRole('grid', { name: 'Scalars' });
  // Looking an element up takes the page longer than most actions do, so it is done before the clocks start.
  const clicking = (locator, clickCount) => async () => {
    const { x, y, width, height } = await locator.boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2);
    return () => page.mouse.click(x + width / 2, y + height / 2, { clickCount });
  };
  const click = (role, name) => clicking(page.getByRole(role, { name, exact: true }), 1);
  const actions = {
    'List the scalars': click('radio', 'Scalars 1M'),
    'Jump to the end': () => table.focus().then(() => () => page.keyboard.press('End')),
    'Sort by value': click('button', 'Value'),
    'Sort by name': click('button', 'Name'),
    'Choose a facet': click('treeitem', /^hosts 3,/),
    'Drop the facet': click('treeitem', /^hosts 3,/),
    'Show the tree': click('radio', 'Tree'),
    'Chart 10,000 runs': clicking(page.getByRole('treegrid').getByText('metric1:mean'), 2),
  };
  await page.getByRole('radio', { name: 'Scalars 1M' }).waitFor();
  // The first chart of a session also loads the chart library.
  await page.getByRole('treegrid').getByText('metric0:mean').dblclick();
  await page.locator('[aria-label^="Chart:"][aria-busy="false"]').waitFor();
  await page.getByRole('tab', { name: 'Browse' }).click();
  for (const [title, prepare] of Object.entries(actions)) reportTimes(title, [await timed(await prepare())]);
}

console.log(machine);
try {
  for (const scale of wants('files') || wants('zoom') ? (options.tenfold ? [1, 10] : [1]) : []) {
    const folder = await makeVectors(scale);
    // At ten times the size scavetool's export needs gigabytes of memory.
    if (wants('files')) await importAndExport(folder, scale === 1 ? 3 : 1, scale === 1);
    if (wants('zoom')) await withResults(folder, zoom);
    if (!options.keep) rmSync(folder, { recursive: true });
  }
  if (wants('many')) {
    console.log('10,000 runs with a million scalars');
    await withResults(await inputFolder('study', writeStudy), browse);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
