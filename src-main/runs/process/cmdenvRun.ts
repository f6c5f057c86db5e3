import type { Readable } from 'node:stream';
import type { RunRequest } from '../../../src-kernel/runner/protocol.ts';
import { CmdenvOutput } from './cmdenvOutput.ts';
import { type Guard, signalChild } from './guard.ts';
import type { RunHandle, RunObserver } from './run.ts';
import { Supervised } from './supervised.ts';

const LONGEST_LINE = 65_536;

/** opp_run's flags for a model, which `simwright run` takes too. */
export function modelArguments({
  iniFiles,
  nedPath,
  libraries,
  options,
}: Omit<RunRequest, 'config' | 'runNumber'>): string[] {
  return [
    ...iniFiles.flatMap((file) => ['-f', file]),
    ...(nedPath.length > 0 ? ['-n', nedPath.join(';')] : []),
    ...libraries.flatMap((library) => ['-l', library]),
    ...Object.entries(options).map(([key, value]) => `--${key}=${value}`),
  ];
}

export function runArguments(request: RunRequest): string[] {
  return [...modelArguments(request), '-c', request.config, '-r', String(request.runNumber)];
}

export function spawnCmdenv(guard: Guard, executable: string, folder: string, args: readonly string[]): Supervised {
  return new Supervised(
    guard.spawn(executable, ['-u', 'Cmdenv', ...args], { cwd: folder, stdio: ['ignore', 'pipe', 'pipe'] }),
  );
}

/** Calls back with whole lines, a chunk at a time. */
export function onLines(stream: Readable | null, take: (lines: string[]) => void): void {
  let rest = '';
  stream?.on('data', (text: string) => {
    const lines = (rest + text).split(/\r?\n/);
    rest = lines.at(-1)!.length > LONGEST_LINE ? '' : lines.pop()!;
    take(lines);
  });
  stream?.on('end', () => rest && take([rest]));
}

export function runOnCmdenv(simulation: Supervised, observer: RunObserver): RunHandle {
  const { child } = simulation;
  const output = new CmdenvOutput((progress) => observer.progress?.(progress));
  for (const stream of [child.stdout, child.stderr]) {
    onLines(stream, (lines) => {
      const shown = lines.filter((line) => output.read(line));
      if (shown.length > 0) observer.output?.(`${shown.join('\n')}\n`);
    });
  }
  return {
    ended: simulation.closed.then(() => ({
      progress: output.lastProgress,
      ...simulation.ending(output.ending(child.exitCode)),
    })),
    stop: () => simulation.stop(() => signalChild(child, 'SIGTERM')),
  };
}
