// The option partition-id, and how many processes a run takes.
import { errorAt, InputError } from '../diagnostic.ts';
import { optionNameOf } from './checkKeys.ts';
import type { ConfigEntry, Configuration } from './configuration.ts';
import { optionError, readEntry, readOption } from './options.ts';

export const MAX_PARTITIONS = 4096;

/** `*` is every partition. Nothing stands for an empty value. */
export type PartitionWish = readonly number[] | '*' | 'auto' | undefined;

export function readPartitionWish(entry: ConfigEntry): PartitionWish {
  const text = readEntry(entry, 'string').trim();
  if (text === '*' || text === 'auto') return text;
  if (text === '') return undefined;
  const ids = text.split(',').flatMap((part) => {
    const [, first, last = first] = /^\s*(\d+)\s*(?:(?:-|\.\.)\s*(\d+)\s*)?$/.exec(part) ?? [];
    if (Number(first) <= Number(last) && Number(last) < MAX_PARTITIONS)
      return Array.from({ length: Number(last) - Number(first) + 1 }, (_, i) => Number(first) + i);
    const allowed = `a number below ${MAX_PARTITIONS}, a list such as 0,3,5-7, * or auto`;
    throw new InputError(errorAt(entry.location, `partition-id must be ${allowed}, not "${text}".`));
  });
  return [...new Set(ids)];
}

/** The number of partitions that the ini files ask for, of a parallel run. Throws `InputError`. */
export function partitionCount(config: Configuration): number {
  const stated = readOption(config, 'parsim-num-partitions');
  if (stated !== undefined) {
    if (stated >= 1 && stated <= MAX_PARTITIONS) return stated;
    throw optionError(config, 'parsim-num-partitions', `parsim-num-partitions must be from 1 to ${MAX_PARTITIONS}.`);
  }
  const keys = new Set<string>();
  let count = 1;
  for (const entry of config.entries) {
    if (optionNameOf(entry.key) !== 'partition-id' || keys.has(entry.key)) continue;
    keys.add(entry.key);
    const wish = readPartitionWish(entry);
    if (wish === 'auto') count = Math.max(count, 2);
    else if (typeof wish === 'object') count = Math.max(count, Math.max(...wish) + 1);
  }
  return count;
}
