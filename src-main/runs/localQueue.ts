import type { Queue, QueuedJob, QueueListener } from './job.ts';
import { stopped } from './process/run.ts';
import type { Attempt, Workshop } from './workshop.ts';

/** Does runs on this machine, `width` at a time. Each partition of a parallel run counts as one. */
export class LocalQueue implements Queue {
  private readonly waiting = new Map<string, QueuedJob>();
  private readonly active = new Map<string, Attempt>();
  private busySlots = 0;
  private isPaused = false;

  constructor(
    private readonly workshop: Workshop,
    readonly width: number,
    private readonly listener: QueueListener,
  ) {}

  add(jobs: readonly QueuedJob[]): void {
    for (const job of jobs) this.waiting.set(job.key, job);
    this.fill();
  }

  stop(keys: readonly string[]): void {
    for (const key of keys) {
      if (this.waiting.delete(key)) this.listener.ended(key, stopped);
      else this.active.get(key)?.stop();
    }
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    this.fill();
  }

  async close(): Promise<void> {
    this.stop([...this.waiting.keys(), ...this.active.keys()]);
    await Promise.all([...this.active.values()].map(({ ended }) => ended));
    await this.workshop.close();
  }

  private fill(): void {
    if (this.isPaused) return;
    for (const job of this.waiting.values()) {
      if (this.busySlots > 0 && this.busySlots + (job.partitions ?? 1) > this.width) break;
      this.waiting.delete(job.key);
      this.begin(job);
    }
    this.workshop.expect(this.waiting.size, this.width);
  }

  private begin(job: QueuedJob): void {
    const { key, partitions = 1 } = job;
    this.busySlots += partitions;
    this.listener.started(key);
    const attempt = this.workshop.attempt(job, (progress) => this.listener.progress(key, progress));
    this.active.set(key, attempt);
    // The next run need not wait for this one's files to reach the disk.
    void attempt.exited.then(() => {
      this.busySlots -= partitions;
      this.fill();
    });
    void attempt.ended.then((ending) => {
      this.active.delete(key);
      this.listener.ended(key, ending);
    });
  }
}
