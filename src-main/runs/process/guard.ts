import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { builtEntry } from '../../../src-kernel/project/installation.ts';
import { killGroup } from './killGroup.ts';

// On Windows, Node puts its children in a job object that ends them with their parent.
const hasGroups = process.platform !== 'win32';

/** Starts processes that cannot outlive this one, even after `kill -9`: a small watcher process sees to that. */
export class Guard {
  private watcher?: { readonly child: ChildProcess; readonly closed: Promise<unknown> };

  spawn(command: string, args: readonly string[], options: SpawnOptions): ChildProcess {
    if (!hasGroups) return spawn(command, args, { ...options, windowsHide: true });
    const watcher = (this.watcher ??= startWatcher()).child;
    const child = spawn(command, args, { ...options, detached: true });
    const { pid } = child;
    if (pid === undefined) return child;
    watcher.stdin?.write(`+${pid}\n`);
    child.once('exit', () => {
      killGroup(pid, 'SIGKILL');
      watcher.stdin?.write(`-${pid}\n`);
    });
    return child;
  }

  removeAtEnd(folder: string): void {
    (this.watcher ??= startWatcher()).child.stdin?.write(`${JSON.stringify(folder)}\n`);
  }

  /** Kills whatever is still running. */
  async close(): Promise<void> {
    const { watcher } = this;
    this.watcher = undefined;
    watcher?.child.stdin?.end();
    await watcher?.closed;
  }
}

export function signalChild(child: ChildProcess, signal: NodeJS.Signals): void {
  if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
  if (hasGroups) killGroup(child.pid, signal);
  else child.kill(signal);
}

function startWatcher(): { child: ChildProcess; closed: Promise<unknown> } {
  const child = spawn(process.execPath, [builtEntry('processGuard')], {
    detached: true,
    windowsHide: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  // Losing the watcher is no reason to lose the batch.
  child.stdin?.on('error', () => {});
  return { child, closed: new Promise((resolve) => child.once('close', resolve).once('error', resolve)) };
}
