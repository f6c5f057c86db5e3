import type { SummaryField } from '../../contract/results/vocabulary.ts';
import { OPERATIONS_ATTRIBUTE } from '../query/copies.ts';
import { Metric } from '../query/descriptors.ts';
import type { Results } from '../query/results.ts';
import type { StoredVector } from '../samples/storedVector.ts';
import type { VectorTotals } from '../samples/vectorWriter.ts';
import { Arguments } from './arguments.ts';
import { type Conversions, toCommonUnit } from './commonUnit.ts';
import { merge } from './merge.ts';
import { type Emit, Sample, type Stage } from './sample.ts';
import { stages } from './stages.ts';
import { type Recording, recordingAfter } from './throughput.ts';
import type { DerivedVector } from './vectors.ts';

/** A vector after a chain of operations. Nothing is read or computed until it is asked for. */
export interface ProcessedVector {
  /** The result that it comes from; of several merged ones, the first. */
  readonly row: number;
  readonly metric: Metric;
  /** Stays the same while the recorded vectors grow. */
  readonly identity: string;
  recording(): Recording | undefined;
  open(): Promise<StoredVector>;
  summary(field: SummaryField): Promise<number>;
}

const isMerging = ({ operation }: Arguments): boolean => operation === 'merger' || operation === 'aggregator';

/** Throws `InputError` for an operation that is wrong, before any sample is read. */
export function applyOperations(
  results: Results,
  rows: Int32Array,
  operations: readonly string[] = [],
  conversions?: Conversions,
): ProcessedVector[] {
  const { set, store } = results;
  const chain = operations.map((written) => new Arguments(written));
  connect(
    chain.filter((step) => !isMerging(step)),
    () => {},
    undefined,
  );
  if (chain.some(isMerging)) conversions ??= toCommonUnit(set, rows);

  function derived(inputs: readonly ProcessedVector[], steps: readonly Arguments[], metric: Metric): ProcessedVector {
    const identity = JSON.stringify([inputs.map((input) => input.identity), steps.map((step) => step.written)]);
    const derive = async (): Promise<DerivedVector> => {
      const sources = await Promise.all(inputs.map((input) => input.open()));
      const recording = steps.some(({ operation }) => operation === 'throughput') ? inputs[0].recording() : undefined;
      const state = [recording?.first, recording?.last, ...sources.map((source) => source.state)].join();
      return store.vectors.derive(identity, state, (emit) => runSteps(sources, steps, emit, recording));
    };
    return {
      identity,
      row: inputs[0].row,
      metric,
      recording: () => steps.reduce(recordingAfter, inputs[0].recording()),
      open: async () => (await derive()).vector,
      summary: async (field) => summaryOf((await derive()).totals, field),
    };
  }

  let vectors = Array.from(rows, (row) => {
    const recorded: ProcessedVector = {
      row,
      metric: set.metricAt(row),
      identity: String(set.idAt(row)),
      recording: () => results.recordingAt(row),
      open: async () => store.vectors.recorded(set.idAt(row)),
      summary: async (field) => results.numberAt(row, field),
    };
    const { factor, metric } = conversions?.get(recorded.metric) ?? {};
    return metric ? derived([recorded], [new Arguments(`multiply-by(${factor})`)], metric) : recorded;
  });

  // Each merge starts a new stretch of the chain. The steps within a stretch take one pass.
  const starts = chain.flatMap((step, i) => (i === 0 || isMerging(step) ? i : []));
  for (const steps of starts.map((start, i) => chain.slice(start, starts[i + 1]))) {
    const groups = isMerging(steps[0])
      ? [...Map.groupBy(vectors, ({ row }) => set.run[row]).values()]
      : vectors.map((vector) => [vector]);
    vectors = groups.map((inputs) =>
      derived(inputs, steps, steps.reduce(metricAfter, commonMetric(inputs.map(({ metric }) => metric)))),
    );
  }
  return vectors;
}

function summaryOf({ count, moments }: VectorTotals, field: SummaryField): number {
  return field === 'count' ? count : moments.count > 0 ? moments[field] : NaN;
}

function connect(steps: readonly Arguments[], emit: Emit, recording: Recording | undefined): Stage[] {
  const connected: Stage[] = [{ push: emit }];
  for (let i = steps.length - 1; i >= 0; i--) {
    const create = stages[steps[i].operation as keyof typeof stages];
    connected.unshift(create(steps[i], connected[0].push, steps.slice(0, i).reduce(recordingAfter, recording)));
  }
  return connected;
}

function* runSteps(
  sources: readonly StoredVector[],
  steps: readonly Arguments[],
  emit: Emit,
  recording: Recording | undefined,
): Generator<void> {
  const [first] = steps;
  const connected = connect(isMerging(first) ? steps.slice(1) : steps, emit, recording);
  const [{ push }] = connected;
  if (isMerging(first)) yield* merge(sources, first.operation === 'aggregator' ? first.text(0) : undefined, push);
  else {
    const sample = new Sample();
    for (const summary of sources[0].blocks) {
      const block = sources[0].read(summary);
      for (let i = 0; i < block.count; i++) push(sample.load(block, i));
      yield;
    }
  }
  for (const stage of connected) stage.end?.();
}

function commonMetric(metrics: readonly Metric[]): Metric {
  const [first] = metrics;
  const shared = (text: (metric: Metric) => string): string =>
    metrics.every((metric) => text(metric) === text(first)) ? text(first) : '*';
  const attributes = [...first.attributes].filter(([key, value]) =>
    metrics.every((m) => m.attributes.get(key) === value),
  );
  return new Metric(
    'vector',
    shared((metric) => metric.module),
    shared((metric) => metric.name),
    new Map(attributes),
  );
}

const keepsValues = new Set(['nop', 'crop', 'timeshift', 'timetoserial', 'removerepeats', 'merger']);
const smooths = new Set(['mean', 'winavg', 'slidingwinavg', 'movingavg', 'timeavg', 'integrate', 'divtime']);
const looksBack = new Set(['timediff', 'timewinavg', 'throughput']);

export const changesValues = (written: string): boolean => !keepsValues.has(new Arguments(written).operation);

function metricAfter({ module, name, attributes: before, unit }: Metric, step: Arguments): Metric {
  const { operation } = step;
  const attributes = new Map(before);
  attributes.set(OPERATIONS_ATTRIBUTE, [before.get(OPERATIONS_ATTRIBUTE) ?? [], step.written].flat().join('; '));
  if (!keepsValues.has(operation)) for (const key of ['enum', 'type']) attributes.delete(key);
  if (smooths.has(operation)) attributes.set('interpolationmode', 'linear');
  if (looksBack.has(operation)) attributes.set('interpolationmode', 'backward-sample-hold');
  if (operation === 'diffquot') attributes.set('interpolationmode', 'sample-hold');
  const newUnit = unitAfter(unit, step);
  if (newUnit === '') attributes.delete('unit');
  else attributes.set('unit', newUnit);
  return new Metric('vector', module, name, attributes);
}

function unitAfter(unit: string, step: Arguments): string {
  const perSecond = (of: string): string => (of === 's' ? '' : of === 'b' ? 'bps' : `${of || '1'}/s`);
  switch (step.operation) {
    case 'timediff':
      return 's';
    case 'diffquot':
    case 'divtime':
      return perSecond(unit);
    case 'throughput':
      return perSecond(step.text(1) === 'count' ? '' : unit);
    case 'integrate':
      return unit === '' ? 's' : unit === 'bps' ? 'b' : unit === 's' ? 's²' : `${unit}·s`;
    case 'aggregator':
      return step.text(0) === 'count' ? '' : unit;
    // These are how users convert units, so the old one would be wrong as often as not.
    case 'multiply-by':
    case 'divide-by':
    case 'expression':
    case 'compare':
      return '';
    default:
      return unit;
  }
}
