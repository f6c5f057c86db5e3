// The thread of interrupts.ts. A thread gets no signal events, but SIGINT does break off a script that it runs.
import { writeSync } from 'node:fs';
import { runInThisContext } from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';

/** Launchers pass on the signal that the terminal has sent to us as well, so one key press may arrive several times. */
const ECHO_MS = 300;
const MOST_ECHOES = 8;
const PATIENCE_MS = 1500;

const never = new Int32Array(new SharedArrayBuffer(4));
let firstPress: number | undefined;
let givenUp: number | undefined;
let hasAdvised = false;

function onSignal(): void {
  const now = performance.now();
  if (firstPress === undefined) parentPort!.postMessage('stop');
  firstPress ??= now;
  if (now - firstPress < ECHO_MS || givenUp !== undefined) return;
  givenUp = now;
  const session = new (process.getBuiltinModule('node:inspector').Session)();
  session.connectToMainThread();
  session.post('Runtime.evaluate', { expression: workerData as string });
}

function wait(): void {
  Atomics.wait(never, 0, 0, firstPress === undefined ? Infinity : 100);
  const now = performance.now();
  // The main thread is in a system call, where nothing can reach it.
  if (givenUp !== undefined && now - givenUp > 4 * PATIENCE_MS) process.kill(process.pid, 'SIGKILL');
  if (firstPress === undefined || now - firstPress < PATIENCE_MS || hasAdvised || givenUp !== undefined) return;
  hasAdvised = true;
  writeSync(2, 'Waiting for the model to stop. Press Ctrl-C again to end it at once.\n');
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
