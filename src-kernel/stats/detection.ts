import { copyOf } from './copy.ts';
import type { Statistic } from './statistic.ts';

/** Watches the observations of a statistic for some condition. */
abstract class Detection {
  private host: Statistic | undefined = undefined;
  private onDetected: ((detection: Detection) => void) | undefined = undefined;

  constructor(private readonly name = '') {}

  getName(): string {
    return this.name;
  }

  abstract collect(value: number): void;
  abstract detected(): boolean;
  /** Forgets the observations so far. */
  abstract reset(): void;
  /** Observations count from `start` until `stop`. */
  abstract start(): void;
  abstract stop(): void;

  /** `callback` is called after every observation at which the condition holds, until it calls `stop`. */
  setPostDetectFunction(callback: (detection: this) => void): void {
    this.onDetected = callback as (detection: Detection) => void;
  }

  setHostObject(host: Statistic): void {
    this.host = host;
  }

  getHostObject(): Statistic | undefined {
    return this.host;
  }

  dup(): this {
    return copyOf(this);
  }

  /** `collect` calls this when the condition holds. */
  protected announce(): void {
    this.onDetected?.(this);
  }
}

/** Decides when the initial transient is over. */
export abstract class TransientDetection extends Detection {}

/** Decides when a result is accurate enough. */
export abstract class AccuracyDetection extends Detection {}
