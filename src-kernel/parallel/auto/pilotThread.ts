import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { type Diagnostic, InputError, refusal } from '../../lang/diagnostic.ts';
import { builtEntry } from '../../project/installation.ts';
import { plainRequest, type RunRequest } from '../../runner/protocol.ts';
import type { Plan } from './plan.ts';

export interface PilotOrder {
  readonly request: RunRequest;
  readonly count: number;
}

export type PilotAnswer = { readonly plan: Plan } | { readonly diagnostics: readonly Diagnostic[] };

/** In this thread, the pilot's second copy of the model's classes would make the real run's compiled code slower. */
export async function pilotInThread(request: RunRequest, count: number): Promise<Plan> {
  const workerData: PilotOrder = { request: plainRequest(request), count };
  const worker = new Worker(builtEntry('pilot'), { workerData, execArgv: [], stdout: true, stderr: true });
  for (const stream of [worker.stdout, worker.stderr]) stream.resume();
  try {
    const [answer] = (await Promise.race([once(worker, 'message'), once(worker, 'exit')])) as [PilotAnswer | number];
    if (typeof answer === 'number') throw refusal('The model ended its process in the pilot run.');
    if ('plan' in answer) return answer.plan;
    throw new InputError(...answer.diagnostics);
  } catch (error) {
    throw error instanceof InputError ? error : refusal(`The pilot run failed: ${String(error)}`);
  } finally {
    await worker.terminate();
  }
}
