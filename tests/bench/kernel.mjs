// Usage: npm run bench -- [--peer PATH] [--repeat N] [CASE…]
// Runs the cases of bench.ini, in turn with the peer: the kit built as an OMNeT++ 4.6 executable.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { root } from '../../build/paths.mjs';
import { recentNode } from '../../build/runtime.mjs';
import { machine, measure, median } from './measure.mjs';

const { values: options, positionals } = parseArgs({
  options: { peer: { type: 'string' }, repeat: { type: 'string', default: '3' } },
  allowPositionals: true,
});
const cwd = join(root, 'tests/conformance/cases');
const known = [...readFileSync(join(cwd, 'bench.ini'), 'utf8').matchAll(/^\[Config (\w+)\]/gm)].map(([, name]) => name);
const ours = [recentNode(), join(root, 'build/simwright.mjs'), 'run'];
const contenders = options.peer ? [ours, [resolve(process.env.INIT_CWD ?? '.', options.peer)]] : [ours];

async function runOnce([command, ...args], config, ...extra) {
  const results = mkdtempSync(join(tmpdir(), 'simwright-bench-'));
  try {
    const run = await measure(
      command,
      [...args, '-f', 'bench.ini', '-c', config, `--result-dir=${results}`, ...extra],
      { cwd },
    );
    return { ...run, lastEvent: Number(/at event #(\d+)/.exec(run.output)?.[1]) };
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
// Fills the caches of the model's bundle and of compiled code, as any run but a user's first finds them.
await runOnce(ours, known[0], '--sim-time-limit=1s');

const ratios = [];
for (const config of positionals.length > 0 ? positionals : known) {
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
}
if (ratios.length > 1) {
  console.log(`Geometric mean of the ratios: ${(ratios.reduce((a, b) => a * b) ** (1 / ratios.length)).toFixed(2)}`);
}
