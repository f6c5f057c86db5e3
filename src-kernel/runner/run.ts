import { basename } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Diagnostic, InputError, warningAt } from '../lang/diagnostic.ts';
import type { Configuration } from '../lang/ini/configuration.ts';
import { readOption } from '../lang/ini/options.ts';
import { findPlugin } from '../plugins/findPlugin.ts';
import { UserInterface } from '../plugins/plugin.ts';
import type { PluginClass } from '../plugins/pluginSet.ts';
import type { Engine } from '../sim/engine.ts';
import { explainFailure, SimulationError } from '../sim/failure.ts';
import { formatFingerprint } from '../sim/fingerprint.ts';
import type { StackFrame } from '../sim/modelCode.ts';
import { Observer } from '../sim/observer.ts';
import { ConsoleInterface, type Ending } from './consoleInterface.ts';
import { createEngine } from './createEngine.ts';
import { expectedFingerprints, fingerprintMismatch } from './fingerprintCheck.ts';
import type { RunFrontEnd, RunInHand } from './frontEnd.ts';
import { type CodeRequest, type PreparedRun, prepareRun } from './prepare.ts';
import { NO_PROGRESS, Speedometer } from './progress.ts';
import type { RunOutcome } from './protocol.ts';
import { RunOutput } from './runOutput.ts';
import { tuneCompiler } from './tuneCompiler.ts';

export interface RunResult extends RunOutcome {
  /** Where in the model a failure happened. */
  readonly frames: readonly StackFrame[];
}

type Verdict = Pick<RunResult, 'status' | 'reason' | 'diagnostics' | 'frames'>;

const endings: Record<Ending, string> = {
  'no-more-events': 'No more events',
  'time-limit': 'Reached the simulation time limit',
  'cpu-time-limit': 'Reached the processor time limit',
  'real-time-limit': 'Reached the wall time limit',
  ended: 'The model called endSimulation()',
  stopped: 'Stopped on request',
};

/** Does one run, from the files to the results. Faults of the input or the model come back in the result. */
export async function performRun(request: CodeRequest, frontEnd: RunFrontEnd): Promise<RunResult> {
  Error.stackTraceLimit = 50;
  let run: Run;
  try {
    run = new Run(await prepareRun(request), request.workingDirectory, frontEnd);
  } catch (error) {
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
    this.output = new RunOutput(config);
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
    ));
    this.output.attachTo(engine);
    const ui = (this.ui = Interface ? engine.plugins.add(Interface) : new ConsoleInterface(engine, frontEnd));
    if (ui instanceof UserInterface && ui.log) {
      engine.addObserver(Object.assign(new Observer(), { readsLog: true, logged: (line: string) => ui.log!(line) }));
    }
    frontEnd.output?.redirect(readOption(config, 'cmdenv-output-file') || undefined);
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
    return {
      ...(errors.length > 0 ? failure(...errors) : verdict!),
      progress: this.speedometer?.read() ?? NO_PROGRESS,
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
    const print = ui instanceof ConsoleInterface ? frontEnd.print : (): void => {};
    print(`Configuration ${config.configName}, run #${config.runNumber}: ${config.variables.get('iterationvars2')}`);
    frontEnd.debugger?.modelLoaded(engine, readOption(config, 'debug-on-errors'));
    engine.build();
    await engine.plugins.start();
    engine.initialize();
    output.claim();
    const ending = await this.runEvents((this.speedometer = new Speedometer(engine)));
    this.strayError.signal.throwIfAborted();
    const reason = `${endings[ending]} at event #${engine.eventNumber}, t=${engine.now}.`;
    print(reason);
    output.eventlog?.recordEnd(ending === 'real-time-limit' ? 'cpu-time-limit' : ending, reason);
    if (engine.stage !== 'finished') engine.finish();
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
