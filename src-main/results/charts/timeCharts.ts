import type { Viewport } from '../../contract/results.ts';
import { formatNumber, type Series } from '../../contract/results/chartData.ts';
import { parseOperation } from '../../contract/results/operations.ts';
import { breathe } from '../compute/breathe.ts';
import type { ProcessedVector } from '../compute/chain.ts';
import { estimateMean } from '../compute/confidence.ts';
import type { ResultSet } from '../query/resultSet.ts';
import { Columns } from '../samples/envelope.ts';
import { Moments } from '../samples/moments.ts';
import type { StoredVector } from '../samples/storedVector.ts';
import { byReplicate, firstSeries, planSeries, type SeriesPlan, varies } from './layout.ts';
import { type ChartRequest, type Drawing, estimatedColumns } from './scalarCharts.ts';
import { windowMeans } from './windowMeans.ts';

const MAX_WINDOWS = 100;
const MAX_ALIGNED_POINTS = 2000;

export async function chartOverTime(
  request: ChartRequest,
  set: ResultSet,
  vectors: readonly ProcessedVector[],
  viewport: Viewport,
): Promise<Drawing> {
  const { observations, spec, measure, notes } = request;
  const [{ metric }] = vectors;
  const type = spec.type ?? (metric.join === 'line' ? 'line' : 'step');
  const joinOf = (member: number): Series['join'] => {
    const { join } = vectors[member].metric;
    return spec.type === 'line' ? 'line' : spec.type === 'step' && join === 'line' ? 'step' : join;
  };
  // The mean of states has no name.
  const averages = spec.average ?? metric.enumNames === undefined;
  let plans = planSeries(observations, [], spec, averages ? [] : observations.repetitions, notes);
  const isPooled = observations.dimensions.some((each) => varies(each) && spec.averageOver?.includes(each.key));
  if (!isPooled && plans.every(({ members }) => byReplicate(observations, members).length === 1)) {
    // Modules that come and go under one name record several vectors of one name.
    const apart = plans.flatMap(({ label, members }) =>
      members.map((member, i) => ({ label: i === 0 ? label : `${label} (${i + 1})`, members: [member] })),
    );
    plans = firstSeries(apart, notes);
  }
  const opened = new Map<number, StoredVector>();
  for (const member of plans.flatMap(({ members }) => members)) {
    opened.set(member, await vectors[member].open());
    await breathe();
  }

  const filled = [...opened.values()].filter(({ count }) => count > 0);
  const start = filled.reduce((least, vector) => Math.min(least, vector.start), Infinity);
  const end = filled.reduce((most, vector) => Math.max(most, vector.end), -Infinity);
  const isLog = spec.xAxis?.log === true && end > 0;
  const extent: [number, number] = filled.length === 0 ? [0, 1] : [isLog ? firstPositiveTime(filled) : start, end];
  const wantedFrom = viewport.from ?? spec.xAxis?.min ?? extent[0];
  const from = isLog && wantedFrom <= 0 ? extent[0] : wantedFrom;
  const to = viewport.to ?? spec.xAxis?.max ?? extent[1];
  if (filled.length === 0) notes.push('There are no samples.');

  const operations = (spec.operations ?? []).map((written) => parseOperation(written).name);
  const series: Series[] = [];
  if (plans.every(({ members }) => members.length === 1)) {
    const columns = new Columns(from, to, viewport.width, isLog);
    for (const {
      label,
      members: [member],
    } of plans) {
      const trace = opened.get(member)!.trace(columns);
      series.push({ label, join: joinOf(member), resultFile: set.pathAt(vectors[member].row), ...trace });
      await breathe();
    }
  } else {
    const isAligned = operations.some((name) => ['timewinavg', 'throughput', 'timetoserial'].includes(name));
    const averager = new Averager(request, vectors, opened, from, to, isLog);
    for (const plan of plans) {
      const aligned = isAligned ? averager.atSharedTimes(plan, joinOf(plan.members[0])) : undefined;
      series.push(aligned ?? (await averager.inWindows(plan)));
    }
  }
  return {
    type,
    x: { title: operations.includes('timetoserial') ? 'Sample' : 'Time [s]' },
    y: measure,
    series,
    extent,
  };
}

function firstPositiveTime(vectors: readonly StoredVector[]): number {
  return vectors.reduce((least, vector) => {
    const summary = vector.blocks.find(({ end }) => end > 0);
    return Math.min(least, (summary && vector.read(summary).time.find((time) => time > 0)) ?? Infinity);
  }, Infinity);
}

/** Repetitions have their samples at different times, so they are compared window by window. */
class Averager {
  private readonly windows: Columns;
  private hasNoted = false;

  constructor(
    private readonly request: ChartRequest,
    private readonly vectors: readonly ProcessedVector[],
    private readonly opened: ReadonlyMap<number, StoredVector>,
    from: number,
    to: number,
    isLog: boolean,
  ) {
    const samplesInView = Moments.of(
      Array.from(
        opened.values(),
        ({ count, start, end }) => count * (end > start ? Math.min(1, (to - from) / (end - start)) : 1),
      ),
    ).mean;
    const isHeld = vectors[0].metric.join === 'step';
    const count = isHeld ? MAX_WINDOWS : Math.max(1, Math.min(MAX_WINDOWS, Math.floor(samplesInView / 5)));
    this.windows = new Columns(from, to, count, isLog);
  }

  /** For vectors whose times an operation has put on a grid. Undefined if too many are in view. */
  atSharedTimes({ label, members }: SeriesPlan, join: Series['join']): Series | undefined {
    const columns = new Columns(this.windows.from, this.windows.to, MAX_ALIGNED_POINTS / 2);
    const valuesByTime = new Map<number, Map<number, number>>();
    for (const member of members) {
      const { x, y, times } = this.opened.get(member)!.trace(columns);
      if (!times) return undefined;
      for (let i = 0; i < x.length; i++)
        valuesByTime.set(x[i], (valuesByTime.get(x[i]) ?? new Map()).set(member, y[i]));
    }
    const x = [...valuesByTime.keys()].sort((a, b) => a - b);
    return {
      label,
      join,
      x,
      ...this.estimates(members, x.length, (member, i) => valuesByTime.get(x[i])!.get(member) ?? NaN),
    };
  }

  async inWindows({ label, members }: SeriesPlan): Promise<Series> {
    const { windows } = this;
    const means = new Map<number, Float64Array>();
    for (const member of members) {
      means.set(member, windowMeans(this.opened.get(member)!, windows, this.vectors[member].metric.join === 'step'));
      await breathe();
    }
    if (!this.hasNoted) {
      const size = windows.logarithmic ? '' : ` of ${formatNumber((windows.to - windows.from) / windows.count, 3)} s`;
      this.request.notes.push(`Each run is first averaged within windows${size}. Turn averaging off to see samples.`);
      this.hasNoted = true;
    }
    const filled = [...Array(windows.count).keys()].filter((i) =>
      members.some((member) => !Number.isNaN(means.get(member)![i])),
    );
    const x = filled.map((i) => windows.timeAt(i + 0.5));
    return {
      label,
      join: 'line',
      x,
      ...this.estimates(members, x.length, (member, i) => means.get(member)![filled[i]]),
    };
  }

  private estimates(
    members: readonly number[],
    length: number,
    valueOf: (member: number, i: number) => number,
  ): ReturnType<typeof estimatedColumns> {
    const runs = byReplicate(this.request.observations, members);
    const at = (i: number): number[] => runs.map((own) => Moments.of(own.map((member) => valueOf(member, i))).mean);
    return estimatedColumns(Array.from({ length }, (_, i) => estimateMean(at(i), this.request.confidence)));
  }
}
