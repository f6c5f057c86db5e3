// Usage: node tests/bench/network.mjs [--inet PATH [--peer PATH]] [start] [hosts] [growth]
// Measures start-up and network building, as whole processes. Needs a build, and Linux for processor time and memory.
// --inet is a checkout of INET 2.6. --peer is an OMNeT++ 4.6 executable that builds a network and prints it.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { recentNode } from '../../build/runtime.mjs';
import { launcher, machine, measure, median } from './measure.mjs';

const { values: flags, positionals } = parseArgs({
  options: { inet: { type: 'string' }, peer: { type: 'string' } },
  allowPositionals: true,
});
const scratch = mkdtempSync(join(tmpdir(), 'simwright-bench-'));
const START_MS = 150;
/** Only differences count, which leaves out start-up and compiling. */
const SIZES = [20_000, 80_000, 320_000];
/** A cost that grew with the square of the size would give 4. */
const MOST_GROWTH = 2;

const node = `simple Node { double rate = default(1); @signal[sent]; @statistic[sent](record=count); gates: inout port[]; }\n`;
const code = `import { SimpleModule } from 'simwright';
export class Node extends SimpleModule { rate = this.par('rate').doubleValue(); handleMessage() {} }\n`;
const lines = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join('');
const link = '<--> { delay = 1ms; } <-->';

/** For a number of modules, the NED and any more lines of the ini file. */
const shapes = {
  ring: (n) => [
    `network Net { submodules: node[${n}]: Node;
     connections: for i = 0..${n - 1} { node[i].port++ ${link} node[(i + 1) % ${n}].port++; } }`,
  ],
  star: (n) => [
    `network Net { submodules: hub: Node; node[${n}]: Node;
     connections: for i = 0..${n - 1} { hub.port++ ${link} node[i].port++; } }`,
  ],
  nested: (n) => [
    `module Host { **.rate = default(2); gates: inout port[]; submodules: node[4]: Node;
     connections: for i = 0..3 { node[i].port++ <--> node[(i + 1) % 4].port++; } }
     module Site { submodules: host[10]: Host; } network Net { submodules: site[${Math.ceil(n / 51)}]: Site; }`,
  ],
  'a line of ini each': (n) => [
    `network Net { submodules: node[${n}]: Node; }`,
    lines(n, (i) => `*.node[${i}].rate = ${i}`),
  ],
  'a line of NED each': (n) => [
    `network Net { submodules:\n${lines(n, (i) => `n${i}: Node;`)}
     connections:\n${lines(n, (i) => `n${i}.port++ <--> n${(i + 1) % n}.port++;`)} }`,
  ],
};

function project(ned, ini = '') {
  const cwd = mkdtempSync(join(scratch, 'model-'));
  writeFileSync(join(cwd, 'Net.ned'), node + ned);
  writeFileSync(join(cwd, 'Node.ts'), code);
  writeFileSync(join(cwd, 'omnetpp.ini'), `[General]\nnetwork = Net\n${ini}`);
  return cwd;
}

/** Runs with the same `cache` share what Simwright keeps between runs. */
function simwright(args, cwd, cache = 'cache') {
  const env = { ...process.env, XDG_CACHE_HOME: join(scratch, cache) };
  mkdirSync(env.XDG_CACHE_HOME, { recursive: true });
  return measure(recentNode(), [launcher, ...args], { cwd, env, stdio: ['ignore', 'ignore', 'inherit'] });
}

/** The median of each figure, over rounds in which the commands take turns. */
async function inTurn(rounds, ...commands) {
  const runs = commands.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [i, command] of commands.entries()) runs[i].push(await command(round));
  const medians = (own) =>
    Object.fromEntries(Object.keys(own[0]).map((key) => [key, median(own.map((run) => run[key]))]));
  return runs.map(medians);
}

function report(text, isMet, target) {
  console.log(target ? `${text}. Target ${target}: ${isMet ? 'met' : 'MISSED'}.` : `${text}.`);
  if (target && !isMet) process.exitCode = 1;
}

const parts = {
  async start() {
    const cwd = project(...shapes.ring(3));
    const ms = ({ seconds, processorSeconds }) =>
      `${(1000 * seconds).toFixed(0)} ms (processor ${(1000 * processorSeconds).toFixed(0)})`;
    const cold = await simwright(['run'], cwd);
    const [warm, bare] = await inTurn(
      21,
      () => simwright(['run'], cwd),
      () => measure(recentNode(), ['-e', '0']),
    );
    const text = `A trivial run: ${ms(warm)}; the first ever ${ms(cold)}; Node alone ${ms(bare)}`;
    report(text, 1000 * warm.seconds < START_MS, `under ${START_MS} ms`);
  },

  async hosts() {
    if (!flags.inet) return report('Hosts9000 needs --inet');
    const cwd = resolve(flags.inet, 'examples/inet/hierarchical');
    const args = ['-n', '../../../src;../..', '-c', 'Hosts9000', '-r', '0'];
    const [first, later, peer] = await inTurn(
      3,
      (round) => simwright(['ned', 'dump', ...args], cwd, `inet-${round}`),
      (round) => simwright(['ned', 'dump', ...args], cwd, `inet-${round}`),
      ...(flags.peer ? [() => measure(resolve(flags.peer), ['-u', 'Cmdenv', ...args], { cwd, stdio: 'ignore' })] : []),
    );
    const cost = ({ seconds, processorSeconds, memory }) =>
      `${seconds.toFixed(2)} s (processor ${processorSeconds.toFixed(2)}), ${memory.toFixed(0)} MB`;
    report(`Dumping Hosts9000: ${cost(later)}; with no cache ${cost(first)}`);
    if (!peer) return;
    const shares = [later, first].map(({ seconds }) => seconds / peer.seconds);
    const text = `The peer: ${cost(peer)}. Ours takes ${shares[0].toFixed(2)} of that, or ${shares[1].toFixed(2)} with no cache`;
    report(text, shares[0] <= 0.5, 'half');
  },

  async growth() {
    console.log(`Runs without events, of ${SIZES.join(', ')} modules:`);
    for (const [name, shape] of Object.entries(shapes)) {
      const folders = [12, ...SIZES].map((size) => project(...shape(size)));
      const runs = [];
      for (const cwd of folders) runs.push(await simwright(['run', '-l', join(folders[0], 'Node.ts')], cwd));
      const seconds = runs.slice(1).map((run) => run.processorSeconds);
      const [early, late] = [0, 1].map((i) => (seconds[i + 1] - seconds[i]) / (SIZES[i + 1] - SIZES[i]));
      const growth = late / early;
      const figures = `${seconds.map((each) => each.toFixed(2)).join(', ')} s of processor time, ${runs.at(-1).memory.toFixed(0)} MB`;
      const text = `${name}: ${figures}; a further module costs ${growth.toFixed(2)} times as much`;
      report(text, growth <= MOST_GROWTH, `at most ${MOST_GROWTH}`);
    }
  },
};

try {
  console.log(machine);
  for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) await parts[name]();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
