import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installationRoot } from '../../../src-kernel/project/installation.ts';
import type { RunRequest } from '../../../src-kernel/runner/protocol.ts';
import { isSystemError } from '../record/files.ts';
import type { Guard } from './guard.ts';
import { runnerFlags, snapshotFlags } from './kernelRun.ts';

/**
 * Loading the kernel and parsing NED is most of a short run, so a batch does it once, into a V8 start-up snapshot.
 * Gives the snapshot's file, which lasts until the guard closes. If it cannot be made, runs start the ordinary way.
 */
export async function buildRunnerSnapshot(guard: Guard, request: RunRequest): Promise<string | undefined> {
  try {
    const folder = mkdtempSync(join(tmpdir(), 'simwright-runner-'));
    guard.removeAtEnd(folder);
    const file = join(folder, 'runner.blob');
    const builder = join(installationRoot, 'out/node/buildSnapshot.cjs');
    const args = [...runnerFlags, ...snapshotFlags(file), '--build-snapshot', builder];
    const child = guard.spawn(process.execPath, [...args, JSON.stringify(request)], {
      cwd: request.workingDirectory,
      stdio: 'ignore',
    });
    const exitCode = await new Promise((resolve) => child.once('exit', resolve).once('error', resolve));
    return exitCode === 0 ? file : undefined;
  } catch (error) {
    if (isSystemError(error)) return undefined;
    throw error;
  }
}
