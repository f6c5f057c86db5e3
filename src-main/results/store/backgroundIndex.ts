import { Worker } from 'node:worker_threads';
import { builtEntry } from '../../../src-kernel/project/installation.ts';
import type { IndexStatus } from '../../contract/results.ts';
import { leanHeap } from '../../workspace/workerService.ts';

export type ToIndexer =
  | { readonly type: 'follow'; readonly inputs: readonly string[]; readonly request: number }
  | { readonly type: 'changed' | 'cancel' };

export interface FromIndexer {
  readonly status: IndexStatus;
  /** The last request that has been dealt with. */
  readonly settled?: number;
  readonly isDamaged?: boolean;
}

/** Keeps a store up to date from a thread of its own, so that neither the server nor queries wait for an import. */
export class BackgroundIndex {
  status: IndexStatus = { state: 'idle', filesDone: 0, files: 0, fraction: 1, revision: -1 };
  private readonly inputs = new Set<string>();
  private worker: Worker | undefined;
  private lastRequest = 0;
  private readonly waiting = new Map<number, () => void>();

  constructor(
    private readonly storePath: () => string,
    private readonly onStatus: (status: IndexStatus) => void,
    private readonly onDamage: () => void,
  ) {}

  /** Resolves once the inputs are indexed as they are now, or indexing is cancelled or has failed. */
  follow(inputs: readonly string[]): Promise<void> {
    for (const input of inputs) this.inputs.add(input);
    const request = ++this.lastRequest;
    this.worker ??= this.start();
    this.post({ type: 'follow', inputs: [...this.inputs], request });
    if (this.status.state !== 'indexing')
      this.update({ ...this.status, state: 'indexing', filesDone: 0, files: 0, fraction: 0, failure: undefined });
    return new Promise((resolve) => this.waiting.set(request, resolve));
  }

  /** What is indexed already stays in the store. */
  unfollow(isMeant: (input: string) => boolean): Promise<void> {
    for (const input of this.inputs) if (isMeant(input)) this.inputs.delete(input);
    return this.follow([]);
  }

  post(message: ToIndexer): void {
    this.worker?.postMessage(message);
  }

  /** An import that is cut off loses only its current step. The next `follow` starts the thread again. */
  async stop(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  private start(): Worker {
    const worker = new Worker(builtEntry('resultsIndexer'), { workerData: this.storePath(), resourceLimits: leanHeap });
    worker.on('message', (message: FromIndexer) => this.worker === worker && this.receive(message));
    worker.on('error', ({ message }: Error) => {
      this.worker = undefined;
      this.receive({ status: { ...this.status, state: 'failed', failure: message }, settled: this.lastRequest });
    });
    return worker;
  }

  private receive({ status, settled = 0, isDamaged }: FromIndexer): void {
    if (isDamaged) return this.onDamage();
    // "Idle" is no news while a later request is on its way.
    if (status.state !== 'idle' || settled === this.lastRequest) this.update(status);
    for (const [request, resolve] of this.waiting) {
      if (request <= settled && this.waiting.delete(request)) resolve();
    }
  }

  private update(status: IndexStatus): void {
    if (JSON.stringify(status) !== JSON.stringify(this.status)) this.onStatus((this.status = status));
  }
}
