import { errorAt, InputError } from '../lang/diagnostic.ts';
import { attempt } from '../library/snapshot.ts';
import type { Par } from '../network/par.ts';
import { createEngine } from '../runner/createEngine.ts';
import { expectedFingerprints, fingerprintMismatch } from '../runner/fingerprintCheck.ts';
import type { PreparedRun } from '../runner/prepare.ts';
import { endings } from '../runner/run.ts';
import { RunOutput } from '../runner/runOutput.ts';
import type { Engine } from '../sim/engine.ts';
import { UNWIND } from '../sim/errors.ts';
import { explainFailure, type SimulationError } from '../sim/failure.ts';
import { formatFingerprint } from '../sim/fingerprint.ts';
import type { History } from './history.ts';
import { type Change, Inspector } from './inspect/inspector.ts';
import { type Happenings, type Journal, Reporter } from './journal.ts';
import type { ChartedSignal, Edit, LogLine, Position } from './protocol.ts';
import { SignalCharts } from './signalCharts.ts';
import type { Hit, Stops } from './stops.ts';

export const withAllIndexes = (path: string): string => path.replace(/\[\d+\]/g, '[*]');

/** One execution of a run, from its start. Going back is a new take that stops earlier. */
export class Take {
  readonly engine: Engine;
  readonly output: RunOutput;
  readonly reporter: Reporter;
  readonly inspector: Inspector;
  readonly charts: SignalCharts;
  failure: SimulationError | undefined;
  /** A parameter without a value has ended this take. The next one will have the answer. */
  asked: Par | undefined;
  /** Why it finished. */
  ending: string | undefined;
  /** How it differs from the take before. */
  divergence: string | undefined;
  /** The first of the user's changes that it had to leave out. */
  omission: string | undefined;
  /** The journal has all that came before this position already. */
  quietBefore: Position;
  private isReporting = false;
  private isClosed = false;
  private hasFailedInEvent = false;
  private arrivedAt = 0;

  constructor(
    { model, code }: PreparedRun,
    workingDirectory: string,
    private readonly history: History,
    journal: Journal,
    quietBefore: Position,
  ) {
    this.quietBefore = quietBefore;
    this.output = new RunOutput(model.config);
    this.engine = createEngine(
      {
        ...model,
        code,
        workingDirectory,
        print: (line) => this.write('text', line),
        warn: (message) => this.write('warning', message),
        askParameter: (par) => this.answerFor(par),
      },
      this.output.sinks,
    );
    this.reporter = new Reporter(this.engine, journal);
    this.inspector = new Inspector(this.engine, () => this.lastEvent?.delivered?.envelope);
    this.charts = new SignalCharts(this.engine);
  }

  /** An event that failed, or that ended the simulation, counts as run. */
  get position(): Position {
    const { eventNumber, endReason } = this.engine;
    return eventNumber + Number(eventNumber > 0 && (this.hasFailedInEvent || endReason === 'ended'));
  }

  /** Missing if it ran without reports. */
  get lastEvent(): Happenings | undefined {
    const { latest } = this.reporter;
    return latest.event === this.position - 1 ? latest : undefined;
  }

  get canGoOn(): boolean {
    return !this.isClosed && !this.failure && !this.asked && this.engine.endReason === undefined;
  }

  async begin(charts: readonly ChartedSignal[]): Promise<void> {
    const { engine, output } = this;
    try {
      this.report(this.quietBefore === 0);
      output.attachTo(engine);
      engine.build();
      this.charts.show(charts);
      await engine.plugins.start();
      engine.initialize();
      output.claim();
      this.arrive();
    } catch (error) {
      this.fail(error);
    }
  }

  /** Without reports the run has its full speed. */
  report(isOn: boolean): void {
    if (isOn === this.isReporting) return;
    this.isReporting = isOn;
    if (isOn) this.engine.addObserver(this.reporter);
    else this.engine.removeObserver(this.reporter);
  }

  write(kind: LogLine['kind'], text: string): void {
    // An engine may warn as it is constructed.
    if (this.engine === undefined) queueMicrotask(() => this.engine && this.write(kind, text));
    else if (this.engine.eventNumber >= this.quietBefore) this.reporter.write(kind, text);
  }

  /** Runs at most `count` events. */
  advance(count: number, stops?: Stops): Hit | undefined {
    const { engine } = this;
    const most = Math.min(count, this.history.roomAt(this.position));
    let hit: Hit | undefined;
    try {
      if (!stops || stops.isEmpty) engine.runEvents(most);
      else {
        for (let left = most; left > 0 && !hit && engine.endReason === undefined; left--) {
          engine.runEvents(1);
          hit = stops.check();
        }
      }
      this.arrive();
    } catch (error) {
      this.hasFailedInEvent = engine.stage === 'failed';
      this.fail(error);
      if (!this.asked) this.compare();
    }
    return hit;
  }

  /** Throws `InputError`, after which the model may be half changed. */
  apply(change: Change): void {
    const { engine } = this;
    try {
      change.apply();
    } catch (error) {
      if (error === UNWIND)
        throw new InputError(errorAt(undefined, 'The model ended the run on hearing of the change.'));
      throw explainFailure(error, undefined, engine.setup.code);
    }
  }

  fail(error: unknown, circumstances?: string): void {
    if (this.asked || this.failure) return;
    this.failure = explainFailure(error, circumstances, this.engine.setup.code);
    this.reporter.write('error', this.failure.diagnostics[0].message, this.engine.culprit);
  }

  async finish(): Promise<void> {
    const { engine } = this;
    const how = engine.endReason ?? 'stopped';
    this.ending = `${endings[how]} at event #${engine.eventNumber}, t=${engine.now}.`;
    try {
      this.report(true);
      this.reporter.write('note', this.ending);
      this.output.eventlog?.recordEnd(how, this.ending);
      if (engine.stage === 'running') engine.finish();
      if (how !== 'stopped' && this.history.script.edits.length === 0) this.checkFingerprint();
    } catch (error) {
      this.fail(error);
    }
    await this.close();
  }

  /** Ends the plug-ins and closes the files. The model stays as it is, to be inspected. */
  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    try {
      await this.engine.plugins.end();
    } catch (error) {
      this.fail(error);
    }
    for (const error of this.output.close(this.failure?.diagnostics[0].message)) this.fail(error);
  }

  private checkFingerprint(): void {
    const { config } = this.engine.setup;
    const [expected, actual] = [expectedFingerprints(config), formatFingerprint(this.engine.fingerprint)];
    if (expected.length === 0) return;
    if (!expected.includes(actual)) throw new InputError(fingerprintMismatch(config, actual, expected));
    this.ending += ` The fingerprint is verified.`;
  }

  private arrive(): void {
    const { position, history } = this;
    this.compare();
    if (position === this.arrivedAt || !this.canGoOn) return;
    this.arrivedAt = position;
    for (const edit of history.script.edits) if (edit.position === position) this.repeat(edit);
    for (const { position: at, isOn } of history.script.eventLogSwitches) {
      if (at === position) this.output.logEvents(this.engine, isOn);
    }
  }

  /** Once the run has taken another course, as after an undo, an address may lead nowhere or to something else. */
  private repeat({ position, target, text, path }: Edit): void {
    const change = attempt(() => this.inspector.changeOf(target, text)) as Change | Error;
    if (!(change instanceof Error) && change.path === path) return this.apply(change);
    const omission = `Your change of ${path} before event #${position} is left out: the run no longer has it there.`;
    this.omission ??= omission;
    this.write('warning', omission);
  }

  private compare(): void {
    const { fingerprint, now: time } = this.engine;
    const difference = this.history.pass({ position: this.position, fingerprint, time }, !this.canGoOn);
    this.divergence ??= difference;
  }

  private answerFor(par: Par): string | undefined {
    const { answers } = this.history.script;
    const path = par.getFullPath();
    const answer = (answers[path] ?? answers[withAllIndexes(path)]) as string | undefined;
    if (answer !== undefined) return answer;
    this.asked ??= par;
    throw new InputError(errorAt(undefined, `Parameter ${path} has no value yet.`));
  }
}
