import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { hiddenNodeFlags, installationRoot } from '../../src-kernel/project/installation.ts';

export interface BackendProcess {
  /** Rejects if the backend ends before it serves. */
  readonly url: Promise<string>;
  /** Gives the last of what it wrote to standard error. */
  readonly ended: Promise<string>;
  stop(): Promise<void>;
}

const keptErrorCharacters = 2000;

/** Where Simwright's package is, and the plain Node to run it on. Electron's own caps the heap. */
export interface Installation {
  readonly root: string;
  readonly node: string;
}

/** For a shell that is not packaged. The command line names its own Node when it starts one. */
function linked(): Installation {
  return { root: installationRoot, node: process.env.SIMWRIGHT_NODE ?? process.execPath };
}

/** What build/desktop/backend.mjs puts among a packaged app's resources. */
export function bundledInstallation(resources: string): Installation {
  const root = join(resources, 'simwright');
  return { root, node: join(root, 'runtime', process.platform === 'win32' ? 'node.exe' : 'node') };
}

/** Runs `simwright ide` with the given arguments as a child, which also ends when this process dies. */
export function startBackendProcess(args: readonly string[], { root, node }: Installation = linked()): BackendProcess {
  const program = [...hiddenNodeFlags, join(root, 'build/simwright.mjs')];
  // Electron's fork() throws once the runAsNode fuse is off.
  const child = spawn(node, [...program, 'ide', '--browser', '--no-open', ...args], {
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    env: node === process.execPath ? { ...process.env, ELECTRON_RUN_AS_NODE: '1' } : process.env,
    windowsHide: true,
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
