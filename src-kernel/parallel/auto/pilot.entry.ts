// The thread of pilotThread.ts.
import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../../lang/diagnostic.ts';
import { prepareRun } from '../../runner/prepare.ts';
import { runPilot } from './pilot.ts';
import type { PilotAnswer, PilotOrder } from './pilotThread.ts';

const { request, count } = workerData as PilotOrder;
const answer = (given: PilotAnswer): void => parentPort!.postMessage(given);

Error.stackTraceLimit = 50;
try {
  answer({ plan: runPilot(await prepareRun(request), request.workingDirectory, count) });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  answer({ diagnostics: error.diagnostics });
}
