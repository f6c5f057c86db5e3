import { basename } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Diagnostic, InputError, warningAt } from '../lang/diagnostic.ts';
import type { Configuration } from '../lang/ini/configuration.ts';
import { readOption } from '../lang/ini/options.ts';
import { Supervisor } from '../parallel/supervisor/supervisor.ts';
import { findPlugin } from '../plugins/findPlugin.ts';
import { UserInterface } from '../plugins/plugin.ts';
import type { PluginClass } from '../plugins/pluginSet.ts';
import { partitionPath } from '../record/partitionFiles.ts';
import { Engine } from '../sim/engine.ts';
import { explainFailure, SimulationError } from '../sim/failure.ts';
import { formatFingerprint } from '../sim/fingerprint.ts';
import type { StackFrame } from '../sim/modelCode.ts';
import { Observer } from '../sim/observer.ts';
import { ConsoleInterface, type Ending } from './consoleInterface.ts';
import { createEngine } from './createEngine.ts';
import { expectedFingerprints, fingerprintMismatch } from './fingerprintCheck.ts';
import type { RunFrontEnd, RunInHand } from './frontEnd.ts';
import { type PreparedRun, prepareRun, type WholeRequest } from './prepare.ts';
import { ProfiledEngine } from './profiledEngine.ts';
import { NO_PROGRESS, runHeading, Speedometer } from './progress.ts';
import type { RunOutcome } from './protocol.ts';
import { RunOutput } from './runOutput.ts';
import { tuneCompiler } from './tuneCompiler.ts';

export interface RunResult extends RunOutcome {
  /** Where in the model a failure happened. */
  readonly frames: readonly StackFrame[];
}

export type Verdict = Pick<RunResult, 'status' | 'reason' | 'diagnostics' | 'frames'>;

export const endings: Record<Ending, string> = {
  'no-more-events': 'No more events',
  'time-limit': 'Reached the simulation time limit',
  'cpu-time-limit': 'Reached the processor time limit',
  'real-time-limit': 'Reached the wall time limit',
  ended: 'The model called endSimulation()',
  stopped: 'Stopped on request',
};

/** Takes the place of `prepareRun` in a process that does one partition. */
export type Join = (request: WholeRequest, frontEnd: RunFrontEnd) => Promise<PreparedRun>;

/** Does one run, from the files to the results. Faults of the input or the model come back in the result. */
export async function performRun(request: WholeRequest, frontEnd: RunFrontEnd, join?: Join): Promise<RunResult> {
  Error.stackTraceLimit = 50;
  let prepared: PreparedRun | undefined;
  let run: Run | Supervisor;
  try {
    prepared = await (join ? join(request, frontEnd) : prepareRun(request));
    const { config } = prepared.model;
    run =
      !prepared.part && readOption(config, 'parallel-simulation')
        ? new Supervisor(request, config, frontEnd)
        : new Run(prepared, request.workingDirectory, frontEnd);
  } catch (error) {
    await prepared?.part?.leave(error);
    return { ...failure(error), progress: NO_PROGRESS, outputFiles: [], inputFiles: [] };
  }
  frontEnd.current = run;
  try {
    return await run.perform();
  } finally {
    frontEnd.current = undefined;
  }
}

function failure(...errors: unknown[]): Verdict {
  const diagnostics = errors.flatMap((error) => {
    if (!(error instanceof InputError)) throw error;
    return error.diagnostics;
  });
  const frames = errors[0] instanceof SimulationError ? errors[0].frames : [];
  return { status: 'failed', reason: diagnostics[0].message, diagnostics, frames };
}

class Run implements RunInHand {
  private readonly config: Configuration;
  private readonly engine: Engine;
  private readonly expected: readonly string[];
  private readonly output: RunOutput;
  private readonly ui: ConsoleInterface | UserInterface;
  /** Aborted with the first error that came outside all events. */
  private readonly strayError = new AbortController();
  private speedometer: Speedometer | undefined;

  constructor(
    private readonly prepared: PreparedRun,
    workingDirectory: string,
    private readonly frontEnd: RunFrontEnd,
  ) {
    const { model, code, warnings } = prepared;
    const config = (this.config = model.config);
    const warn = readOption(config, 'warnings') ? (warning: Diagnostic) => frontEnd.warn(warning) : () => {};
    warnings.forEach(warn);
    this.expected = expectedFingerprints(config);
    const Interface = this.findInterface(warn);
    const asksInTerminal = readOption(config, 'cmdenv-interactive');
    this.output = new RunOutput(config, prepared.part?.count);
    const engine = (this.engine = createEngine(
      {
        ...model,
        code,
        workingDirectory,
        print: frontEnd.print,
        warn: (message) => warn(warningAt(undefined, message)),
        askParameter: (par) => {
          if (this.ui instanceof UserInterface) return this.ui.askParameter?.(par);
          return asksInTerminal ? frontEnd.askParameter?.(par) : undefined;
        },
      },
      this.output.sinks,
      prepared.isProfiled ? ProfiledEngine : Engine,
    ));
    this.output.attachTo(engine);
    const ui = (this.ui = Interface ? engine.plugins.add(Interface) : new ConsoleInterface(engine, frontEnd));
    if (ui instanceof UserInterface && ui.log) {
      engine.addObserver(Object.assign(new Observer(), { readsLog: true, logged: (line: string) => ui.log!(line) }));
    }
    const file = frontEnd.isSupervised ? undefined : readOption(config, 'cmdenv-output-file');
    frontEnd.output?.redirect(file ? partitionPath(file, config.partition) : undefined);
  }

  async perform(): Promise<RunResult> {
    const { engine, frontEnd } = this;
    const errors: unknown[] = [];
    let verdict: Verdict | undefined;
    try {
      verdict = await this.simulate();
    } catch (error) {
      frontEnd.debugger?.failed(error);
      errors.push(error);
    }
    try {
      await engine.plugins.end();
    } catch (error) {
      if (!errors.includes(error)) errors.push(error);
    }
    frontEnd.output?.flush();
    // Promises that the model has left rejected are reported on the next turn.
    await nextTurn();
    if (errors.length === 0 && this.strayError.signal.aborted) errors.push(this.strayError.signal.reason);
    errors.push(...this.output.close(errors.length > 0 ? failure(...errors).reason : undefined));
    const progress = this.speedometer?.read() ?? NO_PROGRESS;
    await this.prepared.part?.leave(errors[0]).catch((error: unknown) => errors.push(error));
    return {
      ...(errors.length > 0 ? failure(...errors) : verdict!),
      progress,
      fingerprint: formatFingerprint(engine.fingerprint),
      outputFiles: this.output.written(),
      inputFiles: this.inputFiles(),
    };
  }

  failLater(error: unknown): void {
    const { eventNumber, now, setup } = this.engine;
    this.strayError.abort(
      explainFailure(error, `outside any event, before event #${eventNumber}, t=${now}`, setup.code),
    );
  }

  abandon(error: Error): readonly Diagnostic[] {
    this.frontEnd.current = undefined;
    const explained = explainFailure(error, this.engine.circumstances(error), this.prepared.code);
    return failure(explained, ...this.output.close(error.message)).diagnostics;
  }

  private findInterface(warn: (warning: Diagnostic) => void): PluginClass<UserInterface> | undefined {
    const name = readOption(this.config, 'user-interface');
    const location = this.config.option('user-interface')?.location;
    if (name === 'Tkenv' || name === 'Qtenv') {
      warn(
        warningAt(location, `${name} is part of OMNeT++, so the run uses Cmdenv. For pictures, use "simwright ide".`),
      );
      return undefined;
    }
    const kind = { base: UserInterface, builtIn: { Cmdenv: undefined } };
    return findPlugin<PluginClass<UserInterface>>(name, location, kind, this.prepared.code);
  }

  private async simulate(): Promise<Verdict> {
    const { engine, config, frontEnd, output, ui } = this;
    const { part } = this.prepared;
    const print = ui instanceof ConsoleInterface && !frontEnd.isSupervised ? frontEnd.print : (): void => {};
    print(runHeading(config));
    frontEnd.debugger?.modelLoaded(engine, readOption(config, 'debug-on-errors'));
    engine.build();
    await part?.divide(engine);
    await engine.plugins.start();
    engine.initialize();
    await part?.start();
    output.claim();
    const ending = await this.runEvents((this.speedometer = new Speedometer(engine)));
    this.strayError.signal.throwIfAborted();
    const reason = `${endings[ending]} at event #${engine.eventNumber}, t=${engine.now}.`;
    print(reason);
    output.eventlog?.recordEnd(ending === 'real-time-limit' ? 'cpu-time-limit' : ending, reason);
    if (engine.stage !== 'finished') engine.finish();
    if (engine instanceof ProfiledEngine) for (const line of engine.describeProfile()) frontEnd.print(line);
    if (ending !== 'stopped') this.checkFingerprint();
    return { status: ending === 'stopped' ? 'stopped' : 'finished', reason, diagnostics: [], frames: [] };
  }

  private async runEvents(speedometer: Speedometer): Promise<Ending> {
    const { engine, frontEnd, ui } = this;
    tuneCompiler();
    const stop = AbortSignal.any([frontEnd.stop, this.strayError.signal]);
    if (ui instanceof ConsoleInterface) return ui.run(speedometer, stop, () => this.output.eventlog?.flush());
    frontEnd.goingOn?.();
    await engine.plugins.call(ui, () => ui.run(stop));
    if (engine.failure) throw engine.failure;
    return engine.endReason ?? 'stopped';
  }

  private checkFingerprint(): void {
    if (this.expected.length === 0) return;
    const actual = formatFingerprint(this.engine.fingerprint);
    if (!this.expected.includes(actual)) throw new InputError(fingerprintMismatch(this.config, actual, this.expected));
    this.frontEnd.print(`Fingerprint successfully verified: ${actual}`);
  }

  private inputFiles(): string[] {
    const { model, code } = this.prepared;
    // What a configuration source supplies has a name in angle brackets, and is no file.
    const iniFiles = this.config.files.filter((path) => !/^<.*>$/.test(basename(path)));
    const { xml, dataFiles } = this.engine.network.expressions;
    const xmlFiles = [...xml.files, ...dataFiles];
    return [...iniFiles, ...model.types.loadedFiles.map(({ source }) => source.path), ...xmlFiles, ...code.files];
  }
}
