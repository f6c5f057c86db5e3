import type { ChartSpec } from '../../contract/results/analysis.ts';
import type { Run } from '../query/descriptors.ts';
import { describeOutdated, settingsOf } from '../query/outdated.ts';
import type { Results } from '../query/results.ts';

/** Old and new results of one study would pass for more repetitions, and narrow the interval. */
export function withoutOldRuns(results: Results, rows: Int32Array, spec: ChartSpec, notes: string[]): Int32Array {
  const { set } = results;
  const charted = Array.from(set.runsOf(rows), (run) => set.runs[run]);
  const kept = new Set(charted);

  // Whoever picks only old runs wants to see them.
  const superseded = new Set(set.outdated.flatMap(({ runs, isSuperseded }) => (isSuperseded ? runs : [])));
  const hasCurrent = charted.some((run) => !superseded.has(run));
  for (const outdated of hasCurrent && charted.length > 1 ? set.outdated : []) {
    if (outdated.runs.some((run) => kept.has(run))) notes.push(describeOutdated(outdated));
  }
  if (hasCurrent) for (const run of superseded) kept.delete(run);

  const redone = spec.average === false ? [] : earlierAttempts(results, [...kept]);
  for (const run of redone) kept.delete(run);
  if (redone.length > 0) {
    const what = redone.length === 1 ? `Run ${redone[0].label} was` : `${redone.length} runs were`;
    notes.push(`${what} done again with the same settings and seeds. Only the latest results count.`);
  }
  return kept.size === charted.length ? rows : rows.filter((row) => kept.has(set.runAt(row)));
}

/** Takes runs in the order of their numbers. */
function earlierAttempts({ store }: Results, runs: readonly Run[]): Run[] {
  const sharesNumber = ({ number, config }: Run, other: Run | undefined): boolean =>
    other?.number === number && other.config === config;
  const suspects = runs.filter(
    (run, i) => (sharesNumber(run, runs[i - 1]) || sharesNumber(run, runs[i + 1])) && run.attributes.has('seedset'),
  );
  const attempts = Map.groupBy(suspects, (run) => {
    const settings = store.catalog.entriesOf(run).filter(([key]) => !/^(result-dir|output-\w+-file)$/.test(key));
    return JSON.stringify([settingsOf(run), run.attributes.get('seedset'), settings]);
  });
  return [...attempts.values()].flatMap((same) => same.sort((a, b) => b.started - a.started).slice(1));
}
