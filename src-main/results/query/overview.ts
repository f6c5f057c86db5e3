import type { Facet, Group, Overview } from '../../contract/results.ts';
import type { Filter } from '../../contract/results/analysis.ts';
import { resultKinds } from '../../contract/results/vocabulary.ts';
import { refusal } from '../../workspace/service.ts';
import { chosenFacets, passingOwners } from './filter.ts';
import type { Results } from './results.ts';
import { sortByCodes } from './sortRows.ts';
import { sparklineOf } from './sparkline.ts';

/** Sparklines cost a read each, and a list longer than this is narrowed before it is looked at. */
const MAX_GROUPS_WITH_SPARKLINES = 300;

export function overviewOf(results: Results, filter: Filter): Overview {
  const { set } = results;
  const { scalar, vector, statistic, parameter } = set.byKind(results.select(filter));
  return {
    files: set.files.length,
    counts: {
      run: results.selectRuns(filter).length,
      scalar: scalar.length,
      vector: vector.length,
      statistic: statistic.length,
      parameter: parameter.length,
    },
    facets: facetsOf(results, filter),
    variables: set.variables,
    computedFaults: results.computedFaults,
  };
}

/** A facet's counts ignore its own choice, so that its other values stay on offer. */
function facetsOf(results: Results, filter: Filter): Facet[] {
  const { set } = results;
  const { run, metric } = set;
  const chosen = chosenFacets(set, filter);
  const passingRuns = passingOwners(chosen, run, set.runs.length);
  const passingMetrics = passingOwners(chosen, metric, set.metrics.length);
  const rowsPerRun = new Int32Array(set.runs.length);
  const rowsPerMetric = new Int32Array(set.metrics.length);
  const rows = results.matching(filter.text);
  for (let i = 0; i < rows.length; i++) {
    rowsPerRun[run[rows[i]]] += passingMetrics[metric[rows[i]]];
    rowsPerMetric[metric[rows[i]]] += passingRuns[run[rows[i]]];
  }

  const keys = new Set(['config', ...set.variableKeys, 'module', 'name', ...Object.keys(filter.facets ?? {})]);
  return Array.from(keys, (key) => {
    const { title, values, codes, owner } = set.dimension(key)!;
    const perOwner = owner === run ? rowsPerRun : rowsPerMetric;
    const others = chosen.filter(({ dimension }) => dimension.key !== key);
    const passing = passingOwners(others, owner, codes.length);
    const counts = new Map((filter.facets?.[key] ?? []).map((value) => [value, 0]));
    const perCode = new Float64Array(values.length);
    codes.forEach((code, i) => (perCode[code] += passing[i] * perOwner[i]));
    const offered = values.flatMap((value, code) =>
      counts.delete(value) || perCode[code] > 0 ? { value, count: perCode[code] } : [],
    );
    // A chosen value that no result has any more must stay, or it could not be unchosen.
    return { key, title, values: [...offered, ...Array.from(counts, ([value, count]) => ({ value, count }))] };
  });
}

export function groupsOf(results: Results, filter: Filter, key: string): Group[] {
  const { set } = results;
  const dimension = set.dimension(key);
  if (!dimension) throw refusal(`Results cannot be grouped by "${key}".`);
  const { values, codes, owner } = dimension;
  const selected = results.select(filter);
  const keys = new Int32Array(selected.length);
  for (let i = 0; i < keys.length; i++) keys[i] = codes[owner[selected[i]]];
  const rows = sortByCodes(selected, keys, values.length);

  const members: Int32Array[] = [];
  for (let start = 0, end = 1; start < rows.length; end++) {
    if (end < rows.length && codes[owner[rows[end]]] === codes[owner[rows[start]]]) continue;
    members.push(rows.subarray(start, end));
    start = end;
  }
  const kindOf = (row: number): string => set.metricAt(row).kind;
  const splitByKind = (group: Int32Array): Int32Array[] => {
    if (group.every((row) => kindOf(row) === kindOf(group[0]))) return [group];
    return resultKinds.map((kind) => group.filter((row) => kindOf(row) === kind)).filter(({ length }) => length > 0);
  };
  const groups = key === 'name' ? members.flatMap(splitByKind) : members;

  const described = groups.map((group): Group => {
    const [first] = group;
    const metric = set.metricAt(first);
    const detail = key === 'name' ? metric.title : key === 'run' ? set.runAt(first).describeVariables() : '';
    const basics = { value: values[codes[owner[first]]], detail, count: group.length };
    let [sum, numbers] = [0, 0];
    for (let i = 0; i < group.length; i++) {
      const { name, kind } = set.metricAt(group[i]);
      if (name !== metric.name || kind !== metric.kind) return basics;
      if (Number.isNaN(set.value[group[i]])) continue;
      sum += set.value[group[i]];
      numbers++;
    }
    const sparkline = groups.length <= MAX_GROUPS_WITH_SPARKLINES ? sparklineOf(results, group) : undefined;
    return { ...basics, kind: metric.kind, unit: metric.unit, mean: sum / numbers, sparkline };
  });
  // Parameters far outnumber what was measured, and are seldom what is looked for.
  return described.sort((a, b) => Number(a.kind === 'parameter') - Number(b.kind === 'parameter'));
}
