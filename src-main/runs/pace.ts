import { type Entry, secondsLeftOf } from './runTable.ts';

/** How far a batch has come with the runs that it queued, and how long the rest will take. */
export class Pace {
  private readonly startedAt = new Map<Entry, number>();
  private queued = 0;
  private ended = 0;
  private finished = 0;
  private secondsOfFinished = 0;

  add(count: number): void {
    this.queued += count;
  }

  start(entry: Entry): void {
    if (!this.startedAt.has(entry)) this.startedAt.set(entry, performance.now());
  }

  end(entry: Entry): void {
    this.ended++;
    // A run that failed early says little about the others.
    if (entry.state === 'finished') {
      this.finished++;
      this.secondsOfFinished += Math.max(this.secondsOf(entry), entry.progress?.elapsedSeconds ?? 0);
    }
    this.startedAt.delete(entry);
  }

  get fraction(): number {
    return this.queued > 0 ? (this.ended + this.sum((entry) => entry.progress?.fraction ?? 0)) / this.queued : 0;
  }

  secondsLeft(width: number): number | undefined {
    const hasPace = (entry: Entry): boolean => secondsLeftOf(entry.progress) !== undefined;
    const runsDone = this.finished + this.sum((entry) => (hasPace(entry) ? entry.progress!.fraction! : 0));
    const spent = this.secondsOfFinished + this.sum((entry) => (hasPace(entry) ? this.secondsOf(entry) : 0));
    const lanes = Math.min(width, this.queued - this.ended);
    if (runsDone === 0 || lanes === 0) return undefined;
    const slowest = Math.max(0, ...[...this.startedAt.keys()].map(({ progress }) => secondsLeftOf(progress) ?? 0));
    // Once every run that is left knows its own pace, the batch ends with the slowest of them.
    if (this.sum((entry) => Number(hasPace(entry))) === this.queued - this.ended) return slowest;
    return Math.max(slowest, ((spent / runsDone) * this.queued * (1 - this.fraction)) / lanes);
  }

  private secondsOf(entry: Entry): number {
    return (performance.now() - (this.startedAt.get(entry) ?? performance.now())) / 1000;
  }

  private sum(valueOf: (entry: Entry) => number): number {
    return [...this.startedAt.keys()].reduce((sum, entry) => sum + valueOf(entry), 0);
  }
}
