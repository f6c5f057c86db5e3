import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { folderWith, launcher, projectRoot, simwright } from '../support/product.ts';

export const clockNed = `simple Clock {
  parameters: double step = default(1); @signal[tick]; @statistic[tick](record=vector,count);
}
network Net { submodules: clock: Clock; }
`;

/** Ticks for ever. `onTick` is on line 8, and `members` on line 12. */
export const clockCode = (onTick = '', members = '') => `import { ev, Message, SimpleModule, simTime } from 'simwright';
export class Clock extends SimpleModule {
  ticks: number = 0;
  initialize() { this.scheduleAfter(0, new Message('tick')); }
  handleMessage(timer: Message) {
    this.emit('tick', ++this.ticks);
    ev\`tick \${this.ticks}\`;
    ${onTick}
    this.scheduleAfter(this.par('step').doubleValue(), timer);
  }
  finish() { ev\`finished at \${simTime()}\`; this.recordScalar('ticks', this.ticks); }
  ${members}
}
`;

/** A folder with the clock model, which makes five ticks unless `files` say otherwise. */
export function clockProject(files = {}, moreIni = '') {
  const ini = `[General]\nnetwork = Net\nsim-time-limit = 4s\n${moreIni}\n`;
  const all = { 'Net.ned': clockNed, 'Clock.ts': clockCode(), 'omnetpp.ini': ini, ...files };
  return project(Object.fromEntries(Object.entries(all).filter(([, content]) => content !== undefined)));
}

export function project(files) {
  const cwd = folderWith(files);
  const read = (path) => readFileSync(join(cwd, path), 'utf8');
  return {
    cwd,
    read,
    result: (extension) => read(`results/General-0.${extension}`),
    results: () => (existsSync(join(cwd, 'results')) ? readdirSync(join(cwd, 'results')).sort() : []),
    run: (...args) => simwright(['run', ...args], { cwd }),
    start: (args, node = process.execPath) => watch(spawn(node, [launcher, 'run', ...args], { cwd, detached: true })),
  };
}

/** Follows a process that leads a group of its own, as a command in a terminal does. */
function watch(child) {
  let isClosed = false;
  // Output may still come after 'exit'.
  child.once('close', () => (isClosed = true));
  const run = {
    child,
    stdout: '',
    stderr: '',
    ended: once(child, 'close').then(([status, signal]) => ({ status, signal })),
    pressCtrlC: () => process.kill(-child.pid, 'SIGINT'),
    async printed(pattern) {
      for (;;) {
        const match = pattern.exec(run.stdout + run.stderr);
        if (match) return match;
        if (isClosed) throw new Error(`It ended without ${pattern}:\n${run.stdout}${run.stderr}`);
        await new Promise((resolve) => setTimeout(resolve, 10));
      }
    },
  };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (run[name] += text));
  onTestFinished(
    () => void (child.exitCode === null && child.signalCode === null && process.kill(-child.pid, 'SIGKILL')),
  );
  return run;
}

/** The oldest Node on this machine, to try the launcher and embedding under. */
export const systemNode = existsSync('/usr/bin/node') ? '/usr/bin/node' : process.execPath;

/** The TypeScript examples of a page, by the file name on their first line. */
export function examplesIn(page) {
  const blocks = readFileSync(join(projectRoot, 'docs', page), 'utf8').matchAll(/```ts\n(\/\/ (\S+)\n.*?)```/gs);
  return Object.fromEntries([...blocks].map(([, code, name]) => [name, code]));
}
