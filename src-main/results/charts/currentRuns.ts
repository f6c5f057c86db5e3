import type { ChartSpec } from '../../contract/results/analysis.ts';
import type { Run } from '../query/descriptors.ts';
import { describeOutdated, settingsOf } from '../query/outdated.ts';
import type { Results } from '../query/results.ts';

/** Old and new results of one study would pass for more repetitions, and narrow the interval. */
export function withoutOldRuns(results: Results, rows: Int32Array, spec: ChartSpec, notes: string[]): Int32Array {
  const { set } = results;
  const charted = Array.from(set.runsOf(rows), (run) => set.runs[run]);

  // Whoever picks only old runs wants to see them.
  const superseded = new Set(set.outdated.flatMap(({ runs, isSuperseded }) => (isSuperseded ? runs : [])));
  const current = superseded.size > 0 ? charted.filter((run) => !superseded.has(run)) : charted;
  if (set.outdated.length > 0 && current.length > 0 && charted.length > 1) {
    const isCharted = new Set(charted);
    notes.push(...set.outdated.filter(({ runs }) => runs.some((run) => isCharted.has(run))).map(describeOutdated));
  }
  const wanted = current.length > 0 ? current : charted;

  const redone = spec.average === false ? [] : earlierAttempts(results, wanted);
  if (redone.length > 0) {
    const what = redone.length === 1 ? `Run ${redone[0].label} was` : `${redone.length} runs were`;
    notes.push(`${what} done again with the same settings and seeds. Only the latest results count.`);
  }
  if (wanted.length - redone.length === charted.length) return rows;
  const kept = new Set(wanted);
  for (const run of redone) kept.delete(run);
  return rows.filter((row) => kept.has(set.runAt(row)));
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
