import { formatDiagnostic } from '../../src-kernel/lang/diagnostic.ts';
import { askInTerminal } from '../../src-kernel/runner/askInTerminal.ts';
import type { Debugger } from '../../src-kernel/runner/debugging.ts';
import { processFrontEnd, type RunFrontEnd } from '../../src-kernel/runner/frontEnd.ts';
import { watchInterrupts } from '../../src-kernel/runner/interrupts.ts';
import type { RunResult } from '../../src-kernel/runner/run.ts';
import { ExitCode } from './command.ts';
import { printDiagnostics, showPath } from './report.ts';

const MOST_CALLERS = 10;

export function terminalFrontEnd(attached: Debugger | undefined): RunFrontEnd {
  const stop = new AbortController();
  const reported = new Set<string>();
  const frontEnd = processFrontEnd(stop, (diagnostic) => {
    const text = formatDiagnostic(diagnostic, showPath);
    // Every run of a series would repeat the same warnings.
    if (!reported.has(text)) console.error(text);
    reported.add(text);
  });

  const giveUp = (): never => {
    const error = new Error('Ended by a second Ctrl-C, without finish().');
    const diagnostics = frontEnd.current?.abandon(error) ?? [];
    frontEnd.output?.flush();
    printDiagnostics(diagnostics);
    process.exit(ExitCode.badInput);
  };

  let isWatching = false;
  /** Until then Ctrl-C simply kills the process, which spares short runs the cost of a thread. */
  const goingOn = (): void => {
    if (isWatching) return;
    isWatching = true;
    const onSignal = (): void => stop.abort();
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, onSignal);
    watchInterrupts(onSignal, giveUp);
  };

  const askParameter: RunFrontEnd['askParameter'] = (par) => {
    frontEnd.output?.flush();
    return askInTerminal(par);
  };
  return Object.assign(frontEnd, { debugger: attached, goingOn, askParameter });
}

/** The diagnostics, and the calls in the model that led there. A recursion shows each call once. */
export function printFailure({ diagnostics, frames }: RunResult): void {
  printDiagnostics(diagnostics);
  const callers = frames
    .slice(1)
    .map(({ name, place }) => `    called from ${name || 'the top level'}, ${showPath(place.file)}:${place.line}`);
  for (const line of [...new Set(callers)].slice(0, MOST_CALLERS)) console.error(line);
}
