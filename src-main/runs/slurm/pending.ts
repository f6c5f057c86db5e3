import type { Launch } from '../../contract/runsLaunch.ts';
import type { Journal } from '../record/journal.ts';
import { SlurmQueue } from './slurmQueue.ts';
import { Submission } from './submission.ts';

/** A batch that was left to Slurm, and whose end has not been seen. */
export interface PendingBatch {
  readonly launch: Launch;
  readonly submissions: Submission[];
  /** Of the runs that have not ended. */
  readonly keys: string[];
}

export async function pendingBatches(journal: Journal): Promise<PendingBatch[]> {
  const byLaunch = new Map<string, PendingBatch>();
  const submissions = Submission.list(journal.store).sort((a, b) => a.manifest.submittedAt - b.manifest.submittedAt);
  if (submissions.length > 0) await journal.refresh();
  for (const submission of submissions) {
    const keys = submission.openKeys(journal);
    const { launch } = submission.manifest.setup;
    const batch = byLaunch.get(JSON.stringify(launch)) ?? { launch, submissions: [], keys: [] };
    byLaunch.set(JSON.stringify(launch), batch);
    batch.submissions.push(submission);
    for (const key of keys) batch.keys.push(key);
  }
  return [...byLaunch.values()];
}

/** Cancels the arrays and waits until Slurm has ended them. It works even if the ini file no longer does. */
export async function cancelPending(
  journal: Journal,
  { submissions, keys }: PendingBatch,
  notice: (text: string | undefined) => void,
): Promise<void> {
  const isOver = (submission: Submission): boolean => submission.openKeys(journal).length === 0;
  for (const submission of submissions.filter(isOver)) submission.remove();
  if (keys.length === 0) return;
  const open = new Set(keys);
  let allEnded: () => void;
  const ended = (key: string): unknown => open.delete(key) && open.size === 0 && allEnded();
  const listener = { started: () => {}, progress: () => {}, ended, notice };
  const queue = await SlurmQueue.open(submissions[0].manifest.setup, journal, listener);
  await new Promise<void>((resolve) => {
    allEnded = resolve;
    for (const submission of submissions) for (const key of submission.openKeys(journal)) queue.adopt(submission, key);
    queue.stop(keys);
  });
  await queue.close();
}
