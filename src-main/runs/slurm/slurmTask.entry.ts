// One task of a job array: does its runs one after another, just as a local batch would.
import { basename } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { isSystemError } from '../record/files.ts';
import { Journal } from '../record/journal.ts';
import { Store } from '../record/store.ts';
import { type Attempt, Workshop } from '../workshop.ts';
import { journalWriterOf, TaskFiles, type TaskStatus } from './submission.ts';

/** Thousands of tasks may share one file server. */
const REPORT_MS = 2000;
/** Slurm signals a task's processes one by one, so a run may hear of the end before the task does. */
const SIGNAL_SPREAD_MS = 300;

const [folder, index] = [process.argv[2], Number(process.argv[3])];
const files = new TaskFiles(folder, index);
const orders = files.orders();
if (!orders) {
  console.error(`error: ${files.path('json')} cannot be read. The project must be on a shared file system.`);
  process.exit(1);
}

const workshop = new Workshop(
  orders.setup,
  new Journal(new Store(orders.root)),
  journalWriterOf(basename(folder), index),
);
let current: { attempt: number; run: Attempt } | undefined;
let status: TaskStatus = {};
let isTerminated = false;

function report(): void {
  try {
    if (current && files.stoppedAttempts().includes(current.attempt)) current.run.stop();
    files.writeStatus(status);
  } catch (error) {
    if (!isSystemError(error)) throw error;
  }
}

// Only the controller knows whether this is a time limit, pre-emption or scancel, so the client records the cause.
process.on('SIGTERM', () => {
  isTerminated = true;
  current?.run.stop();
});
const isAbandoned = (): Promise<boolean> => setTimeout(SIGNAL_SPREAD_MS).then(() => isTerminated);
const reporter = setInterval(report, REPORT_MS);

for (const [position, job] of orders.jobs.entries()) {
  if (isTerminated) break;
  if (files.stoppedAttempts().includes(job.attempt)) continue;
  status = { key: job.key };
  const run = workshop.attempt(job, (progress) => (status = { key: job.key, progress }), isAbandoned);
  current = { attempt: job.attempt, run };
  report();
  workshop.expect(orders.jobs.length - position - 1, 1);
  const ending = await run.ended;
  if (ending.status === 'failed') console.error(`${job.config} #${job.runNumber}: ${ending.reason}`);
}

clearInterval(reporter);
[status, current] = [{}, undefined];
report();
await workshop.close();
process.exitCode = isTerminated ? 1 : 0;
