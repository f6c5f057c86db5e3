import type { Configuration } from '../lang/ini/configuration.ts';
import { readOption } from '../lang/ini/options.ts';
import { type RunProgress, waitingShare } from '../lang/progress.ts';
import type { Engine } from '../sim/engine.ts';

export const REPORT_MS = 200;
export const NO_PROGRESS: RunProgress = { events: 0, simTime: '0', elapsedSeconds: 0, eventsPerSecond: 0 };

export type ClockLimit = 'cpu-time-limit' | 'real-time-limit';

interface Mark {
  readonly at: number;
  readonly events: number;
  readonly simSeconds: number;
}

/** Measures a run from its first event on. */
export class Speedometer {
  private readonly start: Mark;
  private readonly startCpu = process.cpuUsage();
  private readonly cpuLimit: number | undefined;
  private readonly wallLimit: number | undefined;

  constructor(private readonly engine: Engine) {
    this.start = this.mark();
    this.cpuLimit = readOption(engine.setup.config, 'cpu-time-limit')?.seconds || undefined;
    this.wallLimit = readOption(engine.setup.config, 'real-time-limit')?.seconds || undefined;
  }

  mark(): Mark {
    const { eventNumber, now } = this.engine;
    return { at: performance.now(), events: Math.max(eventNumber - 1, 0), simSeconds: now.dbl() };
  }

  reachedLimit(): ClockLimit | undefined {
    return this.cpuShare()! >= 1 ? 'cpu-time-limit' : this.wallShare()! >= 1 ? 'real-time-limit' : undefined;
  }

  /** The speed is the mean since `since`. */
  read(since = this.start): RunProgress {
    const { timeLimit, partition } = this.engine;
    const now = partition?.progress ?? this.engine.now;
    const { at, events } = this.mark();
    const shares = [timeLimit && now.dividedBy(timeLimit), this.cpuShare(), this.wallShare()];
    const known = shares.filter((share) => share !== undefined);
    const reached = {
      events,
      simTime: now.toString(),
      elapsedSeconds: (at - this.start.at) / 1000,
      fraction: known.length > 0 ? Math.min(1, Math.max(...known)) : undefined,
    };
    return {
      ...reached,
      eventsPerSecond: ratio(1000 * (events - since.events), at - since.at),
      ...(partition && {
        partitions: [{ ...reached, index: partition.index, waitingSeconds: partition.waitingSeconds }],
      }),
    };
  }

  speedLine(since = this.start): string {
    const mark = this.mark();
    const seconds = (mark.at - since.at) / 1000;
    const events = mark.events - since.events;
    const simSeconds = mark.simSeconds - since.simSeconds;
    const show = (a: number, b: number): number => Number(ratio(a, b).toPrecision(6));
    const perSecond = `ev/sec=${Math.round(ratio(events, seconds))}   simsec/sec=${show(simSeconds, seconds)}`;
    return `     Speed:     ${perSecond}   ev/simsec=${show(events, simSeconds)}`;
  }

  private cpuShare(): number | undefined {
    if (this.cpuLimit === undefined) return undefined;
    const { user, system } = process.cpuUsage(this.startCpu);
    return (user + system) / 1e6 / this.cpuLimit;
  }

  private wallShare(): number | undefined {
    return this.wallLimit && (performance.now() - this.start.at) / 1000 / this.wallLimit;
  }
}

function ratio(a: number, b: number): number {
  return b > 0 ? a / b : 0;
}

/** Starts as Cmdenv's status line does, which launch scripts parse. */
export function statusLine({ events, simTime, elapsedSeconds, fraction }: RunProgress): string {
  const line = `** Event #${events + 1}   T=${simTime}   Elapsed: ${elapsedSeconds.toFixed(3)}s (${clock(elapsedSeconds)})`;
  if (fraction === undefined) return line;
  const left = fraction > 0 && fraction < 1 ? `, ${clock(elapsedSeconds / fraction - elapsedSeconds)} left` : '';
  return `${line}  ${Math.floor(100 * fraction)}% completed${left}`;
}

export function partitionLines({ partitions = [] }: RunProgress): string[] {
  return partitions.map((partition) => {
    const { index, events, simTime, fraction, waitingSeconds } = partition;
    const done = fraction === undefined ? '' : `   ${Math.floor(100 * fraction)}% completed`;
    const waited = `waited ${waitingSeconds.toFixed(3)}s (${waitingShare(partition)}%)`;
    return `     Partition ${index}: ${events} events   T=${simTime}${done}   ${waited}`;
  });
}

export function runHeading({ configName, runNumber, variables }: Configuration): string {
  return `Configuration ${configName}, run #${runNumber}: ${variables.get('iterationvars2')}`;
}

function clock(seconds: number): string {
  const whole = Math.round(seconds);
  const twoDigits = (n: number): string => `${n}`.padStart(2, '0');
  const minutes = Math.floor(whole / 60);
  return minutes < 60
    ? `${minutes}m ${twoDigits(whole % 60)}s`
    : `${Math.floor(minutes / 60)}h ${twoDigits(minutes % 60)}m`;
}
