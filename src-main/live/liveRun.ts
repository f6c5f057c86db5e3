import { type InputError, refusal } from '../../src-kernel/lang/diagnostic.ts';
import type { RunRequest } from '../../src-kernel/runner/protocol.ts';
import type { Commands, Failure, LiveStatus, Position, Queries, RunStatus, Settings, Stall } from '../contract/live.ts';
import type { Guard } from '../runs/process/guard.ts';
import { LiveProcess } from './liveProcess.ts';

/** A model that keeps its process busy for this long is said to stall. */
const PATIENCE_MS = 2000;
/** Longer, since a process in which nothing can break in on the model may only be short of a processor. */
const SILENCE_MS = 5000;

const beforeStart: RunStatus = {
  phase: 'starting',
  revision: 0,
  position: 0,
  furthest: 0,
  time: '0',
  fingerprint: '0000-0000',
  scheduled: 0,
  messagesCreated: 0,
  script: { answers: {}, edits: [], eventLogSwitches: [] },
  isLoggingEvents: false,
  resultFiles: [],
  lacksLog: false,
};

/** A live run as the IDE knows it. It keeps the user's script, so it outlives a process that dies or has to be killed. */
export class LiveRun {
  status: LiveStatus;
  private process!: LiveProcess;
  private opened: Promise<unknown> = Promise.resolve();
  private stalledSince: number | undefined;
  private readonly timer = setInterval(() => this.checkSilence(), 1000);

  constructor(
    private readonly guard: Guard,
    readonly request: RunRequest,
    public settings: Settings,
    session: number,
    private readonly onChange: (status: LiveStatus) => void,
  ) {
    this.status = { ...beforeStart, session, config: request.config, runNumber: request.runNumber };
    this.launch(1);
  }

  async call(name: keyof Commands | keyof Queries, args: unknown[]): Promise<unknown> {
    await this.opened;
    if (!this.process.isAlive) throw refusal('The process of the run has ended.');
    return this.process.call(name, args);
  }

  async configure(settings: Settings): Promise<void> {
    this.settings = settings;
    await this.opened;
    if (this.process.isAlive) await this.process.call('configure', [settings]);
  }

  /** Without a position, one step back. */
  async goBack(position?: Position): Promise<void> {
    if (this.process.isAlive) return void (await this.call(position ? 'goTo' : 'stepBack', [position]));
    const target = position ?? this.status.previous;
    if (target) this.launch(target);
    await this.opened;
  }

  async interrupt(): Promise<void> {
    const { stall } = this.status;
    if (!stall) return;
    const { position, place, message: where } = stall;
    void this.process.kill();
    const message = `The model was stopped ${where}.`;
    if (position === undefined) return this.lose({ diagnostics: [{ severity: 'error', message, place }], frames: [] });
    this.launch(position, { message: `${message} This is the state before that event.`, place });
    await this.opened;
  }

  close(): Promise<void> {
    clearInterval(this.timer);
    return this.process.kill();
  }

  private launch(position: Position, interruption?: LiveStatus['interruption']): void {
    const { session, config, runNumber, script, revision: earlierRevisions } = this.status;
    const process = (this.process = new LiveProcess(this.guard, this.request.workingDirectory, {
      changed: (status) => {
        const { phase, revision } = status;
        if (phase !== 'replaying' && status.position !== position) interruption = undefined;
        this.stalledSince = undefined;
        this.show({ ...status, revision: earlierRevisions + revision, session, config, runNumber, interruption });
      },
      stalled: (stall) => this.noteStall(stall, 1000),
      answered: () => {
        this.stalledSince = undefined;
        if (this.status.stall) this.show({ ...this.status, stall: undefined });
      },
      died: (reason) => {
        const message = `The process of the run has ended. ${reason}`;
        this.lose({ diagnostics: [{ severity: 'error', message }], frames: [] });
      },
    }));
    this.stalledSince = undefined;
    this.show({ ...this.status, phase: 'starting', failure: undefined, stall: undefined });
    this.opened = process.open(this.request, { script, settings: this.settings, position }).catch((error: unknown) => {
      if (!process.isAlive) return;
      void process.kill();
      this.lose({ diagnostics: (error as InputError).diagnostics, frames: [] });
    });
  }

  /** The position that it last told of is one to go back to. */
  private lose(failure: Failure): void {
    const { position, revision } = this.status;
    const ended = { phase: 'failed', mode: undefined, next: undefined, stall: undefined, reason: undefined } as const;
    this.show({ ...this.status, ...ended, failure, previous: position || undefined, revision: revision + 1 });
  }

  private noteStall(stall: Stall, soFarMs: number): void {
    const now = performance.now();
    this.stalledSince ??= now - soFarMs;
    const lastedMs = now - this.stalledSince;
    if (lastedMs >= PATIENCE_MS)
      this.show({ ...this.status, stall: { ...stall, seconds: Math.round(lastedMs / 1000) } });
  }

  private checkSilence(): void {
    const { silentMs } = this.process;
    if (silentMs < SILENCE_MS || this.status.phase === 'starting') return;
    this.noteStall(this.status.stall ?? { message: 'while it waited for the system' }, silentMs);
  }

  private show(status: LiveStatus): void {
    this.status = status;
    this.onChange(status);
  }
}
