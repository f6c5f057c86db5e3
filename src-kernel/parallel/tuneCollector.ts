import { availableParallelism } from 'node:os';

/**
 * V8 spreads each collection of young objects over several threads. With a partition on every core, those threads
 * interrupt the other partitions, and the collection then waits for whichever of them is left without a core.
 */
export function tuneCollector(partitions: number): void {
  if (partitions >= availableParallelism())
    process.getBuiltinModule('node:v8').setFlagsFromString('--no-parallel-scavenge');
}
