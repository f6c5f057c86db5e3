import { formatDiagnostic } from '../lang/diagnostic.ts';
import { processFrontEnd } from './frontEnd.ts';
import type { FromPartition, RunRequest, ToRunner } from './protocol.ts';
import type { performRun } from './run.ts';

export function tell(message: FromPartition, then?: () => void): void {
  if (process.connected) process.send!(message, () => then?.());
  else then?.();
}

/** Makes this process do the one run that its parent asks for. */
export function serveRun(perform: typeof performRun): void {
  const stop = new AbortController();

  async function start(request: RunRequest): Promise<void> {
    process.chdir(request.workingDirectory);
    const frontEnd = processFrontEnd(stop, (diagnostic) => console.error(formatDiagnostic(diagnostic)));
    frontEnd.progress = (progress) => tell({ type: 'progress', progress });
    const { frames, ...outcome } = await perform(request, frontEnd);
    const calls = frames.map(
      ({ name, place }) => `${name || '(top level)'} at ${place.file}:${place.line}:${place.column}`,
    );
    for (const call of new Set(calls)) console.error(`    in ${call}`);
    const exit = (): never => process.exit(outcome.status === 'failed' ? 1 : 0);
    // The empty write waits for what the pipe still holds.
    tell({ type: 'ended', outcome }, () => process.stderr.write('', exit));
  }

  process.on('message', (message: ToRunner) => (message.type === 'start' ? void start(message.request) : stop.abort()));
  for (const event of ['disconnect', 'SIGINT', 'SIGTERM']) process.on(event, () => stop.abort());
  // A parent that has gone takes the pipes with it, and the run should still close its files.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => stop.abort());
}
