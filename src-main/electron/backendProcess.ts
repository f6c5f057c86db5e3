import { fork } from 'node:child_process';
import { join } from 'node:path';
import { installationRoot } from '../../src-kernel/project/installation.ts';

export interface BackendProcess {
  /** Rejects if the backend ends before it serves. */
  readonly url: Promise<string>;
  /** Gives the last of what it wrote to standard error. */
  readonly ended: Promise<string>;
  stop(): Promise<void>;
}

const keptErrorCharacters = 2000;

/**
 * Runs `simwright ide` with the given arguments as a child, which also ends when this process dies. It runs on the plain
 * Node in SIMWRIGHT_NODE where there is one, since Electron's own caps the heap.
 */
export function startBackendProcess(args: readonly string[]): BackendProcess {
  const child = fork(join(installationRoot, 'build/simwright.mjs'), ['ide', '--browser', '--no-open', ...args], {
    execPath: process.env.SIMWRIGHT_NODE,
    execArgv: [],
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  let errors = '';
  child
    .stderr!.setEncoding('utf8')
    .on('data', (text: string) => (errors = (errors + text).slice(-keptErrorCharacters)));
  const ended = new Promise<string>((resolve) => {
    child.on('error', ({ message }) => resolve(message));
    child.on('exit', () => setImmediate(() => resolve(errors.trim())));
  });
  return {
    ended,
    url: new Promise((resolve, reject) => {
      child.once('message', (message) => resolve((message as { url: string }).url));
      void ended.then((cause) => reject(new Error(cause)));
    }),
    async stop() {
      // Windows has no signal that would let it stop its runs first.
      if (child.connected) child.disconnect();
      await ended;
    },
  };
}
