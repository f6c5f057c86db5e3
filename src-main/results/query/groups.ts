import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import type { Group } from '../../contract/results.ts';
import type { Filter } from '../../contract/results/analysis.ts';
import { resultKinds } from '../../contract/results/vocabulary.ts';
import type { Results } from './results.ts';
import { shapeOf, Sparkline } from './sparkline.ts';

/** A sparkline may cost a read, and a list longer than this is narrowed before it is looked at. */
const MAX_GROUPS_WITH_SPARKLINES = 300;

/** One level of the tree. A group's sparkline is its first result's shape, or else its values from run to run. */
export const groupsOf = (results: Results, filter: Filter, key: string): Group[] =>
  results.groups.get(JSON.stringify([filter, key]), () => formGroups(results, filter, key));

function formGroups(results: Results, filter: Filter, key: string): Group[] {
  const { set } = results;
  const dimension = set.dimension(key);
  if (!dimension) throw refusal(`Results cannot be grouped by "${key}".`);
  const names = set.dimension('name')!;
  const kindCount = resultKinds.length;
  const nameAndKind = names.codes.map((code, i) => code * kindCount + resultKinds.indexOf(set.metrics[i].kind));
  const groupOf = key === 'name' ? nameAndKind : dimension.codes;
  const rows = results.select(filter);
  const { owner } = dimension;
  const totals = totalsOf(
    set,
    rows,
    owner,
    groupOf,
    nameAndKind,
    dimension.values.length * (key === 'name' ? kindCount : 1),
  );
  const groups = [...totals.count.keys()].filter((group) => totals.count[group] > 0);

  const sparklines = new Array<Sparkline | undefined>(totals.count.length).fill(undefined);
  const shapes = new Map<number, Float64Array | undefined>();
  for (const group of groups.length <= MAX_GROUPS_WITH_SPARKLINES ? groups : []) {
    if (totals.isMixed[group]) continue;
    const shape = shapeOf(results, totals.first[group]);
    if (!shape && totals.numbers[group] > 1) sparklines[group] = new Sparkline(totals.count[group]);
    shapes.set(group, shape ?? sparklines[group]?.heights);
  }
  if (sparklines.some(Boolean)) fillSparklines(sparklines, rows, owner, groupOf, set.value);

  const mixesUnits = groupsMixingUnits(set, rows, owner, groupOf, totals.first);
  const described = groups.map((group): Group => {
    const first = totals.first[group];
    const { kind, unit, title } = set.metricAt(first);
    const detail = key === 'name' ? title : key === 'run' ? set.runAt(first).describeVariables() : '';
    const basics = { value: dimension.values[dimension.codes[owner[first]]], detail, count: totals.count[group] };
    if (totals.isMixed[group]) return basics;
    if (mixesUnits[group]) return { ...basics, kind };
    return { ...basics, kind, unit, mean: totals.sum[group] / totals.numbers[group], sparkline: shapes.get(group) };
  });
  // Parameters far outnumber what was measured, and are seldom what is looked for.
  return described.sort((a, b) => Number(a.kind === 'parameter') - Number(b.kind === 'parameter'));
}

function totalsOf(
  { metric, value }: Results['set'],
  rows: Int32Array,
  owner: Int32Array,
  groupOf: Int32Array,
  nameAndKind: Int32Array,
  size: number,
): Record<'count' | 'numbers' | 'first' | 'isMixed', Int32Array> & { sum: Float64Array } {
  const [count, numbers, first, firstName, isMixed] = Array.from({ length: 5 }, () => new Int32Array(size));
  const sum = new Float64Array(size);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const group = groupOf[owner[row]];
    if (count[group]++ === 0) {
      first[group] = row;
      firstName[group] = nameAndKind[metric[row]];
    } else if (firstName[group] !== nameAndKind[metric[row]]) isMixed[group] = 1;
    if (Number.isNaN(value[row])) continue;
    sum[group] += value[row];
    numbers[group]++;
  }
  return { count, numbers, first, isMixed, sum };
}

/** 500 ms and 2 s have no mean of 251. */
function groupsMixingUnits(
  { metric, metrics }: Results['set'],
  rows: Int32Array,
  owner: Int32Array,
  groupOf: Int32Array,
  firstRows: Int32Array,
): Uint8Array {
  const units = [...new Set(metrics.map(({ unit }) => unit))];
  const mixes = new Uint8Array(firstRows.length);
  if (units.length === 1) return mixes;
  const unitOf = Int32Array.from(metrics, ({ unit }) => units.indexOf(unit));
  const firstUnits = firstRows.map((row) => unitOf[metric[row]]);
  for (let i = 0; i < rows.length; i++) {
    const group = groupOf[owner[rows[i]]];
    if (unitOf[metric[rows[i]]] !== firstUnits[group]) mixes[group] = 1;
  }
  return mixes;
}

function fillSparklines(
  sparklines: readonly (Sparkline | undefined)[],
  rows: Int32Array,
  owner: Int32Array,
  groupOf: Int32Array,
  value: Float64Array,
): void {
  for (let i = 0; i < rows.length; i++) sparklines[groupOf[owner[rows[i]]]]?.add(value[rows[i]]);
}
