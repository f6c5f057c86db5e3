import type { NedType } from '../lang/ned/nedType.ts';
import { Engine } from '../sim/engine.ts';
import type { SimTime } from '../sim/time/simTime.ts';
import { isEarlier } from '../sim/time/ticks.ts';

interface Cost {
  events: number;
  milliseconds: number;
}

const HEADINGS = ['Module type', 'Events', 'Share', 'Seconds', 'Share', 'ns/event'];

/**
 * Times each event, and charges it to the type of the module that gets it. An observer would not do: with one, sending
 * takes its slow way, and the shares would be those of another program.
 */
export class ProfiledEngine extends Engine {
  private readonly costs = new Map<NedType, Cost>();
  private readonly stageMilliseconds = { building: 0, initializing: 0, finishing: 0 };

  override build(): void {
    this.timeStage('building', () => super.build());
  }

  override initialize(): void {
    this.timeStage('initializing', () => super.initialize());
  }

  override finish(): void {
    this.timeStage('finishing', () => super.finish());
  }

  /** Lines of text, with the dearest type first. */
  describeProfile(): string[] {
    const costs = [...this.costs].sort(([, a], [, b]) => b.milliseconds - a.milliseconds);
    const total = { events: 0, milliseconds: 0 };
    for (const [, { events, milliseconds }] of costs) {
      total.events += events;
      total.milliseconds += milliseconds;
    }
    const row = (name: string, { events, milliseconds }: Cost): string[] => [
      name,
      `${events}`,
      percent(events, total.events),
      seconds(milliseconds),
      percent(milliseconds, total.milliseconds),
      ((1e6 * milliseconds) / events).toFixed(0),
    ];
    const { building, initializing, finishing } = this.stageMilliseconds;
    const stages = { building, initializing, events: total.milliseconds, finishing };
    const summary = Object.entries(stages).map(([name, milliseconds]) => `${name} ${seconds(milliseconds)} s`);
    const rows = [HEADINGS, ...costs.map(([type, cost]) => row(type.qualifiedName, cost)), row('All', total)];
    return ['', `Profile: ${summary.join(', ')}`, ...(costs.length > 0 ? inColumns(rows) : [])];
  }

  protected override loop(stopAt: number, end: SimTime | undefined): void {
    // One reading of the clock serves as the end of an event and the start of the next.
    for (let before = performance.now(); this.eventNumber < stopAt && this.endReason === undefined;) {
      const [event, next] = [this.nextEvent(), this.eventNumber + 1];
      if (event === undefined || (end && !isEarlier(event.hi, event.lo, end.hi, end.lo)))
        return super.loop(stopAt, end);
      const cost = this.costOf(event.target!.node.type);
      try {
        super.loop(next, end);
      } finally {
        const now = performance.now();
        cost.events++;
        cost.milliseconds += now - before;
        before = now;
      }
      // The event was interrupted, and the model caught the throw.
      if (this.eventNumber < next) return;
    }
  }

  private costOf(type: NedType): Cost {
    let cost = this.costs.get(type);
    if (!cost) this.costs.set(type, (cost = { events: 0, milliseconds: 0 }));
    return cost;
  }

  private timeStage(stage: keyof ProfiledEngine['stageMilliseconds'], work: () => void): void {
    const before = performance.now();
    work();
    this.stageMilliseconds[stage] = performance.now() - before;
  }
}

const seconds = (milliseconds: number): string => (milliseconds / 1000).toFixed(3);
const percent = (part: number, whole: number): string => `${(whole > 0 ? (100 * part) / whole : 0).toFixed(1)}%`;

function inColumns(rows: readonly string[][]): string[] {
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) =>
    row.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join('  '),
  );
}
