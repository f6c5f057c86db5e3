import { partitionOfFile } from '../../../src-kernel/record/partitionFiles.ts';
import type { IndexedFile } from './catalog.ts';
import type { Metric, Run } from './descriptors.ts';
import type { Items } from './items.ts';

/** Results of a file that another file has too, such as the one that they were exported from. */
export interface Copy {
  readonly file: IndexedFile;
  readonly original: IndexedFile;
  readonly itemIds: readonly number[];
}

export interface CopyLookups {
  run(id: number): Run;
  metric(id: number): Metric;
  items(file: IndexedFile): Items;
  samples(file: IndexedFile): number;
}

/** The attribute that lists what has been done to a vector. */
export const OPERATIONS_ATTRIBUTE = 'operations';

/**
 * A run's result counts from one file only: the one that no operation has changed, or else the fullest, or else the
 * oldest. Files that hold different parts of one run all count, and so do scalars that differ.
 */
export function findCopies(files: readonly IndexedFile[], lookups: CopyLookups): Copy[] {
  // Without a configuration, a run may be known only by the name of its file.
  const shared = filesSharingRuns(files).filter(([runId]) => lookups.run(runId).config !== '');
  // One file may hold all runs of a study, so each is gone through once, not once a run.
  const rivalOf = new Map(
    Array.from(new Set(shared.flatMap(([, own]) => own)), (file) => [file, rival(file, lookups)]),
  );
  const copies = new Map<string, Copy & { itemIds: number[] }>();
  for (const [runId, sharing] of shared) {
    const ranked = sharing.map((file) => rivalOf.get(file)!);
    ranked.sort((a, b) => a.rank.reduce((order, own, i) => order || own - b.rank[i], 0));

    const holders = new Map<string, IndexedFile>();
    for (const { file, items, indexesByRun } of ranked) {
      for (const i of indexesByRun.get(runId) ?? []) {
        const { kind, module, name } = lookups.metric(items.metricIds[i]);
        // Part of a vector, or what an operation has made of it, has another mean.
        const key = `${kind}\0${module}\0${name}\0${kind === 'vector' ? '' : items.values[i]}`;
        const original = holders.get(key) ?? holders.set(key, file).get(key)!;
        if (original === file || areSiblings(original, file)) continue;
        const pair = `${file.id} ${original.id}`;
        if (!copies.has(pair)) copies.set(pair, { file, original, itemIds: [] });
        copies.get(pair)!.itemIds.push(items.idAt(i));
      }
    }
  }
  return [...copies.values()];
}

interface Rival {
  readonly file: IndexedFile;
  readonly items: Items;
  readonly indexesByRun: ReadonlyMap<number, readonly number[]>;
  /** The lower wins. */
  readonly rank: readonly number[];
}

function rival(file: IndexedFile, lookups: CopyLookups): Rival {
  const items = lookups.items(file);
  const isChanged = items.metricIds.some((id) => lookups.metric(id).attributes.has(OPERATIONS_ATTRIBUTE));
  const indexesByRun = Map.groupBy(items.metricIds.keys(), (i) => items.runIdAt(i));
  return { file, items, indexesByRun, rank: [Number(isChanged), -items.length, -lookups.samples(file), file.modified] };
}

/** A module that spans the partitions of a parallel run has results of its own in each one's file, equal or not. */
function areSiblings(a: IndexedFile, b: IndexedFile): boolean {
  const [one, other] = [partitionOfFile(a.path), partitionOfFile(b.path)];
  return one !== other && one !== undefined && other !== undefined;
}

/** A run's scalar file and its vector file are no rivals. */
function filesSharingRuns(files: readonly IndexedFile[]): [runId: number, files: IndexedFile[]][] {
  const byType = Map.groupBy(files, ({ path }) => /\.sca$/i.test(path));
  return [...byType.values()].flatMap((alike) => {
    const byRun = new Map<number, IndexedFile[]>();
    for (const file of alike) for (const id of file.runIds) byRun.set(id, [...(byRun.get(id) ?? []), file]);
    return [...byRun].filter(([, { length }]) => length > 1);
  });
}
