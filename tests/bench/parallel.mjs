// Usage: node tests/bench/parallel.mjs [small] [distant] [large].
// Two partitions against a sequential run of the sample, as whole commands. `distant` has ten times the lookahead, and a fifth of the crossings.
// Each process compiles the model for itself, which takes about a second, so a short run gains less.
// Needs a build and two idle cores. DAYS sets the simulated time, and ROUNDS (1) the repeats.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../build/paths.mjs';
import { machine, measure, median } from './measure.mjs';

const sizes = {
  small: { days: 2000, settings: [] },
  // The extra crates are on the road, so that the depots stay as busy.
  distant: { days: 1500, settings: ['*.roadTime = 100h', '**.dock.crates = 320', '**.dock.laps = 50'] },
  large: { days: 20, settings: ['**.numBenches = 500', '**.dock.crates = 5000', '**.dock.laps = 1'] },
};
const ROUNDS = Number(process.env.ROUNDS ?? 1);
const cwd = mkdtempSync(join(tmpdir(), 'simwright-bench-'));

const run = (days, ...args) =>
  measure(process.execPath, [join(root, 'build/simwright.mjs'), 'run', `--sim-time-limit=${days}d`, ...args], { cwd });

/** Two processes that need no synchronization, each with half the events. No split can beat it on this machine. */
async function independentHalves(days) {
  const half = (name) => run(days / 2, `--result-dir=${name}`);
  const both = await Promise.all([half('first'), half('second')]);
  return both.reduce((a, b) => (a.seconds > b.seconds ? a : b));
}

function scalars(config) {
  const files = readdirSync(join(cwd, 'results')).filter((name) => name.startsWith(config) && name.endsWith('.sca'));
  return files
    .flatMap((name) => readFileSync(join(cwd, 'results', name), 'utf8').match(/^scalar .*/gm))
    .sort()
    .join();
}

const cases = {
  sequential: (days) => run(days),
  'two partitions': (days) => run(days, '-c', 'Halves'),
  'two independent halves': independentHalves,
};

async function compare(size) {
  const { settings } = sizes[size];
  const days = Number(process.env.DAYS ?? sizes[size].days);
  const ini = join(cwd, 'omnetpp.ini');
  cpSync(join(root, 'resources/samples/parallel'), cwd, { recursive: true });
  writeFileSync(ini, readFileSync(ini, 'utf8').replace('[General]', ['[General]', ...settings].join('\n')));
  for (const config of ['General', 'Halves']) await run(1, '-c', config);
  const taken = Object.fromEntries(Object.keys(cases).map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, perform] of Object.entries(cases)) taken[name].push(await perform(days));
    if (scalars('Halves') !== scalars('General')) throw new Error('The partitions have recorded other results.');
  }
  const middle = (name, key) => median(taken[name].map((each) => each[key]));
  console.log(
    `${machine}. The ${size} network: ${/at event #(\d+)/.exec(taken.sequential[0].output)[1]} events, median of ${ROUNDS}.\n`,
  );
  console.log('| Case | Wall time | Processor time | Speed-up | In each round |\n|---|---|---|---|---|');
  for (const name of Object.keys(cases)) {
    const [wall, processor] = [middle(name, 'seconds'), middle(name, 'processorSeconds')];
    const speedUp = middle('sequential', 'seconds') / wall;
    const rounds = taken[name].map(({ seconds }, round) => (taken.sequential[round].seconds / seconds).toFixed(2));
    console.log(
      `| ${name} | ${wall.toFixed(2)} s | ${processor.toFixed(2)} s | ${speedUp.toFixed(2)} | ${rounds.join(', ')} |`,
    );
  }
  const last = taken['two partitions'].at(-1).output;
  console.log(
    `\n${last
      .match(/Partition \d.*/g)
      .slice(-2)
      .join('\n')}`,
  );
}

try {
  for (const size of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sizes)) await compare(size);
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
