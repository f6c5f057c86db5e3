import type { ComponentCore } from '../sim/components/componentCore.ts';
import type { Engine } from '../sim/engine.ts';
import type { ChartedSignal, Position, SignalSeries } from './protocol.ts';
import { tapSignal } from './signalTaps.ts';

const MOST_POINTS = 2048;
const MOST_SOURCES = 8;

/** Any number of samples in bounded room. Beyond it, each run of samples keeps its lowest and highest, so no spike is lost. */
export class Trace {
  count = 0;
  private readonly x = new Float64Array(MOST_POINTS);
  private readonly y = new Float64Array(MOST_POINTS);
  /** Points come in pairs, each for `stride` samples. The last pair is still being filled. */
  private length = 0;
  private stride = 2;
  private filled = 0;

  add(time: number, value: number): void {
    const { x, y } = this;
    this.count++;
    if (!Number.isFinite(value)) return;
    if (this.filled === 0) {
      if (this.length === MOST_POINTS) this.halve();
      x.fill(time, this.length, this.length + 2);
      y.fill(value, this.length, (this.length += 2));
    } else this.merge(this.length - 2, time, value);
    if (++this.filled === this.stride) this.filled = 0;
  }

  points(): { x: Float64Array; y: Float64Array } {
    const length = this.length - Number(this.filled === 1);
    return { x: this.x.slice(0, length), y: this.y.slice(0, length) };
  }

  /** Takes a later sample into the pair at `at`, which stays in order of time. */
  private merge(at: number, time: number, value: number): void {
    const { x, y } = this;
    const [first, second] = [y[at], y[at + 1]];
    if (first !== second && value >= Math.min(first, second) && value <= Math.max(first, second)) return;
    if (value > second ? second < first : second > first) {
      x[at] = x[at + 1];
      y[at] = second;
    }
    x[at + 1] = time;
    y[at + 1] = value;
  }

  private halve(): void {
    const { x, y } = this;
    for (let from = 0, to = 0; from < MOST_POINTS; from += 4, to += 2) {
      x.copyWithin(to, from, from + 2);
      y.copyWithin(to, from, from + 2);
      for (const later of [from + 2, from + 3]) this.merge(to, x[later], y[later]);
    }
    this.length /= 2;
    this.stride *= 2;
  }
}

class SignalChart {
  readonly close: () => void;
  private readonly since: Position;
  private readonly lines = new Map<ComponentCore, { trace: Trace; isCount: boolean }>();
  private omitsSources = false;

  constructor(
    engine: Engine,
    private readonly chart: ChartedSignal,
  ) {
    this.since = engine.eventNumber;
    this.close = tapSignal(engine, chart.signal, chart.module, (value, source) => {
      let line = this.lines.get(source);
      if (!line) {
        if (this.lines.size === MOST_SOURCES) return void (this.omitsSources = true);
        this.lines.set(source, (line = { trace: new Trace(), isCount: value === undefined }));
      }
      line.trace.add(engine.now.dbl(), line.isCount ? line.trace.count + 1 : (value ?? NaN));
    });
  }

  series(): SignalSeries {
    const { chart, since, omitsSources } = this;
    const lines = [...this.lines].map(([{ fullPath }, { trace, isCount }]) => ({
      source: fullPath,
      isCount,
      ...trace.points(),
    }));
    return { chart, since, omitsSources, lines };
  }
}

/** The signals that are charted in one engine. */
export class SignalCharts {
  private charts = new Map<string, SignalChart>();

  constructor(private readonly engine: Engine) {}

  show(wanted: readonly ChartedSignal[]): void {
    const byKey = new Map(wanted.map((chart) => [`${chart.signal}\n${chart.module}`, chart]));
    for (const [key, chart] of this.charts) if (!byKey.has(key)) chart.close();
    this.charts = new Map(
      [...byKey].map(([key, chart]) => [key, this.charts.get(key) ?? new SignalChart(this.engine, chart)]),
    );
  }

  series(): SignalSeries[] {
    return [...this.charts.values()].map((chart) => chart.series());
  }
}
