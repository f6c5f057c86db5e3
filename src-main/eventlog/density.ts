import type { Density, Landmark } from '../contract/eventlogTypes.ts';
import type { Mark } from './spans.ts';
import { type Coordinate, landmarkOf, type View } from './view.ts';

/** A block no wider than this many bins is counted from its summary, so the work is bounded by the bins. */
const SUMMARY_BINS = 2;
const MAX_REMEMBERED_ID = 1 << 22;

function rowFinder(view: View, rows: readonly number[]): (module: number) => number {
  const { modules } = view.log.state;
  const rowOfModule = new Map(rows.map((module, row) => [module, row]));
  const known = new Int16Array(Math.min(MAX_REMEMBERED_ID, 4 * modules.size + 1024));
  return (module) => {
    if (known[module]) return known[module] - 2;
    let id = module;
    while (id >= 0 && !rowOfModule.has(id)) id = modules.get(id)?.parent ?? -1;
    const row = rowOfModule.get(id) ?? -1;
    known[module] = row + 2;
    return row;
  };
}

/** Counts events by bin: for each of `rows`, or without them for all modules together. */
export function densityOf(
  view: View,
  coordinate: Coordinate,
  { from, to, bins, rows }: { from: number; to: number; bins: number; rows?: readonly number[] },
): { density: Density; landmarks: Landmark[] } {
  const { spans } = view;
  const counts = new Float32Array(bins * (rows?.length ?? 1));
  const rowOf = rows ? rowFinder(view, rows) : (): number => 0;
  const scale = to > from ? bins / (to - from) : 0;
  const place = (mark: Mark): number => (mark[coordinate] - from) * scale;
  const binAt = (position: number): number => Math.min(bins - 1, Math.floor(position));
  const landmarks: Landmark[] = [];
  let lastMarked = -Infinity;
  const note = (mark: Mark): void => {
    if (place(mark) < lastMarked + 1) return;
    landmarks.push(landmarkOf(mark, coordinate));
    lastMarked = place(mark);
  };
  const count = (mark: Mark): void => {
    const position = place(mark);
    if (position >= lastMarked + 1) note(mark);
    const row = position >= 0 && position <= bins ? rowOf(mark.module) : -1;
    if (row >= 0) counts[row * bins + binAt(position)]++;
  };

  const start = view.spanFrom(coordinate, from);
  if (start > 0) note(spans[start - 1].last);
  let at = start;
  for (; at < spans.length && spans[at].first[coordinate] <= to; at++) {
    const { first, last, load } = spans[at];
    const [left, right] = [place(first), place(last)];
    if (right - left > SUMMARY_BINS || left < 0 || right > bins) {
      view.visitSpan(at, count);
      continue;
    }
    note(first);
    for (let bin = binAt(left); bin <= binAt(right); bin++) {
      const share = right > left ? (Math.min(right, bin + 1) - Math.max(left, bin)) / (right - left) : 1;
      if (!rows) counts[bin] += share * (last.rank - first.rank + 1);
      else
        for (let pair = 0; pair < load.length; pair += 2) {
          const row = rowOf(load[pair]);
          if (row >= 0) counts[row * bins + bin] += share * load[pair + 1];
        }
    }
  }
  const closing = spans[at]?.first ?? spans.at(-1)?.last;
  if (closing && closing.rank !== landmarks.at(-1)?.rank) landmarks.push(landmarkOf(closing, coordinate));
  return { density: { from, to, bins, rows: rows ?? [], counts }, landmarks };
}
