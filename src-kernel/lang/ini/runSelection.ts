import { errorAt, InputError } from '../diagnostic.ts';

/** Both ends count. An open end is `Infinity`. */
export interface RunRange {
  readonly first: number;
  readonly last: number;
}

/** Reads `0,3..5,7-9,12..` or `*`, as `-r` takes it. Gives nothing for any other text. */
export function parseRunRanges(text: string): RunRange[] | undefined {
  const ranges: RunRange[] = [];
  for (const item of text.split(',')) {
    const match = /^(?:(\d+)|(\d*)\s*(?:\.\.|-(?<=\d\s*-))\s*(\d*)|\*)$/.exec(item.trim());
    if (!match) return undefined;
    const [, single, first = single, last = single] = match;
    const range = { first: Number(first ?? 0), last: last ? Number(last) : Infinity };
    if (range.last < range.first) return undefined;
    ranges.push(range);
  }
  return ranges;
}

/** The chosen run numbers in the order given, each once. Without `ranges`, all runs. */
export function selectRuns(ranges: readonly RunRange[] | undefined, runCount: number): number[] {
  const selected = new Set<number>();
  for (const { first, last } of ranges ?? [{ first: 0, last: Infinity }]) {
    const highest = last === Infinity ? first : last;
    if (highest >= runCount) throw new InputError(errorAt(undefined, noSuchRun(highest, runCount)));
    for (let run = first; run <= Math.min(last, runCount - 1); run++) selected.add(run);
  }
  return [...selected];
}

export function noSuchRun(runNumber: number, runCount: number): string {
  if (runCount === 0) return 'The configuration has no runs: its iterations and constraint leave none.';
  const runs = runCount === 1 ? 'only run 0' : `runs 0 to ${runCount - 1}`;
  return `There is no run ${runNumber}: the configuration has ${runs}.`;
}
