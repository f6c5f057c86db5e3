import { MAX_PARTITIONS } from '../../src-kernel/lang/ini/partitions.ts';
import type { describeSplit } from '../../src-kernel/parallel/auto/pilot.ts';
import type { joinRun } from '../../src-kernel/parallel/join.ts';
import { placeInEnvironment } from '../../src-kernel/parallel/launchers.ts';
import type { PartitionPlace } from '../../src-kernel/runner/protocol.ts';
import type { Flags } from '../runs/runArguments.ts';
import { UsageError } from './command.ts';

/** What only runPartition.script.ts has. */
export interface PartitionCode {
  readonly joinRun: typeof joinRun;
  readonly describeSplit: typeof describeSplit;
}

export const partitionFlags: Flags = { '-p': 'value', '--plan': 'switch' };

export function needsPartitionCode(args: readonly string[]): boolean {
  return args.some((word) => /^(-p|--plan(=|$))/.test(word)) || placeInEnvironment(process.env) !== undefined;
}

/** From the value of `-p`, or else from what mpirun or srun has set. */
export function readPlace(flag: string | undefined): PartitionPlace | undefined {
  if (flag === undefined) return placeInEnvironment(process.env);
  const [index, count] = /^(\d+),(\d+)$/.exec(flag)?.slice(1).map(Number) ?? [];
  if (index < count && count <= MAX_PARTITIONS) return { index, count, startedBy: 'hand' };
  throw new UsageError(`-p takes a partition's number from 0 and the number of partitions, as in 0,3, not "${flag}".`);
}
