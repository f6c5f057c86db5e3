import { Worker } from 'node:worker_threads';
import { outcomeOf } from '../../workspace/service.ts';
import { Store } from '../query/results.ts';
import { openStore } from '../store/database.ts';
import { type JobRequest, tasks } from './tasks.ts';

// An endless query never returns to the event loop, so another thread ends this process if its parent has gone.
const watchdog = `setInterval(() => {
  try { process.kill(${process.ppid}, 0); } catch { process.kill(${process.pid}, 'SIGKILL'); }
}, 1000);`;
new Worker(watchdog, { eval: true }).unref();

process.once('message', async ({ storePath, task, args }: JobRequest) => {
  const outcome = await outcomeOf(() => {
    const store = new Store(openStore(storePath));
    // One snapshot, whatever is imported meanwhile.
    store.db.exec('BEGIN');
    return (tasks[task] as (store: Store, ...args: unknown[]) => unknown)(store, ...args);
  });
  process.send!(outcome, () => process.exit());
});
