/** A project whose timer records a sample at each of its events. It keeps no event log. */
export const ticker = (timeLimit) => ({
  'Ticks.ned': 'simple Ticker {}\nnetwork Ticks { submodules: ticker: Ticker; }\n',
  'Ticker.ts': `import { Message, OutVector, SimpleModule, uniform } from 'simwright';

export class Ticker extends SimpleModule {
  private pauses = new OutVector('pause');

  override initialize(): void {
    this.scheduleAfter(1, new Message('tick'));
  }

  override handleMessage(tick: Message): void {
    const pause = uniform(1, 2);
    this.pauses.record(pause);
    this.scheduleAfter(pause, tick);
  }
}
`,
  'omnetpp.ini': `[General]\nnetwork = Ticks\nsim-time-limit = ${timeLimit}\n`,
});
