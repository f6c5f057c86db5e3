// Adds replications in rounds. A round's size follows from the finished rounds alone, so the replications that are
// run, and the answer, are the same however many go at once and in whatever order they end.
import { InputError, refusal } from '../../../src-kernel/lang/diagnostic.ts';
import { readOption } from '../../../src-kernel/lang/ini/options.ts';
import type { Precision } from '../../contract/runsLaunch.ts';
import { type Estimate, formatVariables, type PointStatus } from '../../contract/runsStatus.ts';
import type { RunName } from '../job.ts';
import type { Planner } from '../planner.ts';
import type { Store } from '../record/store.ts';
import type { Entry, RunTable } from '../runTable.ts';
import { estimate, isPrecise, nextRoundSize } from './estimates.ts';
import { Replications } from './replications.ts';
import { ScalarPicker } from './scalarPicker.ts';

interface Point {
  readonly config: string;
  readonly label: string;
  readonly entries: Entry[];
  /** By replication. */
  readonly values: Map<string, number>[];
  estimates: Estimate[];
  state: PointStatus['state'];
  note?: string;
}

export class UntilPrecise {
  private readonly points: Point[] = [];
  private readonly pointOf = new Map<Entry, Point>();
  private readonly due = new Set<Point>();
  private readonly replications: Replications;
  private readonly picker: ScalarPicker;

  /** Takes the points that the runs belong to, and puts their first round into the table. */
  constructor(
    private readonly precision: Precision,
    runs: readonly RunName[],
    planner: Planner,
    private readonly table: RunTable,
    private readonly store: Store,
  ) {
    this.replications = new Replications(planner);
    this.picker = new ScalarPicker(precision.scalars);
    const seen = new Set<string>();
    for (const run of runs) {
      const { $repetition, ...variables } = planner.variables(run);
      const [{ config }, label] = [run, formatVariables(variables)];
      if (seen.has(`${config} ${label}`)) continue;
      seen.add(`${config} ${label}`);
      this.points.push({ config, label, entries: [], values: [], estimates: [], state: 'open' });
    }
    for (const point of this.points) this.extend(point, precision.minReplications);
    for (const [{ entries }] of Map.groupBy(this.points, ({ config }) => config).values()) {
      checkSeedsDiffer(planner, entries[0], entries[1]);
    }
  }

  ended(entry: Entry): void {
    this.due.add(this.pointOf.get(entry)!);
  }

  /** Judges the points whose round is over, and gives the replications that it added for them. */
  grow(): Entry[] {
    const due = [...this.due];
    this.due.clear();
    return due.flatMap((point) => {
      try {
        return this.judge(point);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        Object.assign(point, { state: 'blocked', note: error.diagnostics[0].message });
        return [];
      }
    });
  }

  statuses(): PointStatus[] {
    return this.points.map(({ config, label, state, values, estimates, note }) => {
      return { config, point: label, state, replications: values.length, estimates, note };
    });
  }

  counts(): Record<PointStatus['state'], number> {
    const counts = { open: 0, precise: 0, capped: 0, blocked: 0 };
    for (const { state } of this.points) counts[state]++;
    return counts;
  }

  private judge(point: Point): Entry[] {
    const { entries, values } = point;
    Object.assign(point, { state: 'open', note: undefined });
    if (entries.some(({ state }) => state === 'queued' || state === 'running')) return [];
    // Leaving out a replication that failed would bias the mean.
    const failed = entries.findIndex(({ state }) => state === 'failed' || state === 'stopped');
    if (failed >= 0) throw refusal(`Replication ${failed} did not finish.`);
    if (entries.some(({ state }) => state !== 'finished')) return [];

    for (const { record } of entries.slice(values.length)) {
      values.push(this.picker.pick(record!.outputs.map(({ file }) => this.store.path(file))));
    }
    point.estimates = estimate(values, this.precision.confidence);
    if (point.estimates.every((each) => isPrecise(each, this.precision))) point.state = 'precise';
    else if (entries.length >= this.precision.maxReplications) point.state = 'capped';
    else return this.extend(point, nextRoundSize(entries.length, point.estimates, this.precision));
    return [];
  }

  private extend(point: Point, count: number): Entry[] {
    const before = point.entries.length;
    const runs = Array.from({ length: count - before }, (_, added) =>
      this.replications.of(point.config, point.label, before + added),
    );
    for (const run of runs) {
      point.entries.push(this.table.add(run));
      this.pointOf.set(point.entries.at(-1)!, point);
    }
    this.due.add(point);
    return point.entries.slice(before);
  }
}

/** Replications that are all one run would pass for perfectly precise. */
function checkSeedsDiffer(planner: Planner, first: RunName, second: RunName): void {
  const [one, other] = [planner.configuration(first), planner.configuration(second)];
  const generator = readOption(one, 'rng-class').endsWith('LCG32') ? 'lcg32' : 'mt';
  const keys = Array.from({ length: readOption(one, 'num-rngs') }, (_, index) => `seed-${index}-${generator}`);
  const isFixed = (key: string): boolean =>
    Boolean(one.option(key)?.value) && one.option(key)?.value === other.option(key)?.value;
  const culprit = keys.every(isFixed) ? keys[0] : planner.job(first).seeds === planner.job(second).seeds && 'seed-set';
  if (!culprit) return;
  throw refusal(`All replications would have the same seeds. Let ${culprit} depend on \${repetition}, or remove it.`);
}
