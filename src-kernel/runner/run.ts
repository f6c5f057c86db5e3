import { existsSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Diagnostic, InputError } from '../lang/diagnostic.ts';
import type { Configuration } from '../lang/ini/configuration.ts';
import { optionError, readOption } from '../lang/ini/options.ts';
import type { Par } from '../network/par.ts';
import { loadModel, type Model, type ModelRequest } from '../project/loadModel.ts';
import { EventlogWriter } from '../record/eventlog/eventlogWriter.ts';
import { createScalarFile, createVectorFile, outputPath } from '../record/resultFiles.ts';
import { createSnapshotFile } from '../record/snapshotFile.ts';
import { removeOldOutput } from '../record/textOutput.ts';
import { type EndReason, Engine, readTimeScale } from '../sim/engine.ts';
import { SimulationError } from '../sim/failure.ts';
import { formatFingerprint } from '../sim/fingerprint.ts';
import type { StackFrame } from '../sim/modelCode.ts';
import { loadCode, type LoadedCode } from './code/loadCode.ts';
import { ConsoleObserver, messageCounts } from './consoleObserver.ts';
import { expectedFingerprints, fingerprintMismatch } from './fingerprintCheck.ts';
import { NO_PROGRESS, Speedometer, statusLine } from './progress.ts';
import type { RunOutcome, RunProgress, RunRequest } from './protocol.ts';

/** The surroundings of a run: a terminal, or the process that started it. */
export interface RunFrontEnd {
  /** Aborting it ends the run after the current event, with `finish()` and all results. */
  readonly stop: AbortSignal;
  print(line: string): void;
  /** Called a few times a second. */
  progress?(progress: RunProgress): void;
  askParameter?(par: Par): string | undefined;
}

export interface RunResult extends RunOutcome {
  /** Where in the model a failure happened. */
  readonly frames: readonly StackFrame[];
}

type Verdict = Pick<RunResult, 'status' | 'reason' | 'diagnostics' | 'frames'>;
type Ending = EndReason | 'stopped' | 'cpu-time-limit';

const endings: Record<Ending, string> = {
  'no-more-events': 'No more events',
  'time-limit': 'Reached the simulation time limit',
  'cpu-time-limit': 'Reached the processor time limit',
  ended: 'The model called endSimulation()',
  stopped: 'Stopped on request',
};

/** How long the run may keep its process from answering signals and messages. */
const SLICE_MS = 40;
const REPORT_MS = 200;
const LARGEST_BATCH = 8192;

/** Does one run, from the files to the results. Faults of the input or the model come back in the result. */
export async function performRun(
  request: RunRequest & Pick<ModelRequest, 'readNed'>,
  frontEnd: RunFrontEnd,
): Promise<RunResult> {
  Error.stackTraceLimit = 50;
  try {
    const model = loadModel(request);
    refuseUnsupported(model.config);
    const code = await loadCode(model, request.libraries, request.workingDirectory);
    return await new Run(request, frontEnd, model, code).perform();
  } catch (error) {
    return { ...failure(error), progress: NO_PROGRESS, outputFiles: [], inputFiles: [] };
  }
}

function failure(error: unknown): Verdict {
  if (!(error instanceof InputError)) throw error;
  const { diagnostics } = error;
  const frames = error instanceof SimulationError ? error.frames : [];
  return { status: 'failed', reason: diagnostics[0].message, diagnostics, frames };
}

function refuseUnsupported(config: Configuration): void {
  if (readOption(config, 'parallel-simulation')) {
    throw optionError(config, 'parallel-simulation', 'Simwright cannot split a run over several processes.');
  }
}

class Run {
  private readonly config: Configuration;
  private readonly engine: Engine;
  private readonly expected: readonly string[];
  private readonly cpuTimeLimit: number | undefined;
  private readonly isExpress: boolean;
  private eventlog: EventlogWriter | undefined;
  private speedometer: Speedometer | undefined;

  constructor(
    { workingDirectory }: RunRequest,
    private readonly frontEnd: RunFrontEnd,
    private readonly model: Model,
    private readonly code: LoadedCode,
  ) {
    const config = (this.config = model.config);
    this.expected = expectedFingerprints(config);
    this.cpuTimeLimit = readOption(config, 'cpu-time-limit')?.seconds || undefined;
    this.isExpress = readOption(config, 'cmdenv-express-mode');
    const vectors = createVectorFile(config, readTimeScale(config).exponent);
    const askParameter = readOption(config, 'cmdenv-interactive') ? frontEnd.askParameter : undefined;
    this.engine = new Engine({
      ...model,
      code,
      workingDirectory,
      scalars: createScalarFile(config),
      vectors,
      snapshots: createSnapshotFile(config),
      askParameter,
    });
  }

  async perform(): Promise<RunResult> {
    let result: Verdict;
    try {
      result = await this.simulate();
    } catch (error) {
      result = failure(error);
    }
    const closingFaults = this.closeFiles(result.status === 'failed' ? result.reason : undefined);
    if (closingFaults.length > 0)
      result = { ...result, ...failure(new InputError(...result.diagnostics, ...closingFaults)) };
    return {
      ...result,
      progress: this.speedometer?.read({ overall: true }) ?? NO_PROGRESS,
      fingerprint: formatFingerprint(this.engine.fingerprint),
      outputFiles: this.outputFiles(),
      inputFiles: this.inputFiles(),
    };
  }

  private async simulate(): Promise<Verdict> {
    const { engine, config, frontEnd } = this;
    const scenario = config.variables.get('iterationvars2');
    frontEnd.print(`Configuration ${config.configName}, run #${config.runNumber}: ${scenario}`);
    if (readOption(config, 'record-eventlog')) engine.addObserver((this.eventlog = new EventlogWriter(engine)));
    else removeOldOutput(outputPath(config, 'eventlog-file'));
    if (!this.isExpress) engine.addObserver(new ConsoleObserver(engine, (line) => frontEnd.print(line)));
    engine.build();
    engine.initialize();
    const ending = await this.runEvents((this.speedometer = new Speedometer(engine, this.cpuTimeLimit)));
    const reason = `${endings[ending]} at event #${engine.eventNumber}, t=${engine.now}.`;
    if (this.isExpress) this.printStatus(this.speedometer.read({ overall: true }));
    frontEnd.print(reason);
    this.eventlog?.recordEnd(ending, reason);
    engine.finish();
    if (ending !== 'stopped') this.checkFingerprint();
    return { status: ending === 'stopped' ? 'stopped' : 'finished', reason, diagnostics: [], frames: [] };
  }

  private async runEvents(speedometer: Speedometer): Promise<Ending> {
    const { engine, frontEnd, cpuTimeLimit = Infinity } = this;
    const statusMs = 1000 * readOption(this.config, 'cmdenv-status-frequency').seconds;
    let batch = 1;
    let now = performance.now();
    let [nextReport, nextStatus] = [now, now + statusMs];
    for (;;) {
      for (const sliceEnd = now + SLICE_MS; now < sliceEnd;) {
        engine.runEvents(batch);
        if (engine.endReason) return engine.endReason;
        const before = now;
        now = performance.now();
        batch = now - before < SLICE_MS / 8 ? Math.min(2 * batch, LARGEST_BATCH) : Math.ceil(batch / 2);
      }
      if (now >= nextReport) {
        nextReport = now + REPORT_MS;
        const progress = speedometer.read();
        frontEnd.progress?.(progress);
        this.eventlog?.flush();
        if (this.isExpress && now >= nextStatus) {
          nextStatus = now + statusMs;
          this.printStatus(progress);
        }
      }
      await nextTurn();
      if (frontEnd.stop.aborted) return 'stopped';
      if (speedometer.elapsedSeconds >= cpuTimeLimit) return 'cpu-time-limit';
      now = performance.now();
    }
  }

  private printStatus(progress: RunProgress): void {
    this.frontEnd.print(statusLine(progress));
    if (!readOption(this.config, 'cmdenv-performance-display')) return;
    this.frontEnd.print(`     Speed:     ev/sec=${Math.round(progress.eventsPerSecond)}`);
    this.frontEnd.print(messageCounts(this.engine));
  }

  private checkFingerprint(): void {
    if (this.expected.length === 0) return;
    const actual = formatFingerprint(this.engine.fingerprint);
    if (!this.expected.includes(actual)) throw new InputError(fingerprintMismatch(this.config, actual, this.expected));
    this.frontEnd.print(`Fingerprint successfully verified: ${actual}`);
  }

  /** Each file is closed even if another cannot be, so that all that was recorded is kept. */
  private closeFiles(failureReason: string | undefined): Diagnostic[] {
    const { scalars, vectors } = this.engine.setup;
    const steps = [
      () => failureReason !== undefined && this.eventlog?.recordEnd('failed', failureReason),
      () => this.eventlog?.close(),
      () => vectors.close(),
      () => scalars.close(),
    ];
    return steps.flatMap((step) => {
      try {
        step();
        return [];
      } catch (error) {
        return failure(error).diagnostics;
      }
    });
  }

  private outputFiles(): string[] {
    const vectors = outputPath(this.config, 'output-vector-file');
    const index = `${vectors.replace(/\.[^./\\]*$/, '')}.vci`;
    const all = [outputPath(this.config, 'output-scalar-file'), vectors, index, this.eventlog?.path];
    return all.filter((path): path is string => path !== undefined && existsSync(path));
  }

  private inputFiles(): string[] {
    const nedFiles = this.model.types.units.filter((unit) => unit.expectedPackage !== undefined);
    const xmlFiles = this.engine.network.expressions.xml.files;
    return [...this.config.files, ...nedFiles.map(({ file }) => file.source.path), ...xmlFiles, ...this.code.files];
  }
}
