import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import type { QueryResult, Viewport, WarmupSuggestion } from '../../contract/results.ts';
import type { ChartSpec } from '../../contract/results/analysis.ts';
import { type ResultKind, resultKinds, type SummaryField } from '../../contract/results/vocabulary.ts';
import type { Axis, ChartData } from '../../contract/results/chartData.ts';
import { breathe } from '../compute/breathe.ts';
import { applyOperations, changesValues, type ProcessedVector } from '../compute/chain.ts';
import { type Conversions, factorOf, toCommonUnit } from '../compute/commonUnit.ts';
import { suggestWarmup } from '../compute/warmup.ts';
import type { Metric } from '../query/descriptors.ts';
import { lookUp, renumber } from '../query/renumber.ts';
import type { Results } from '../query/results.ts';
import { Moments } from '../samples/moments.ts';
import { withoutOldRuns } from './currentRuns.ts';
import { distributionOfBins, distributionOfVector } from './distribution.ts';
import { boxPlot, cumulative, histogram, type Spread } from './distributionCharts.ts';
import { describeDimensions, noteRepeatedRuns, observeRows, planSeries, withUnitsApart } from './layout.ts';
import { observeQuery } from './queryObservations.ts';
import {
  chartOverDimension,
  type ChartRequest,
  type Drawing,
  heatMap,
  type Numeric,
  withUnit,
} from './scalarCharts.ts';
import { chartOverTime } from './timeCharts.ts';

const DEFAULT_CONFIDENCE = 0.95;
const VALUES_PER_BREATH = 1024;
const MAX_VALUES_FOR_QUANTILES = 2_000_000;

const spreadCharts = { histogram, cdf: cumulative, box: boxPlot };
const showsSpread = (type: string | undefined): type is keyof typeof spreadCharts =>
  Object.hasOwn(spreadCharts, type ?? '');

export async function chartOfResults(results: Results, spec: ChartSpec, viewport: Viewport): Promise<ChartData> {
  const { set } = results;
  const byKind = results.selectByKind(spec.filter);
  const kinds = resultKinds.filter((each) => byKind[each].length > 0);
  const wantsVectors = (spec.operations?.length ?? 0) > 0;
  const kind = wantsVectors && kinds.includes('vector') ? 'vector' : kinds.at(0);
  if (!kind) return emptyChart(spec);

  const skipsResults = kinds.some((other) => other !== kind && other !== 'parameter');
  const notes = skipsResults ? [`The filter also finds other kinds of result. Only ${kind}s are drawn.`] : [];
  const current = withoutOldRuns(results, byKind[kind], spec, notes);
  const conversions = toCommonUnit(set, current);
  const vectors = kind === 'vector' ? applyOperations(results, current, spec.operations, conversions) : undefined;
  const rows = vectors ? Int32Array.from(vectors, ({ row }) => row) : current;
  const { used, codes } = renumber(lookUp(set.metric, rows), set.metrics.length);
  const metrics =
    vectors?.map(({ metric }) => metric) ??
    used.map((index) => conversions.get(set.metrics[index])?.metric ?? set.metrics[index]);
  const metricOf = vectors ? codes.map((_, i) => i) : codes;
  const observations = withUnitsApart(observeRows(set, rows, vectors && metrics), metrics, metricOf);
  if (spec.average !== false) noteRepeatedRuns(observations, notes);

  const hasBins = kind === 'statistic' && rows.some((row) => results.details(row).bins);
  const type = spec.type ?? (hasBins && !spec.field && !spec.x ? 'histogram' : undefined);
  const isOverTime = vectors && !spec.field && !spec.x && (type === undefined || type === 'line' || type === 'step');
  const hasOwnSpread = showsSpread(type) && !spec.field && (vectors !== undefined || hasBins);
  const isSummarised = !isOverTime && !hasOwnSpread && (kind === 'vector' || kind === 'statistic');
  const field = isSummarised ? (spec.field ?? 'mean') : undefined;
  const steps = vectors ? (spec.operations ?? []).filter(changesValues) : [];
  const { title, measure } = describeMeasure([...new Set(metrics)], steps, field, notes);
  const request = { observations, spec, confidence: spec.confidence ?? DEFAULT_CONFIDENCE, measure, notes };

  let drawing: Drawing;
  if (isOverTime) drawing = await chartOverTime(request, set, vectors, viewport);
  else if (hasOwnSpread) {
    const spread = vectors
      ? await spreadOfVectors(vectors, type === 'histogram' ? [] : notes)
      : spreadOfBins(results, rows, conversions);
    if (!vectors && type === 'box') notes.push('The quartiles are estimated from the recorded bins.');
    drawing = await spreadCharts[type](request, spread);
  } else {
    const values = new Float64Array(rows.length);
    let missing = 0;
    for (let start = 0; start < rows.length; start += VALUES_PER_BREATH) {
      const end = Math.min(rows.length, start + VALUES_PER_BREATH);
      if (vectors) for (let i = start; i < end; i++) values[i] = await vectors[i].summary(field!);
      else readNumbers(results, rows.subarray(start, end), field, conversions, values.subarray(start));
      missing += end - start - Moments.of(values.subarray(start, end)).count;
      await breathe();
    }
    if (missing > 0) notes.push(`${missing} of ${values.length} values are not numbers, and are left out.`);
    drawing = await drawNumbers(request, { values });
  }
  return finish(request, drawing, title, kind);
}

export async function chartOfQuery(result: QueryResult, spec: ChartSpec): Promise<ChartData> {
  if (result.rows.length === 0) return emptyChart(spec);
  const { observations, numbers, xKey, title } = observeQuery(result, spec.type);
  const notes = result.isCut ? [`Only the first ${result.rows.length} rows are charted.`] : [];
  const confidence = spec.confidence ?? DEFAULT_CONFIDENCE;
  const request = { observations, spec: { ...spec, x: spec.x ?? xKey }, confidence, measure: { title }, notes };
  return finish(request, await drawNumbers(request, numbers), title);
}

/** One suggestion for each vector of a chart, after its operations. */
export async function warmupOfChart(results: Results, spec: ChartSpec): Promise<WarmupSuggestion[]> {
  const { set } = results;
  const vectors = applyOperations(results, results.selectByKind(spec.filter).vector, spec.operations);
  if (vectors.length === 0) throw refusal('A warm-up period needs vectors, and the filter finds none.');
  const observations = observeRows(
    set,
    Int32Array.from(vectors, ({ row }) => row),
    vectors.map(({ metric }) => metric),
  );
  const suggestions = [];
  for (const { label, members } of planSeries(observations, [], {}, observations.repetitions, [], Infinity)) {
    for (const member of members) suggestions.push({ label, ...(await suggestWarmup(await vectors[member].open())) });
  }
  return suggestions;
}

function readNumbers(
  results: Results,
  rows: Int32Array,
  field: SummaryField | undefined,
  conversions: Conversions,
  into: Float64Array,
): void {
  for (let i = 0; i < rows.length; i++) {
    into[i] = results.numberAt(rows[i], field);
    if (conversions.size > 0) into[i] *= factorOf(conversions, results.set.metricAt(rows[i]), field);
  }
}

function drawNumbers(request: ChartRequest, numbers: Numeric): Drawing | Promise<Drawing> {
  const { type } = request.spec;
  if (showsSpread(type)) return spreadCharts[type](request, numbers);
  return type === 'heatmap' ? heatMap(request, numbers) : chartOverDimension(request, numbers, type);
}

async function spreadOfVectors(vectors: readonly ProcessedVector[], notes: string[]): Promise<Spread> {
  let total = 0;
  for (const vector of vectors) total += await vector.summary('count');
  const stride = Math.max(1, Math.ceil(total / MAX_VALUES_FOR_QUANTILES));
  if (stride > 1) notes.push(`Quantiles are estimated from one in ${stride} of the ${total} samples.`);
  return { of: async (member) => distributionOfVector(await vectors[member].open(), stride) };
}

function spreadOfBins(results: Results, rows: ArrayLike<number>, conversions: Conversions): Spread {
  return {
    async of(member) {
      const row = rows[member];
      const factor = factorOf(conversions, results.set.metricAt(row));
      const { bins = new Float64Array(), min, max } = results.details(row);
      // Rounded, so that edges which are the same in two units stay the same.
      const convert = (value: number): number => (factor === 1 ? value : Number((value * factor).toPrecision(15)));
      return distributionOfBins(
        { bins: bins.map((entry, i) => (i % 2 === 0 ? convert(entry) : entry)), min: convert(min), max: convert(max) },
        convert(results.set.value[row]),
      );
    },
  };
}

function describeMeasure(
  metrics: readonly Metric[],
  operations: readonly string[],
  field: string | undefined,
  notes: string[],
): { title: string; measure: Axis } {
  const distinct = (text: (metric: Metric) => string): string[] => [...new Set(metrics.map(text))];
  const [names, titles, units, modules] = (['name', 'title', 'unit', 'module'] as const).map((key) =>
    distinct((metric) => metric[key]),
  );
  if (units.length > 1)
    notes.push(`The results have different units: ${units.map((unit) => unit || 'none').join(', ')}.`);
  // A title may end in the recorder's name, which says nothing on an axis.
  const given = titles.length === 1 ? titles[0].replace(/, (vector|histogram|stats)$/, '') : '';
  const what = given || (names.length === 1 ? names[0].replace(/:(vector|histogram|stats)$/, '') : 'Value');
  // A count is recorded with the unit of what it counts.
  const isCount = field === 'count' || names.every((name) => name.endsWith(':count'));
  const unit = units.length === 1 && !isCount ? units[0] : '';
  const isNamed =
    distinct(({ attributes }) => attributes.get('enum') ?? '').length === 1 &&
    [undefined, 'min', 'max'].includes(field);
  const listed = names.length > 3 ? `${names.length} results` : names.join(', ');
  return {
    title: modules.length === 1 && modules[0] !== '.' ? `${listed} of ${modules[0]}` : listed,
    measure: {
      title: withUnit([what, ...operations, ...(field ? [field] : [])].join(', '), unit),
      enumNames: isNamed ? metrics[0].enumNames : undefined,
    },
  };
}

function finish(request: ChartRequest, drawing: Drawing, title: string, kind?: ResultKind): ChartData {
  const { observations, confidence, notes } = request;
  const isAveraged = drawing.series.some(({ halfWidth }) => halfWidth);
  return { ...drawing, title, kind, confidence, isAveraged, dimensions: describeDimensions(observations), notes };
}

function emptyChart({ type = 'line', confidence = DEFAULT_CONFIDENCE }: ChartSpec): ChartData {
  const axis = { title: '' };
  return {
    type,
    title: 'Chart',
    x: axis,
    y: axis,
    series: [],
    confidence,
    isAveraged: false,
    dimensions: [],
    notes: [],
  };
}
