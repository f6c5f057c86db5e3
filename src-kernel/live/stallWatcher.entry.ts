// The thread of stalls.ts.
import { Session } from 'node:inspector';
import { workerData } from 'node:worker_threads';
import type { StallWatch } from './stalls.ts';

const PATIENCE_MS = 1000;

const { beats, expression } = workerData as StallWatch;
let seen = -1;
let isAsking = false;

setInterval(() => {
  const count = Atomics.load(beats, 0);
  if (count === seen && !isAsking) {
    isAsking = true;
    const session = new Session();
    session.connectToMainThread();
    session.post('Runtime.evaluate', { expression }, () => {
      session.disconnect();
      isAsking = false;
    });
  }
  seen = count;
}, PATIENCE_MS);
