import { totalmem } from 'node:os';
import { isAbsolute } from 'node:path';
import { isError } from '../../../src-kernel/lang/diagnostic.ts';
import { builtEntry, hiddenNodeFlags } from '../../../src-kernel/project/installation.ts';
import type { FromRunner, RunOutcome, RunRequest, ToRunner } from '../../../src-kernel/runner/protocol.ts';
import { type Guard, signalChild } from './guard.ts';
import type { RunEnding, RunHandle, RunObserver } from './run.ts';
import { Supervised } from './supervised.ts';

/** V8 would otherwise give up at a few GiB, whatever the machine has. */
export const runnerFlags = [`--max-old-space-size=${Math.floor(totalmem() / 2 ** 20)}`, ...hiddenNodeFlags];

/** A new seed for every hash table guards servers against chosen keys, and is a tenth of a short run. */
export const snapshotFlags = (file: string): string[] => ['--no-rehash-snapshot', '--snapshot-blob', file];

/** Starts a process that loads the kernel, or has it in a snapshot, and then waits for its run. */
export function spawnRunner(guard: Guard, folder: string, snapshot: string | undefined): Supervised {
  const program = snapshot ? snapshotFlags(snapshot) : [builtEntry('runner')];
  return new Supervised(
    guard.spawn(process.execPath, [...runnerFlags, ...program], {
      cwd: folder,
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    }),
  );
}

export function runOnKernel(runner: Supervised, request: RunRequest, observer: RunObserver): RunHandle {
  const { child } = runner;
  let told: RunEnding | undefined;
  let progress: RunEnding['progress'];
  // A closed channel means that the process is ending, and its end is reported.
  const send = (message: ToRunner): unknown => child.connected && child.send(message, () => {});

  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (text: string) => observer.output?.(text));
  child.on('message', (message: FromRunner) => {
    if (message.type === 'ended') told = endingOf(message.outcome);
    else if (message.type === 'progress') observer.progress?.((progress = message.progress));
  });
  send({ type: 'start', request });

  return {
    ended: runner.closed.then(() => ({ progress, ...runner.ending(told) })),
    stop: () => runner.stop(() => send({ type: 'stop' }) || signalChild(child, 'SIGKILL')),
  };
}

function endingOf({ status, reason, diagnostics, progress, fingerprint, inputFiles }: RunOutcome): RunEnding {
  const { place, suggestion } = diagnostics.find(isError) ?? {};
  const line = reason.split('\n', 1)[0] + (suggestion === undefined ? '' : ` Did you mean "${suggestion}"?`);
  // An override's place is the command line, which is no file.
  return {
    status,
    reason: line,
    place: place && isAbsolute(place.file) ? place : undefined,
    progress,
    fingerprint,
    inputFiles,
  };
}
