import type { Engine } from '../sim/engine.ts';
import type { RunProgress } from './protocol.ts';

export const NO_PROGRESS: RunProgress = { events: 0, simTime: '0', elapsedSeconds: 0, eventsPerSecond: 0 };

/** Measures a run from its first event on. The speed is that since the reading before. */
export class Speedometer {
  private readonly start = performance.now();
  private last = { at: this.start, events: 0 };

  constructor(
    private readonly engine: Engine,
    private readonly cpuTimeLimit: number | undefined,
  ) {}

  get elapsedSeconds(): number {
    return (performance.now() - this.start) / 1000;
  }

  read({ overall = false } = {}): RunProgress {
    const { now, eventNumber, timeLimit } = this.engine;
    const [at, events] = [performance.now(), Math.max(eventNumber - 1, 0)];
    const since = overall ? { at: this.start, events: 0 } : this.last;
    const { elapsedSeconds } = this;
    const shares = [timeLimit && now.dividedBy(timeLimit), this.cpuTimeLimit && elapsedSeconds / this.cpuTimeLimit];
    const known = shares.filter((share) => share !== undefined);
    this.last = { at, events };
    return {
      events,
      simTime: now.toString(),
      elapsedSeconds,
      eventsPerSecond: at > since.at ? (1000 * (events - since.events)) / (at - since.at) : 0,
      fraction: known.length > 0 ? Math.min(1, Math.max(...known)) : undefined,
    };
  }
}

/** Starts as Cmdenv's status line does, which launch scripts parse. */
export function statusLine({ events, simTime, elapsedSeconds, fraction }: RunProgress): string {
  const line = `** Event #${events + 1}   T=${simTime}   Elapsed: ${elapsedSeconds.toFixed(3)}s (${clock(elapsedSeconds)})`;
  if (fraction === undefined) return line;
  const left = fraction > 0 && fraction < 1 ? `, ${clock(elapsedSeconds / fraction - elapsedSeconds)} left` : '';
  return `${line}  ${Math.floor(100 * fraction)}% completed${left}`;
}

function clock(seconds: number): string {
  const whole = Math.round(seconds);
  const twoDigits = (n: number): string => `${n}`.padStart(2, '0');
  const minutes = Math.floor(whole / 60);
  return minutes < 60
    ? `${minutes}m ${twoDigits(whole % 60)}s`
    : `${Math.floor(minutes / 60)}h ${twoDigits(minutes % 60)}m`;
}
