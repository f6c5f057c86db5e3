import { type Diagnostic, InputError, refusal } from '../../../src-kernel/lang/diagnostic.ts';
import type { Expression } from '../../../src-kernel/lang/expression/ast.ts';
import { compilePattern } from '../../../src-kernel/lang/pattern/pattern.ts';
import { conversionBetween, convertUnit } from '../../../src-kernel/lang/units/units.ts';
import type { ComputedScalar } from '../../contract/results/analysis.ts';
import { type SummaryField, summaryFields, variableKey } from '../../contract/results/vocabulary.ts';
import { ASSIGNED_ATTRIBUTE } from '../query/assignments.ts';
import { Metric } from '../query/descriptors.ts';
import { quantityIn } from '../query/dimension.ts';
import type { Results } from '../query/results.ts';
import type { ExtraRow } from '../query/resultSet.ts';
import { Moments } from '../samples/moments.ts';
import { factorOf, toCommonUnit, unitsLeft } from './commonUnit.ts';
import { compileFormula, parseFormula } from './formula.ts';

/** A call such as `sum("**.sent:count")` or `max("delay:vector", "mean")`. */
interface Lookup {
  readonly aggregate: SummaryField;
  readonly pattern: string;
  readonly field: SummaryField;
}

/** One run, or one module of a run, with the values that each lookup finds there. */
interface Place {
  readonly run: number;
  readonly module: string;
  readonly values: number[][];
}

type Warn = (file: string, text: string) => void;

interface Computed {
  readonly rows: ExtraRow[];
  /** Why there are no rows. */
  readonly fault?: string;
  readonly warnings: readonly Diagnostic[];
}

const isField = (text: string): text is SummaryField => (summaryFields as readonly string[]).includes(text);

/** A place where a lookup finds nothing gets no value, unless the lookup only counts. */
export function computeScalars(results: Results, definition: ComputedScalar): Computed {
  const warnings: Diagnostic[] = [];
  const warn: Warn = (file, text) => {
    const message = `In the computed scalar "${definition.name}", ${text}`;
    warnings.push({ severity: 'warning', message, place: { file, line: 1, column: 1 } });
  };
  try {
    const rows = evaluate(results, definition, warn);
    return {
      rows,
      warnings,
      fault: rows.length > 0 ? undefined : `No ${definition.per ?? 'run'} has all the results that it names.`,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { rows: [], warnings: [], fault: error.message.replace(/^error: /, '') };
  }
}

function evaluate(results: Results, { name, expression, per = 'run', unit }: ComputedScalar, warn: Warn): ExtraRow[] {
  const { set } = results;
  const lookups: Lookup[] = [];
  const formula = replaceLookups(parseFormula(expression), lookups);
  let place: Place;
  const readers = new Map<string, () => number>();
  for (const variable of set.variables) {
    readers.set(variable, () => {
      const text = set.runs[place.run].variables.get(variable) ?? '';
      return sizeOf(text, set.dimension(variableKey(variable))?.unit);
    });
  }
  lookups.forEach(({ aggregate }, i) => readers.set(`#${i}`, () => Moments.of(place.values[i])[aggregate]));
  const { evaluate } = compileFormula(formula, readers);

  const attributes = new Map([['computed', expression]]);
  if (unit) attributes.set('unit', unit);
  const metrics = new Map<string, Metric>();
  const rows: ExtraRow[] = [];
  for (place of placesOf(results, lookups, per, warn)) {
    const { run, module, values } = place;
    if (lookups.some(({ aggregate }, i) => aggregate !== 'count' && values[i].length === 0)) continue;
    if (!metrics.has(module)) metrics.set(module, new Metric('scalar', module, name, attributes));
    rows.push({ run, metric: metrics.get(module)!, value: evaluate() });
  }
  return rows;
}

/** One variable may be 500ms in one run and 2s in another. Times are given in seconds, as results have them. */
function sizeOf(text: string, sharedUnit: string | undefined): number {
  if (text === 'true' || text === 'false') return Number(text === 'true');
  const quantity = quantityIn(text);
  if (!quantity) return NaN;
  const { value, unit } = quantity;
  return convertUnit(value, unit, conversionBetween(unit, 's') === undefined ? (sharedUnit ?? unit) : 's');
}

function placesOf(results: Results, lookups: readonly Lookup[], per: 'run' | 'module', warn: Warn): Iterable<Place> {
  const { set } = results;
  const places = new Map<string, Place>();
  const placeAt = (run: number, module: string): Place => {
    const key = per === 'run' ? String(run) : `${run} ${module}`;
    return places.get(key) ?? places.set(key, { run, module, values: lookups.map(() => []) }).get(key)!;
  };
  if (per === 'run') set.runs.forEach(({ attributes }, run) => placeAt(run, attributes.get('network') ?? '.'));
  lookups.forEach(({ aggregate, pattern, field }, i) => {
    const compiled = compilePattern(pattern);
    // An ini entry may stand for any number of parameters, and would count beside a scalar that records one of them.
    const fits = set.metrics.map(
      ({ module, name, attributes }) =>
        !attributes.has(ASSIGNED_ATTRIBUTE) && (compiled.matches(name) || compiled.matches(`${module}.${name}`)),
    );
    if (set.length > 0 && !fits.includes(true)) throw refusal(`No result matches "${pattern}".`);
    const rows = results.matching().filter((row) => fits[set.metric[row]]);
    const conversions = toCommonUnit(set, rows);
    const units = unitsLeft(set, rows, conversions);
    if (units.size > 1 && aggregate !== 'count' && field !== 'count') {
      const file = set.pathAt([...units.values()][1]) || set.files[0].path;
      const names = [...units.keys()].join(', ');
      warn(file, `"${pattern}" finds results in different units, which count as plain numbers: ${names}.`);
    }
    for (const row of rows) {
      const metric = set.metricAt(row);
      const value = results.numberAt(row, field) * factorOf(conversions, metric, field);
      placeAt(set.run[row], metric.module).values[i].push(value);
    }
  });
  return places.values();
}

/** Puts the name `#i` in the place of the i-th lookup. */
function replaceLookups<Node>(node: Node, lookups: Lookup[]): Node {
  if (typeof node !== 'object' || node === null) return node;
  if (Array.isArray(node)) return node.map((child) => replaceLookups(child, lookups)) as Node;
  const call = node as unknown as Expression;
  if (call.kind === 'call' && (call.name === 'value' || isField(call.name)) && call.args[0]?.kind === 'string') {
    const [pattern, field = 'mean', ...rest] = call.args.map((arg) => (arg.kind === 'string' ? arg.value : ''));
    if (!isField(field) || rest.length > 0) {
      throw refusal(`After its pattern, ${call.name}() takes at most one of "${summaryFields.join('", "')}".`);
    }
    const { from, to } = call;
    const index = lookups.push({ aggregate: call.name === 'value' ? 'mean' : call.name, pattern, field }) - 1;
    return { kind: 'name', from, to, steps: [{ name: `#${index}`, from, to }] } as Node;
  }
  return Object.fromEntries(Object.entries(node).map(([key, child]) => [key, replaceLookups(child, lookups)])) as Node;
}
