import type { ChildProcess } from 'node:child_process';
import { formatDuration } from '../../contract/runsStatus.ts';
import { signalChild } from './guard.ts';
import { explainWriteFault, failure, type Limits, type RunEnding, stopped } from './run.ts';

const STOP_GRACE_MS = 5000;
const MEMORY_POLL_MS = 250;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const KEPT_ERROR_TEXT = 16_384;

/** A run's process: holds it to its limits, and explains its end when it could not do so itself. */
export class Supervised {
  /** Resolves when the process has ended and all its output has been read. */
  readonly closed: Promise<void>;
  private readonly timers = new Set<NodeJS.Timeout>();
  private isClosed = false;
  private errorText = '';
  /** Set when the end was our doing, or when the process never began. */
  private imposed?: RunEnding;

  constructor(readonly child: ChildProcess) {
    child.stdout?.setEncoding('utf8');
    child.stderr?.setEncoding('utf8');
    this.closed = new Promise<void>((resolve) => {
      child.once('close', () => resolve());
      child.on('error', (error: NodeJS.ErrnoException) => {
        if (child.pid !== undefined) return;
        this.imposed = failure(`${child.spawnfile} could not be started: ${error.code}.`);
        resolve();
      });
      // A process that left the group may hold the pipes open for ever.
      child.once('exit', () => this.after(STOP_GRACE_MS, () => child.stdio.forEach((pipe) => pipe?.destroy())));
    }).then(() => {
      this.isClosed = true;
      this.timers.forEach(clearTimeout);
    });
  }

  get isAlive(): boolean {
    return this.child.pid !== undefined && this.child.exitCode === null && this.child.signalCode === null;
  }

  /** Call it when the run begins, which may be long after the process did. */
  watch({ timeLimitSeconds, memoryLimitMiB }: Limits): void {
    this.child.stderr?.on('data', (text: string) => (this.errorText = (this.errorText + text).slice(-KEPT_ERROR_TEXT)));
    if (timeLimitSeconds) {
      const reason = `It ran past its time limit of ${formatDuration(timeLimitSeconds)}.`;
      this.after(Math.min(timeLimitSeconds * 1000, LONGEST_TIMER_MS), () => this.kill(failure(reason)));
    }
    if (memoryLimitMiB) this.watchMemory(memoryLimitMiB);
  }

  /** `ask` tells the process to end by itself. */
  stop(ask: () => void): void {
    if (!this.isAlive || this.imposed) return;
    this.imposed = stopped;
    ask();
    this.after(STOP_GRACE_MS, () => this.kill(stopped));
  }

  /** `told` is what the process said about its own end, if it got that far. */
  ending(told: RunEnding | undefined): RunEnding {
    if (told?.status === 'finished') return told;
    if (this.imposed) return { ...told, ...this.imposed };
    if (told?.status === 'stopped') return { ...told, ...failure('A signal from outside the batch interrupted it.') };
    return told ? { ...told, reason: explainWriteFault(told.reason) ?? told.reason } : failure(this.causeOfDeath());
  }

  private causeOfDeath(): string {
    const { exitCode, signalCode } = this.child;
    const lastWords = `${this.errorText}\n${signalCode}`;
    if (/out of memory|allocation failed|bad_alloc/i.test(lastWords)) return 'It ran out of memory.';
    const writeFault = explainWriteFault(lastWords);
    if (writeFault) return writeFault;
    if (signalCode === 'SIGKILL') return 'It was killed by SIGKILL, from a user or from a system short of memory.';
    if (signalCode) return `It was killed by ${signalCode}.`;
    const lines = this.errorText.trim().split(/\r?\n/);
    const clue = (lines.findLast((line) => /^\S*error\b/i.test(line)) ?? lines.at(-1)!).slice(0, 300);
    return `It exited with code ${exitCode} before the run was complete${clue ? `: ${clue}` : '.'}`;
  }

  private kill(ending: RunEnding): void {
    if (!this.isAlive) return;
    this.imposed ??= ending;
    signalChild(this.child, 'SIGKILL');
  }

  private watchMemory(limitMiB: number): void {
    this.after(MEMORY_POLL_MS, async () => {
      if (!this.isAlive) return;
      if ((await residentBytes(this.child.pid!)) <= limitMiB * 2 ** 20) return this.watchMemory(limitMiB);
      this.kill(failure(`It ran out of memory: its limit is ${limitMiB} MiB.`));
    });
  }

  private after(milliseconds: number, action: () => unknown): void {
    if (this.isClosed) return;
    const timer = setTimeout(() => {
      this.timers.delete(timer);
      action();
    }, milliseconds);
    this.timers.add(timer);
  }
}

/** Descendants count, since a simulation is often started by a script. */
async function residentBytes(pid: number): Promise<number> {
  const [{ default: pidtree }, { default: pidusage }] = await Promise.all([import('pidtree'), import('pidusage')]);
  // Any of the processes may end while it is being measured.
  const family = await pidtree(pid, { root: true }).catch(() => [pid]);
  const usages = await Promise.all(family.map((member) => pidusage(member).catch(() => undefined)));
  pidusage.clear();
  return usages.reduce((sum, usage) => sum + (usage?.memory ?? 0), 0);
}
