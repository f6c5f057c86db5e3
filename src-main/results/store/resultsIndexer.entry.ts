import { setImmediate } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import type { IndexStatus } from '../../contract/results.ts';
import { collectIfGrown } from '../../workspace/garbage.ts';
import type { FromIndexer, ToIndexer } from './backgroundIndex.ts';
import { isDamage, openStore } from './database.ts';
import { canonicalInput } from './discover.ts';
import { Importer } from './importer.ts';

// The folder's watcher prompts a look at once. The timer is for network disks, which report no changes. Both waits
// grow with the time that a look takes, so that 10,000 files do not keep a core busy.
const PROMPTED = { leastMs: 200, factor: 3 };
const UNPROMPTED = { leastMs: 2000, factor: 50 };

const db = openStore(workerData as string);
const importer = new Importer(db);
const revision = db.prepare('SELECT revision FROM clock').pluck();
let inputs: readonly string[] = [];
let [lastRequest, lookMs, lastEnded] = [0, 0, 0];
let [isCancelled, isBusy, isPrompted] = [false, false, false];
let timer: NodeJS.Timeout | undefined;

function report(status: Partial<IndexStatus>, settled?: number, isDamaged = false): void {
  const full = {
    state: 'idle',
    filesDone: 0,
    files: 0,
    fraction: 1,
    revision: isDamaged ? -1 : revision.get(),
    ...status,
  };
  parentPort!.postMessage({ status: full as IndexStatus, settled, isDamaged } satisfies FromIndexer);
}

async function look(): Promise<void> {
  const [request, started] = [lastRequest, performance.now()];
  let firstStep: number | undefined;
  [isBusy, isPrompted] = [true, false];
  try {
    for (const { filesDone, files, bytesDone, bytes } of importer.update(inputs.map(canonicalInput))) {
      firstStep ??= performance.now();
      report({ state: 'indexing', filesDone, files, fraction: bytesDone / (bytes || 1) });
      collectIfGrown();
      await setImmediate();
      // Newly followed files should not wait behind a huge one.
      if (isCancelled || request !== lastRequest) break;
    }
    if (isCancelled) report({ state: 'cancelled' }, lastRequest);
    else if (request === lastRequest) report({}, request);
  } catch (error) {
    report({ state: 'failed', failure: (error as Error).message }, request, isDamage(error));
  }
  collectIfGrown();
  [isBusy, lastEnded] = [false, performance.now()];
  lookMs = (firstStep ?? lastEnded) - started;
  schedule(request !== lastRequest);
}

function schedule(atOnce: boolean): void {
  clearTimeout(timer);
  if (isBusy || isCancelled) return;
  const { leastMs, factor } = isPrompted ? PROMPTED : UNPROMPTED;
  timer = setTimeout(
    look,
    atOnce ? 0 : Math.max(0, lastEnded + Math.max(leastMs, factor * lookMs) - performance.now()),
  );
}

parentPort!.on('message', (message: ToIndexer) => {
  if (message.type === 'follow') {
    [inputs, lastRequest, isCancelled] = [message.inputs, message.request, false];
  } else if (message.type === 'cancel') {
    isCancelled = true;
    if (!isBusy) report({ state: 'cancelled' }, lastRequest);
  } else isPrompted = true;
  schedule(message.type === 'follow');
});
