// The thread of interrupts.ts. A thread gets no signal events, but SIGINT does break off a script that it runs.
// So nothing here may load on first use, as the global `performance` does: a signal would leave it half loaded for good.
import { writeSync } from 'node:fs';
import { Session } from 'node:inspector';
import { performance } from 'node:perf_hooks';
import { runInThisContext } from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';

/**
 * Launchers pass on the signal that the terminal has sent to us as well, so one key press may arrive several times. A
 * press takes effect only after its echoes, since one would break off that work, or kill the process while it exits.
 */
const ECHO_MS = 300;
const MOST_ECHOES = 8;
const PATIENCE_MS = 1500;
const POLL_MS = 20;

const never = new Int32Array(new SharedArrayBuffer(4));
const presses: number[] = [];

/** Each is done once, `afterMs` after the press with that index. */
const steps = [
  { press: 0, afterMs: ECHO_MS, act: (): void => parentPort!.postMessage('stop') },
  { press: 0, afterMs: PATIENCE_MS, act: advise },
  { press: 1, afterMs: ECHO_MS, act: giveUp },
  // The main thread is in a system call, where nothing can reach it.
  { press: 1, afterMs: 4 * PATIENCE_MS, act: (): void => void process.kill(process.pid, 'SIGKILL') },
];
const pending = new Set(steps);

function advise(): void {
  if (presses.length === 1) writeSync(2, 'Waiting for the model to stop. Press Ctrl-C again to end it at once.\n');
}

function giveUp(): void {
  const session = new Session();
  session.connectToMainThread();
  session.post('Runtime.evaluate', { expression: workerData as string });
}

function onSignal(): void {
  const now = performance.now();
  if (now - (presses.at(-1) ?? -Infinity) >= ECHO_MS) presses.push(now);
}

function wait(): void {
  Atomics.wait(never, 0, 0, presses.length === 0 ? Infinity : POLL_MS);
  for (const step of pending) {
    if (step.press >= presses.length || performance.now() - presses[step.press] < step.afterMs) continue;
    step.act();
    pending.delete(step);
  }
}

/** A signal that finds no script to break off would kill the process, so the outer ones stand by for the inner. */
function listen(depth: number): never {
  for (;;) {
    try {
      Object.assign(globalThis, { body: depth === 0 ? wait : () => listen(depth - 1) });
      runInThisContext('body()', { breakOnSigint: true });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
      onSignal();
    }
  }
}

listen(MOST_ECHOES);
