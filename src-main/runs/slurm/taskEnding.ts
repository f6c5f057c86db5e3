import { failure, type RunEnding } from '../process/run.ts';

const timedOut = failure('Slurm ended its task at the time limit.');
const preempted = failure('Slurm pre-empted its task.');
const nodeFailed = failure('The node of its Slurm task failed.');
const outOfMemory = failure('Its Slurm task ran out of memory.');
const cancelled: RunEnding = { status: 'stopped', reason: 'Its Slurm task was cancelled.' };

const endingByState: Record<string, RunEnding | undefined> = {
  TIMEOUT: timedOut,
  DEADLINE: timedOut,
  PREEMPTED: preempted,
  NODE_FAIL: nodeFailed,
  BOOT_FAIL: nodeFailed,
  OUT_OF_MEMORY: outOfMemory,
  CANCELLED: cancelled,
};

/** slurmstepd writes these into the task's output, which lasts longer than the controller's memory. */
const endingByOutput: [RegExp, RunEnding][] = [
  [/CANCELLED AT .* DUE TO TIME LIMIT/, timedOut],
  [/CANCELLED AT .* DUE TO PREEMPTION/, preempted],
  [/CANCELLED AT .* DUE TO NODE FAILURE/, nodeFailed],
  [/oom[-_]kill|exceeded (job )?memory limit/i, outOfMemory],
  [/\*\*\* JOB .* CANCELLED AT /, cancelled],
];

/** Whether a task will do nothing more. It has no state once the controller has forgotten it. */
export function hasEnded(state: string | undefined): boolean {
  return state === undefined || state in endingByState || ['COMPLETED', 'FAILED', 'REVOKED'].includes(state);
}

/** Why Slurm ended a task, if it did. Pre-emption by cancelling shows only in the output. */
export function imposedEnding(state: string | undefined, output: string): RunEnding | undefined {
  return endingByOutput.find(([pattern]) => pattern.test(output))?.[1] ?? endingByState[state ?? ''];
}

/** For a run that left no record, though Slurm did nothing to its task. */
export function lostEnding(state: string | undefined, output: string): RunEnding {
  const clue = output.trim().split('\n').at(-1)!.slice(0, 300);
  if (state === undefined) return failure(`Its Slurm task was lost${clue ? `: ${clue}` : ', and left no result.'}`);
  return failure(`Its Slurm task ended as ${state}${clue ? `: ${clue}` : ', and left no result.'}`);
}
