// Measures whole processes. Memory and processor time are read from /proc, and are NaN where there is none.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { root } from '../../build/paths.mjs';

export const launcher = join(root, 'build/simwright.mjs');

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const machine = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, Node ${process.versions.node}`;

function fromProc(path, read) {
  try {
    return read(readFileSync(`/proc/${path}`, 'utf8'));
  } catch {
    return NaN;
  }
}

/** The most that a process has had resident so far, in MB. */
export function peakMemory(pid) {
  return fromProc(`${pid}/status`, (text) => Number(/VmHWM:\s*(\d+)/.exec(text)[1]) * 1.024e-3);
}

/** What the threads that a process has now have used so far. Unlike a clock, it leaves out waiting for a core. */
export function processorMs(pid) {
  const threads = fromProc(`${pid}/stat`, () => readdirSync(`/proc/${pid}/task`)) || [];
  const nanosecondsOf = (thread) => fromProc(`${pid}/task/${thread}/schedstat`, parseFloat) || 0;
  return threads.reduce((total, thread) => total + nanosecondsOf(thread) / 1e6, 0);
}

/** Of all child processes that have ended. */
function childProcessorSeconds() {
  return fromProc('self/stat', (text) => {
    const fields = text.slice(text.lastIndexOf(')') + 2).split(' ');
    return (Number(fields[13]) + Number(fields[14])) / 100;
  });
}

/** Runs a command to its end. Throws if it fails. */
export async function measure(command, args, options = {}) {
  const [start, processorBefore] = [performance.now(), childProcessorSeconds()];
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'inherit'], ...options });
  let [memory, output] = [NaN, ''];
  child.stdout?.on('data', (chunk) => (output += chunk));
  const watch = setInterval(() => (memory = peakMemory(child.pid) || memory), 20);
  const [status] = await once(child, 'close').finally(() => clearInterval(watch));
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed.`);
  const seconds = (performance.now() - start) / 1000;
  return { seconds, processorSeconds: childProcessorSeconds() - processorBefore, memory, output };
}
