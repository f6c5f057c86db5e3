import { firstWhere } from '../lang/bisect.ts';

type Pair = readonly [before: number, after: number];

/** Bounds the work on texts that give up only one anchor at a time. */
const MAX_DEPTH = 20;

/**
 * For each line of `after`, the line of `before` that it stands for, or -1 if it is new. This is a patience diff, which
 * stays quick however many lines have changed. Changed lines are paired in order with those that they replace.
 */
export function alignLines(before: readonly string[], after: readonly string[]): Int32Array {
  const origins = new Int32Array(after.length).fill(-1);

  function align([i, j]: Pair, [iEnd, jEnd]: Pair, depth: number): void {
    while (i < iEnd && j < jEnd && before[i] === after[j]) origins[j++] = i++;
    while (i < iEnd && j < jEnd && before[iEnd - 1] === after[jEnd - 1]) origins[--jEnd] = --iEnd;
    if (i === iEnd || j === jEnd) return;
    const anchors = depth < MAX_DEPTH ? anchorsIn([i, j], [iEnd, jEnd]) : [];
    if (anchors.length === 0) while (i < iEnd && j < jEnd) origins[j++] = i++;
    else {
      for (const anchor of anchors) {
        align([i, j], anchor, depth + 1);
        origins[anchor[1]] = anchor[0];
        [i, j] = [anchor[0] + 1, anchor[1] + 1];
      }
      align([i, j], [iEnd, jEnd], depth + 1);
    }
  }

  /** Lines that both sides hold once or, failing those, each n-th copy of a line with its n-th copy. */
  function anchorsIn([i, j]: Pair, [iEnd, jEnd]: Pair): Pair[] {
    const [old, now] = [placesOf(before, i, iEnd), placesOf(after, j, jEnd)];
    const shared = [...now].flatMap(([line, places]) => (old.has(line) ? [[old.get(line)!, places]] : []));
    const unique = shared.filter((sides) => sides.every(({ length }) => length === 1));
    const pairs = (unique.length > 0 ? unique : shared).flatMap(([from, to]) =>
      to.slice(0, from.length).map((place, n): Pair => [from[n], place]),
    );
    return longestRise(pairs.sort((a, b) => a[1] - b[1]));
  }

  align([0, 0], [before.length, after.length], 0);
  return origins;
}

function placesOf(lines: readonly string[], from: number, to: number): Map<string, number[]> {
  const places = new Map<string, number[]>();
  for (let i = from; i < to; i++) if (!places.get(lines[i])?.push(i)) places.set(lines[i], [i]);
  return places;
}

/** The most pairs that are in order on both sides. */
function longestRise(pairs: readonly Pair[]): Pair[] {
  const tops: number[] = [];
  const previous = pairs.map(([place], n) => {
    const pile = firstWhere(tops.length, (at) => pairs[tops[at]][0] >= place);
    tops[pile] = n;
    return tops[pile - 1] ?? -1;
  });
  const rise: Pair[] = [];
  for (let n = tops.at(-1) ?? -1; n >= 0; n = previous[n]) rise.push(pairs[n]);
  return rise.reverse();
}
