// Usage: npm run bench -- [--peer PATH] [--repeat N] [--tenfold] [CASE…]
// Runs the speed cases in turn with the peer: one OMNeT++ 4.6 executable of the conformance kit and models/twins.cc.
// `--tenfold` runs each case once more for ten times as long, and prints its memory.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { root } from '../../build/paths.mjs';
import { recentNode } from '../../build/runtime.mjs';
import { machine, measure, median } from './measure.mjs';

const { values: options, positionals } = parseArgs({
  options: { peer: { type: 'string' }, repeat: { type: 'string', default: '3' }, tenfold: { type: 'boolean' } },
  allowPositionals: true,
});
const folderOf = new Map(
  ['tests/conformance/cases', 'tests/bench/models'].flatMap((folder) => {
    const ini = readFileSync(join(root, folder, 'bench.ini'), 'utf8');
    return [...ini.matchAll(/^\[Config (\w+)\]/gm)].map(([, name]) => [name, join(root, folder)]);
  }),
);
const ours = [recentNode(), join(root, 'build/simwright.mjs'), 'run'];
const contenders = options.peer ? [ours, [resolve(process.env.INIT_CWD ?? '.', options.peer)]] : [ours];

async function runOnce([command, ...args], config, ...extra) {
  const results = mkdtempSync(join(tmpdir(), 'simwright-bench-'));
  try {
    const run = await measure(
      command,
      [...args, '-f', 'bench.ini', '-c', config, `--result-dir=${results}`, ...extra],
      { cwd: folderOf.get(config) },
    );
    const [, lastEvent, endTime] = /at event #(\d+), t=(\d+)/.exec(run.output);
    return { ...run, lastEvent: Number(lastEvent), endTime: Number(endTime) };
  } finally {
    rmSync(results, { recursive: true, force: true });
  }
}

function printRow(name, ...cells) {
  console.log(name.padEnd(11) + cells.map((cell) => `${cell}`.padStart(11)).join(''));
}

console.log(
  `${machine}. Whole process, median of ${options.repeat}.${options.peer ? ' A ratio above 1 is faster than the peer.' : ''}`,
);
printRow(
  'Case',
  'Events',
  'Seconds',
  'Processor',
  'MB',
  ...(options.peer ? ['Peer s', 'Processor', 'MB', 'Ratio'] : []),
);

const ratios = [];
for (const config of positionals.length > 0 ? positionals : folderOf.keys()) {
  // Fills the caches of the model's bundle and of compiled code, as any run but a user's first finds them.
  await runOnce(ours, config, '--sim-time-limit=0.01s');
  const runs = contenders.map(() => []);
  for (let round = 0; round < Number(options.repeat); round++) {
    for (const [i, contender] of contenders.entries()) runs[i].push(await runOnce(contender, config));
  }
  const lastEvents = new Set(runs.flat().map(({ lastEvent }) => lastEvent));
  if (lastEvents.size > 1) throw new Error(`The runs of ${config} ended at different events: ${[...lastEvents]}.`);
  const figures = runs.map((own) =>
    ['seconds', 'processorSeconds', 'memory'].map((key) => median(own.map((run) => run[key]))),
  );
  const cells = figures.flatMap(([seconds, processor, memory]) => [
    seconds.toFixed(2),
    processor.toFixed(2),
    memory.toFixed(0),
  ]);
  if (options.peer) cells.push((ratios[ratios.length] = figures[1][0] / figures[0][0]).toFixed(2));
  printRow(config, runs[0][0].lastEvent - 1, ...cells);
  if (!options.tenfold) continue;
  // Ten times some of the limits is more than 64 bits of picoseconds.
  const long = await runOnce(ours, config, '--simtime-scale=-11', `--sim-time-limit=${10 * runs[0][0].endTime}s`);
  printRow(
    '  tenfold',
    long.lastEvent - 1,
    long.seconds.toFixed(2),
    long.processorSeconds.toFixed(2),
    long.memory.toFixed(0),
  );
}
if (ratios.length > 1) {
  console.log(`Geometric mean of the ratios: ${(ratios.reduce((a, b) => a * b) ** (1 / ratios.length)).toFixed(2)}`);
}
