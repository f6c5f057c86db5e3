import type { PartitionPlace } from '../runner/protocol.ts';

/** The variables in which Open MPI's mpirun, MPICH's, and srun tell a process its rank and the number of all. */
const LAUNCHERS = [
  ['OMPI_COMM_WORLD_RANK', 'OMPI_COMM_WORLD_SIZE'],
  ['PMI_RANK', 'PMI_SIZE'],
  ['SLURM_PROCID', 'SLURM_STEP_NUM_TASKS'],
];

/** Nothing unless this is one of several processes that such a launcher has started. */
export function placeInEnvironment(environment: NodeJS.ProcessEnv): PartitionPlace | undefined {
  const found = LAUNCHERS.find((names) => names.every((name) => /^\d+$/.test(environment[name] ?? '')));
  const [index, count] = found?.map((name) => Number(environment[name])) ?? [0, 1];
  return count > 1 && index < count ? { index, count, startedBy: 'mpi' } : undefined;
}
