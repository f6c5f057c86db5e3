import type { Diagnostic } from '../lang/diagnostic.ts';
import type { RunProgress } from '../lang/progress.ts';
import type { Par } from '../network/par.ts';
import type { Debugger } from './debugging.ts';
import { StandardOutput } from './standardOutput.ts';

/** The surroundings of a run: a terminal, or the process that started it. */
export interface RunFrontEnd {
  /** Aborting it ends the run after the current event, with `finish()` and all results. */
  readonly stop: AbortSignal;
  readonly print: (line: string) => void;
  warn(warning: Diagnostic): void;
  /** Where `print` goes, if options may buffer and redirect that. */
  readonly output?: StandardOutput;
  /** For a partition whose supervisor reports on the whole run, and sends all output where the options say. */
  isSupervised?: boolean;
  readonly debugger?: Debugger;
  /** The run in hand, which sets and clears this itself. */
  current?: RunInHand;
  /** Called often once the run has proved not to be over in an instant. */
  goingOn?(): void;
  /** Called a few times a second. */
  progress?(progress: RunProgress): void;
  askParameter?(par: Par): string | undefined;
}

export interface RunInHand {
  /** For an error outside all events, as from a timer of the model. The run fails at its next turn. */
  failLater(error: unknown): void;
  /** The process is about to end in the middle of the run. Closes the files, and gives the error with its place. */
  abandon(error: Error): readonly Diagnostic[];
}

/** For a process whose only job is runs. The model's stray errors and its `process.exit()` count as failures of them. */
export function processFrontEnd(stop: AbortController, report: (diagnostic: Diagnostic) => void): RunFrontEnd {
  const output = new StandardOutput((error) => {
    if (error && frontEnd.current) return frontEnd.current.failLater(error);
    error?.diagnostics.forEach(report);
    stop.abort();
  });
  const frontEnd: RunFrontEnd = {
    stop: stop.signal,
    output,
    print: (line) => output.write(`${line}\n`),
    warn(warning) {
      output.flush();
      report(warning);
    },
  };
  process.on('uncaughtException', (error) => {
    if (frontEnd.current) return frontEnd.current.failLater(error);
    console.error(error);
    process.exit(1);
  });
  process.on('exit', () => {
    if (!frontEnd.current) return;
    const error = new Error('The process ended in the middle of the run. A model ends its run with endSimulation().');
    frontEnd.current.abandon(error).forEach(report);
    process.exitCode ||= 1;
  });
  return frontEnd;
}
