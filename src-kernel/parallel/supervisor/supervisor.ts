import { type Diagnostic, errorAt, formatDiagnostic, warningAt } from '../../lang/diagnostic.ts';
import type { Configuration } from '../../lang/ini/configuration.ts';
import { readOption } from '../../lang/ini/options.ts';
import { partitionCount } from '../../lang/ini/partitions.ts';
import type { RunProgress } from '../../lang/progress.ts';
import type { RunFrontEnd, RunInHand } from '../../runner/frontEnd.ts';
import { partitionLines, REPORT_MS, runHeading, statusLine } from '../../runner/progress.ts';
import { plainRequest, type RunRequest } from '../../runner/protocol.ts';
import type { RunResult, Verdict } from '../../runner/run.ts';
import { isPeerFailure } from '../errors.ts';
import { PartitionProcess } from './partitionProcess.ts';
import { watchOver } from './watchdog.ts';

/** After one partition has failed, the others have this long to close their files. */
const GRACE_MS = 3000;

/** Does a parallel run on this machine: starts its partitions, reports on them as one, and leaves none behind. */
export class Supervisor implements RunInHand {
  private readonly count: number;
  private partitions: readonly PartitionProcess[] = [];
  private readonly warned = new Set<string>();
  private strayError: Diagnostic | undefined;

  /** Throws `InputError`. */
  constructor(
    private readonly request: RunRequest,
    private readonly config: Configuration,
    private readonly frontEnd: RunFrontEnd,
  ) {
    this.count = partitionCount(config);
    frontEnd.output?.redirect(readOption(config, 'cmdenv-output-file') || undefined);
  }

  async perform(): Promise<RunResult> {
    const { frontEnd, config } = this;
    frontEnd.print(runHeading(config));
    if (frontEnd.debugger)
      this.warn(warningAt(undefined, 'The debugger does not reach the partitions. Start each by hand, with -p.'));
    this.partitions = Array.from({ length: this.count }, (_, index) => this.startPartition(index));
    const endWatch = watchOver(this.partitions.flatMap(({ pid }) => pid ?? []));
    const stop = (): void => this.partitions.forEach((partition) => partition.stop());
    if (frontEnd.stop.aborted) stop();
    frontEnd.stop.addEventListener('abort', stop);
    frontEnd.goingOn?.();
    const statusMs = Math.max(REPORT_MS, 1000 * readOption(config, 'cmdenv-status-frequency').seconds);
    const timers = [
      setInterval(() => this.report(), REPORT_MS),
      setInterval(() => this.printStatus(), Math.min(statusMs, 2 ** 31 - 1)),
    ];
    await Promise.all(
      this.partitions.map(async (partition) => {
        await partition.closed;
        if ((partition.outcome?.status ?? 'failed') === 'failed') timers.push(setTimeout(() => this.kill(), GRACE_MS));
      }),
    );
    endWatch();
    timers.forEach(clearTimeout);
    frontEnd.stop.removeEventListener('abort', stop);
    const outcomes = this.partitions.flatMap(({ outcome }) => outcome ?? []);
    const result = {
      ...(this.failure() ?? this.success()),
      progress: this.progress(),
      fingerprint: outcomes.flatMap(({ fingerprint }) => fingerprint ?? []).join(' ') || undefined,
      outputFiles: outcomes.flatMap(({ outputFiles }) => outputFiles),
      inputFiles: [...new Set(outcomes.flatMap(({ inputFiles }) => inputFiles))],
    };
    frontEnd.output?.flush();
    return result;
  }

  failLater(error: unknown): void {
    this.strayError ??= errorAt(undefined, error instanceof Error ? error.message : String(error));
    this.kill();
  }

  abandon(error: Error): readonly Diagnostic[] {
    this.frontEnd.current = undefined;
    this.kill();
    return [errorAt(undefined, error.message)];
  }

  private startPartition(index: number): PartitionProcess {
    const { count, frontEnd } = this;
    const place = { index, count, startedBy: 'supervisor', supervisor: process.pid } as const;
    return new PartitionProcess(
      index,
      { ...plainRequest(this.request), place },
      {
        output: (text) => text !== '' && frontEnd.print(text.slice(0, -1)),
        warning: (warning) => this.warn(warning),
      },
    );
  }

  private kill(): void {
    for (const partition of this.partitions) partition.kill();
  }

  private warn(warning: Diagnostic): void {
    const text = formatDiagnostic(warning);
    if (!this.warned.has(text)) this.frontEnd.warn(warning);
    this.warned.add(text);
  }

  /** The run has come as far as its slowest partition. */
  private progress(): RunProgress {
    const all = this.partitions.map(({ progress }) => progress);
    const slowest = all.reduce((a, b) => (Number(b.simTime) < Number(a.simTime) ? b : a));
    return {
      ...slowest,
      events: all.reduce((sum, { events }) => sum + events, 0),
      eventsPerSecond: all.reduce((sum, { eventsPerSecond }) => sum + eventsPerSecond, 0),
      partitions: all.flatMap(({ partitions }) => partitions ?? []),
    };
  }

  private report(): void {
    this.frontEnd.progress?.(this.progress());
    this.frontEnd.output?.flush();
  }

  private printStatus(): void {
    const progress = this.progress();
    if (progress.partitions!.length === 0 || !readOption(this.config, 'cmdenv-express-mode')) return;
    for (const line of [statusLine(progress), ...partitionLines(progress)]) this.frontEnd.print(line);
  }

  private success(): Verdict {
    const outcomes = this.partitions.map(({ outcome }) => outcome!);
    const { status, reason: own } = outcomes.find((outcome) => outcome.status === 'stopped') ?? outcomes[0];
    const { events, simTime } = this.progress();
    const reason = own.replace(/#\d+, t=.*/, `#${events + 1}, t=${simTime}.`);
    this.printStatus();
    this.frontEnd.print(reason);
    return { status, reason, diagnostics: [], frames: [] };
  }

  /** The first cause, and not what the other partitions made of it. */
  private failure(): Verdict | undefined {
    const failed = this.partitions.filter(({ outcome }) => outcome?.status === 'failed');
    const cause = failed.find(({ outcome }) => !isPeerFailure(outcome!.reason));
    const dead = this.partitions.find(({ death }) => death);
    const death = dead && errorAt(undefined, `Partition ${dead.index} ${dead.death}`);
    const own = this.strayError ?? (cause ? undefined : death);
    const diagnostics = own ? [own] : (cause ?? failed.at(0))?.outcome!.diagnostics;
    return (
      diagnostics && { status: 'failed', reason: diagnostics[0].message, diagnostics, frames: cause?.frames ?? [] }
    );
  }
}
