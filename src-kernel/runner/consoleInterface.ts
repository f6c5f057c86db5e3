import { readOption } from '../lang/ini/options.ts';
import { drive } from '../plugins/drive.ts';
import type { EndReason, Engine } from '../sim/engine.ts';
import { ConsoleObserver, messageCounts } from './consoleObserver.ts';
import type { RunFrontEnd } from './frontEnd.ts';
import { limitNursery } from './nursery.ts';
import { type ClockLimit, partitionLines, REPORT_MS, type Speedometer, statusLine } from './progress.ts';

export type Ending = EndReason | ClockLimit | 'stopped';

/** The user interface that OMNeT++ calls Cmdenv. Make it before the network is built. */
export class ConsoleInterface {
  private readonly isExpress: boolean;
  private readonly observer: ConsoleObserver;

  constructor(
    private readonly engine: Engine,
    private readonly frontEnd: RunFrontEnd,
  ) {
    const { config } = engine.setup;
    this.isExpress = readOption(config, 'cmdenv-express-mode');
    this.observer = new ConsoleObserver(engine, frontEnd.print);
    const { output } = frontEnd;
    if (output)
      output.isBuffering = !(this.isExpress || readOption(config, 'cmdenv-autoflush') || process.stdout.isTTY);
    if (!this.isExpress) engine.addObserver(this.observer);
  }

  /** `onReport` is called a few times a second. */
  async run(speedometer: Speedometer, stop: AbortSignal, onReport: () => void): Promise<Ending> {
    const { engine, frontEnd } = this;
    const statusMs = 1000 * readOption(engine.setup.config, 'cmdenv-status-frequency').seconds;
    let lastReport = speedometer.mark();
    let lastStatus = lastReport;
    let nextReport = 0;
    const ending = await drive<Ending>(engine, () => {
      frontEnd.goingOn?.();
      limitNursery();
      frontEnd.output?.flush();
      const now = performance.now();
      if (now >= nextReport) {
        frontEnd.progress?.(speedometer.read(lastReport));
        lastReport = speedometer.mark();
        nextReport = now + REPORT_MS;
        onReport();
      }
      if (this.isExpress && now >= lastStatus.at + statusMs) {
        this.printStatus(speedometer, lastStatus);
        lastStatus = speedometer.mark();
      }
      return stop.aborted ? 'stopped' : speedometer.reachedLimit();
    });
    if (this.isExpress) {
      this.printStatus(speedometer);
      // What finish() logs is shown in both modes.
      engine.addObserver(this.observer);
    }
    return ending;
  }

  private printStatus(speedometer: Speedometer, since?: ReturnType<Speedometer['mark']>): void {
    const { print, isSupervised } = this.frontEnd;
    if (isSupervised) return;
    const progress = speedometer.read(since);
    for (const line of [statusLine(progress), ...partitionLines(progress)]) print(line);
    if (!readOption(this.engine.setup.config, 'cmdenv-performance-display')) return;
    print(speedometer.speedLine(since));
    print(messageCounts(this.engine));
  }
}
