import type { Facet, Overview } from '../../contract/results.ts';
import type { Filter } from '../../contract/results/analysis.ts';
import { chosenFacets, passingOwners } from './filter.ts';
import type { Results } from './results.ts';

export const overviewOf = (results: Results, filter: Filter): Overview =>
  results.overviews.get(JSON.stringify(filter), () => survey(results, filter));

function survey(results: Results, filter: Filter): Overview {
  const { set } = results;
  const { scalar, vector, statistic, parameter } = results.selectByKind(filter);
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
