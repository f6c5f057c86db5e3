import { setImmediate as nextTurn, setTimeout as delay } from 'node:timers/promises';
import { formatDiagnostic, refusal } from '../lang/diagnostic.ts';
import { snapshotText } from '../library/snapshot.ts';
import { nextBatch, rest, waitForNextEvent } from '../plugins/drive.ts';
import { writeAtomically } from '../project/writeAtomically.ts';
import { outputPath } from '../record/resultFiles.ts';
import type { PreparedRun } from '../runner/prepare.ts';
import { asExpression, faultOf } from '../runner/typedValue.ts';
import { History } from './history.ts';
import type { Impurities } from './impurities.ts';
import { Journal } from './journal.ts';
import { looking } from './looking.ts';
import type { Commands, Mode, Position, Ref, RunStatus, Script, Settings, Until } from './protocol.ts';
import { statusOf } from './status.ts';
import { type Hit, Stops } from './stops.ts';
import { Take, withAllIndexes } from './take.ts';

const SLICE_MS = 20;
/** How many events before its target a replay logs. */
const LOGGED_IN_REPLAY = 2000;
/** A failure in express mode is replayed for its log, if that takes no longer than this. */
const QUICK_REPLAY_MS = 2000;
const REPORT_MS = { animated: 0, fast: 100, express: 500, replay: 200 };
/** While a scheduler holds the next event back. */
const WAITING_REPORT_MS = 1000;
/** For each millisecond spent on answering queries, a run goes on this long before it gives cause for more. */
const RUNNING_PER_ANSWERING = { animated: 0, fast: 2, express: 40, replay: 0 };

type HitListener = (position: Position, hit: Hit) => void;
type Pace = keyof typeof REPORT_MS;
export type Asynchronous<T> = {
  [Name in keyof T]: T[Name] extends (...args: infer Args) => infer Result ? (...args: Args) => Promise<Result> : never;
};

export interface Opening {
  readonly script: Script;
  readonly settings: Settings;
  readonly position: Position;
}

/** A run under a user's control. Commands take their turns, and each ends a run that is going on. */
export class Session implements Asynchronous<Commands> {
  readonly journal = new Journal();
  take!: Take;
  settings: Settings;
  /** Milliseconds, since the last report. */
  spentAnswering = 0;
  /** Resolves when no replay is under way. */
  settled: Promise<unknown> = Promise.resolve();
  revision = 0;
  private readonly history: History;
  private queue: Promise<unknown> = Promise.resolve();
  private running = new AbortController();
  private replaying = new AbortController();
  private stops: Stops | undefined;
  private until: Until | undefined;
  private hit: Hit | undefined;
  private stepsBack = 0;
  private takes = 0;
  private runningMs = 0;

  constructor(
    private readonly prepared: PreparedRun,
    private readonly workingDirectory: string,
    private readonly opening: Opening,
    private readonly impurities: Impurities,
    private readonly onChange: (status: RunStatus) => void,
  ) {
    this.history = new History(opening.script);
    this.settings = opening.settings;
  }

  open(): Promise<void> {
    return this.inTurn(() => this.replayTo(this.opening.position));
  }

  step(): Promise<void> {
    return this.inTurn(() => this.goOn('fast', this.take.position + 1));
  }

  /** Resolves once the run has begun. */
  async run(mode: Mode, until: Until = {}): Promise<void> {
    if (until.event !== undefined && until.event <= this.take.position)
      throw refusal(`The run is at event #${this.take.position} already.`);
    if (this.take.canGoOn) new Stops(this.take.engine, [], until).close();
    void this.inTurn(async (signal) => {
      if (!this.take.canGoOn) return;
      [this.until, this.hit] = [until, undefined];
      this.placeStops();
      this.tell({ phase: 'running', mode });
      // The answer goes out first, since the very next event may never end.
      await nextTurn();
      await this.goOn(mode, until.event ?? Infinity, signal).finally(() => {
        this.until = undefined;
        this.placeStops();
      });
    }).catch((error: unknown) => this.failLater(error));
  }

  pause(): Promise<void> {
    this.abortReplay();
    return this.inTurn(() => {});
  }

  finish(): Promise<void> {
    return this.inTurn(() => (this.take.canGoOn ? this.take.finish() : undefined));
  }

  /** Steps that are asked for during a replay take one more replay in all. */
  stepBack(): Promise<void> {
    this.stepsBack++;
    return this.inTurn(() => {
      const [{ previous }, steps] = [statusOf(this.take, this.history), this.stepsBack];
      this.stepsBack = 0;
      return previous && steps > 0 ? this.replayTo(Math.max(1, previous + 1 - steps)) : undefined;
    });
  }

  runBack(): Promise<void> {
    return this.inTurn(async () => {
      const { previous } = statusOf(this.take, this.history);
      if (previous === undefined) return;
      let found: [Position, Hit] = [1, { reason: 'No breakpoint was met before.' }];
      if (!(await this.replayTo(previous, (position, hit) => (found = [position, hit])))) return;
      if (await this.replayTo(found[0])) this.hit = found[1];
    });
  }

  /** It takes the place of one that has not arrived yet. */
  goTo(position: Position): Promise<void> {
    const signal = this.abortReplay();
    return this.inTurn(async () => {
      const { take } = this;
      if (signal.aborted) return;
      if (position > take.position) await this.catchUp(position, take.position, signal);
      else if (position < take.position || !take.canGoOn) await this.replayTo(position);
    });
  }

  replay(): Promise<void> {
    return this.inTurn(() => this.replayTo(this.take.position));
  }

  answer(typed: string, forAllIndexes: boolean): Promise<void> {
    return this.inTurn(async () => {
      const { asked, position } = this.take;
      if (!asked) return;
      const text = typed === '' && asked.containsValue() ? '' : asExpression(asked, typed);
      const fault = text === '' && asked.containsValue() ? undefined : faultOf(asked, text);
      if (fault) throw refusal(fault);
      this.history.addAnswer(forAllIndexes ? withAllIndexes(asked.getFullPath()) : asked.getFullPath(), text);
      await this.replayTo(Math.max(1, position));
    });
  }

  edit(target: Ref, text: string): Promise<void> {
    return this.inTurn(async () => {
      const { take } = this;
      const { position } = take;
      if (!take.canGoOn) throw refusal('The run has ended. Step back to change it.');
      const change = take.inspector.changeOf(target, text);
      try {
        take.report(true);
        take.apply(change);
      } catch (error) {
        await this.replayTo(position);
        throw error;
      }
      this.history.addEdit({ position, target, text, path: change.path, before: change.before });
    });
  }

  undoEdit(index: number): Promise<void> {
    return this.inTurn(async () => {
      const edit = this.history.script.edits.at(index);
      if (!edit) return;
      this.history.removeEdit(index);
      if (edit.position > this.take.position) return;
      this.journal.keepBefore(edit.position);
      await this.replayTo(this.take.position);
    });
  }

  /** Leaves a run going. */
  async logEvents(isOn: boolean): Promise<void> {
    await this.settled;
    const { take } = this;
    if (!take.canGoOn) throw refusal('The run has ended. Step back to log its events.');
    take.output.logEvents(take.engine, isOn);
    this.history.switchEventLog(take.position, isOn);
    if (!this.until) this.tell();
  }

  async snapshot(): Promise<string> {
    await this.settled;
    const { engine, position } = this.take;
    const path = outputPath(engine.setup.config, 'snapshot-file').replace(/(\.sna)?$/, `-event-${position}.sna`);
    writeAtomically(
      path,
      looking(engine, () => snapshotText(engine, undefined, `before event #${position}`)),
    );
    return path;
  }

  /** Leaves a run going. */
  async configure(settings: Settings): Promise<void> {
    this.settings = settings;
    await this.settled;
    if (this.take.engine.network.root?.runtime) this.take.charts.show(this.settings.charts);
    if (this.until) this.placeStops();
    else this.tell();
  }

  /** For an error outside all events, as from a timer of the model. */
  failLater(error: unknown): void {
    const { engine } = this.take;
    this.take.fail(error, `outside any event, before event #${engine.eventNumber}, t=${engine.now}`);
    void this.inTurn(() => this.take.close());
  }

  private inTurn(work: (signal: AbortSignal) => unknown): Promise<void> {
    this.running.abort();
    const { signal } = (this.running = new AbortController());
    const done = this.queue.then(async () => {
      try {
        await work(signal);
      } finally {
        if (this.take) this.tell();
      }
    });
    this.queue = done.catch(() => {});
    return done;
  }

  /** Gives the signal for the replays to come. */
  private abortReplay(): AbortSignal {
    this.stepsBack = 0;
    this.replaying.abort();
    return (this.replaying = new AbortController()).signal;
  }

  private placeStops(): void {
    this.stops?.close();
    this.stops = this.until && new Stops(this.take.engine, this.settings.breakpoints, this.until);
  }

  private async goOn(mode: Mode, limit: Position, signal = this.running.signal): Promise<void> {
    const { take } = this;
    const { scheduler } = take.engine.plugins;
    if (!take.canGoOn) return;
    if (scheduler) take.engine.plugins.call(scheduler, () => scheduler.executionResumed());
    take.report(mode !== 'express');
    await this.drive(mode, limit, signal);
    await this.conclude();
    const isWorthReplaying = mode === 'express' && !scheduler && this.runningMs < QUICK_REPLAY_MS;
    if (take.failure && isWorthReplaying && !this.impurities.first(this.prepared.code))
      await this.replayTo(take.position);
  }

  private async conclude(): Promise<void> {
    const { take } = this;
    if (take.failure || take.asked) await take.close();
    else if (take.engine.endReason && !take.ending) await take.finish();
  }

  /** Gives whether it got there. `onHit` hears of each breakpoint on the way. */
  private async replayTo(target: Position, onHit?: HitListener): Promise<boolean> {
    const replay = this.retake(target, onHit);
    this.settled = replay.catch(() => {});
    await replay;
    return this.take.position === target;
  }

  private async retake(target: Position, onHit?: HitListener): Promise<void> {
    const { prepared, history, journal } = this;
    const { signal } = this.replaying;
    const earlier = this.take as Take | undefined;
    const loggedFrom = target > LOGGED_IN_REPLAY ? target - LOGGED_IN_REPLAY : 0;
    await earlier?.close();
    if (earlier && history.script.eventLogSwitches.length > 0)
      history.switchEventLog(target, earlier.output.isLoggingEvents);
    history.rewind();
    journal.keepBefore(loggedFrom);
    [this.hit, this.runningMs] = [undefined, 0];
    const code = earlier ? this.impurities.whileLoading(() => prepared.code.reloaded()) : prepared.code;
    const take = (this.take = new Take({ ...prepared, code }, this.workingDirectory, history, journal, loggedFrom));
    if (earlier && !earlier.asked) this.takes++;
    for (const warning of prepared.warnings) take.write('warning', formatDiagnostic(warning));
    await take.begin(this.settings.charts);
    const stops = (this.stops = onHit && take.canGoOn ? new Stops(take.engine, this.settings.breakpoints) : undefined);
    const first = stops?.check();
    if (first) onHit!(take.position, first);
    await this.catchUp(target, loggedFrom, signal, onHit).finally(() => this.placeStops());
    take.quietBefore = 0;
  }

  /** Runs at full speed, and logs only the last events, from `earliest` at the soonest. */
  private async catchUp(target: Position, earliest: Position, signal: AbortSignal, onHit?: HitListener): Promise<void> {
    const { take } = this;
    const loggedFrom = Math.max(earliest, target - LOGGED_IN_REPLAY);
    for (const limit of [loggedFrom, target]) {
      if (take.position >= limit || signal.aborted) continue;
      take.report(limit === target);
      await this.drive('replay', limit, signal, target, onHit);
    }
    if (signal.aborted) this.journal.keepBefore(take.position);
    await this.conclude();
  }

  private async drive(
    pace: Pace,
    limit: Position,
    signal: AbortSignal,
    target?: Position,
    onHit?: HitListener,
  ): Promise<void> {
    const { take } = this;
    const scheduler = pace === 'replay' ? undefined : take.engine.plugins.scheduler;
    const mayGoOn = (): boolean => take.canGoOn && take.position < limit && !this.hit;
    let told = { at: performance.now(), position: take.position };
    let batch = 1;
    this.hit = undefined;
    // A step that is followed at once by another command is still taken.
    do {
      const start = performance.now();
      let [now, waitMs] = [start, 0];
      while (mayGoOn() && now < start + SLICE_MS) {
        try {
          waitMs = scheduler ? waitForNextEvent(take.engine, scheduler) : 0;
        } catch (error) {
          take.fail(error);
        }
        if (waitMs > 0 || take.failure) break;
        const hit = take.advance(Math.min(batch, limit - take.position), this.stops);
        if (hit && onHit) onHit(take.position, hit);
        else this.hit = hit;
        const before = now;
        now = performance.now();
        if (pace === 'animated') break;
        if (!scheduler) batch = nextBatch(batch, now - before);
      }
      this.runningMs += now - start;
      if (!mayGoOn()) return;
      const isDue = now - told.at >= Math.max(REPORT_MS[pace], RUNNING_PER_ANSWERING[pace] * this.spentAnswering);
      if (isDue && (take.position > told.position || now - told.at > WAITING_REPORT_MS)) {
        const eventsPerSecond = (1000 * (take.position - told.position)) / (now - told.at || 1);
        this.tell(
          pace === 'replay' ? { phase: 'replaying', target } : { phase: 'running', mode: pace, eventsPerSecond },
        );
        told = { at: now, position: take.position };
      }
      if (pace === 'animated' && waitMs === 0)
        await delay(this.settings.eventMs, undefined, { signal }).catch(() => {});
      else await rest(scheduler, waitMs);
    } while (!signal.aborted);
  }

  private tell(going?: Pick<RunStatus, 'phase' | 'mode' | 'target' | 'eventsPerSecond'>): void {
    const { take, hit } = this;
    if (going?.phase !== 'replaying') this.revision++;
    this.spentAnswering = 0;
    try {
      if (take.canGoOn) take.output.eventlog?.flushAndWait();
    } catch (error) {
      take.fail(error);
    }
    const status = statusOf(take, this.history);
    const { revision } = this;
    this.onChange({ ...status, ...(take.canGoOn && hit), ...going, revision, divergence: this.divergence() });
  }

  private divergence(): RunStatus['divergence'] {
    const { divergence, omission, engine } = this.take;
    if (omission && !divergence) return { message: omission, isCertain: true };
    if (this.takes === 0) return undefined;
    const cause = this.impurities.first(this.prepared.code);
    if (!divergence) {
      const message = `${cause?.message} The replay has had the same events so far, but values may differ.`;
      return cause && { ...cause, message, isCertain: false };
    }
    const guess = engine.plugins.scheduler
      ? 'Events from outside cannot be replayed.'
      : 'Look for a file or a global variable that the model reads, or for a change of state in code that only logs.';
    return { message: `${divergence} ${cause?.message ?? guess}`, place: cause?.place, isCertain: true };
  }
}
