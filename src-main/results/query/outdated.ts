// Result files are named by run number, so a study that has shrunk leaves its former last runs behind.
import { dirname } from 'node:path';
import type { Run } from './descriptors.ts';

/** The last runs of a configuration in one folder, which all started before any of those with lower numbers. */
export interface OutdatedRuns {
  /** In the order of their numbers. */
  readonly runs: readonly Run[];
  /** The first one's file. */
  readonly path: string;
  /** Whether the study has surely been renumbered: the settings of one of them have been run again under a lower number. */
  readonly isSuperseded: boolean;
}

/** Runs that are launched together start in any order. */
const TOGETHER_SECONDS = 10;

/** What a run has in common with the same run done again. */
export const settingsOf = (run: Run): string =>
  `${run.config}\n${run.network}\n${run.describeVariables()}\n${run.repetition}`;

export function findOutdated(runs: readonly Run[], pathOf: (run: Run) => string): OutdatedRuns[] {
  const dated = runs.filter(({ started, config }) => config !== '' && !Number.isNaN(started));
  const studies = Map.groupBy(dated, (run) => `${run.config}\n${run.network}\n${dirname(pathOf(run))}`);
  return [...studies.values()].flatMap((study) => {
    const [latest, ...earlier] = generationsOf(study);
    if (earlier.length === 0) return [];
    const settings = new Set(latest.map(settingsOf));
    let [isSuperseded, isApart, successors] = [false, false, latest];
    const [older, superseded]: Run[][][] = [[], []];
    for (const generation of earlier) {
      isSuperseded ||= generation.some((run) => settings.has(settingsOf(run)));
      isApart ||= startOf(successors, Math.min) - startOf(generation, Math.max) > TOGETHER_SECONDS;
      for (const run of generation) settings.add(settingsOf(run));
      successors = generation;
      if (isSuperseded || isApart) (isSuperseded ? superseded : older).push(generation);
    }
    return [older, superseded].flatMap((group) =>
      group.length === 0 ? [] : { runs: group.flat(), path: pathOf(group[0][0]), isSuperseded: group === superseded },
    );
  });
}

const startOf = (runs: readonly Run[], pick: (a: number, b: number) => number): number =>
  runs.reduce((best, { started }) => pick(best, started), runs[0].started);

/** Cuts runs, which are in the order of their numbers, wherever all that follow are older than all that came before. */
function generationsOf(runs: readonly Run[]): Run[][] {
  const newestFrom = runs.map(({ started }) => started);
  for (let i = runs.length - 2; i >= 0; i--) newestFrom[i] = Math.max(newestFrom[i], newestFrom[i + 1]);
  const generations: Run[][] = [[]];
  let oldest = Infinity;
  runs.forEach((run, i) => {
    if (i > 0 && newestFrom[i] < oldest && run.number > runs[i - 1].number) generations.push([]);
    generations.at(-1)!.push(run);
    oldest = Math.min(oldest, run.started);
  });
  return generations;
}

export function describeOutdated({ runs, isSuperseded }: OutdatedRuns): string {
  const isOne = runs.length === 1;
  const named = isOne ? `Run ${runs[0].label} is` : `Runs ${runs[0].label} to #${runs.at(-1)!.number} are`;
  const them = isOne ? 'it' : 'them';
  return isSuperseded
    ? `${named} left over from before the study changed. Charts leave ${them} out; tables and exports do not.`
    : `${named} older than all runs before ${them}. Charts include ${them}, which is wrong only if the study has changed since.`;
}
