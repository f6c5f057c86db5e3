import { parentPort, type ResourceLimits, Worker, workerData } from 'node:worker_threads';
import { setTimeout as delay } from 'node:timers/promises';
import { type BirpcReturn, createBirpc } from 'birpc';
import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import { builtEntry } from '../../src-kernel/project/installation.ts';
import type { FileChange } from '../contract/files.ts';
import { Emitter, Scope } from '../contract/lifetime.ts';
import type { Contract, Handlers } from '../contract/service.ts';
import { type Outcome, unwrap } from '../contract/wire.ts';
import { shrinkAtFirstPause } from './garbage.ts';
import { outcomeOf, type Service, type ServiceContext, type UntypedHandlers } from './service.ts';

interface WorkerFunctions {
  call(method: string, args: unknown[]): Promise<Outcome>;
  filesChanged(changes: readonly FileChange[]): void;
  dispose(): Promise<void>;
}

type HostFunctions = Pick<ServiceContext, 'emit' | 'allowFolders'>;

/** A worker that is busy for longer than this when the IDE ends is stopped without its clean-up. */
const disposalPatienceMs = 3000;

/** For a thread that streams through much data: by default its short-lived garbage alone may take 100 MB. */
export const leanHeap: ResourceLimits = { maxYoungGenerationSizeMb: 6 };

/**
 * Runs the service of `<entry>.entry.ts` in a thread of its own, where it may block. If the thread dies, the calls
 * under way fail with the cause, and the next call starts a new one.
 */
export function inWorker<C extends Contract>(entry: string, resourceLimits?: ResourceLimits): Service<C> {
  return (context) => {
    let running: { worker: Worker; rpc: BirpcReturn<WorkerFunctions, HostFunctions> } | undefined;

    function start(): NonNullable<typeof running> {
      const worker = new Worker(builtEntry(entry), { workerData: { root: context.root }, resourceLimits });
      const { emit, allowFolders } = context as ServiceContext;
      const rpc = createBirpc<WorkerFunctions, HostFunctions>(
        { emit, allowFolders },
        {
          post: (message) => worker.postMessage(message),
          on: (receive) => worker.on('message', receive),
          eventNames: ['filesChanged'],
          timeout: -1,
        },
      );
      let cause = 'it was ended';
      worker.on('error', (error: Error) => {
        console.error(error);
        cause = error.message;
      });
      worker.on('exit', () => {
        running = undefined;
        rpc.$close(refusal(`A background task stopped: ${cause}`));
      });
      return { worker, rpc };
    }

    context.onFilesChanged((changes) => void running?.rpc.filesChanged(changes));
    context.own(async () => {
      if (!running) return;
      const { worker, rpc } = running;
      await Promise.race([outcomeOf(() => rpc.dispose()), delay(disposalPatienceMs, undefined, { ref: false })]);
      await worker.terminate();
    });

    const forward =
      (method: string) =>
      async (...args: unknown[]) =>
        unwrap(await (running ??= start()).rpc.call(method, args));
    // Without a `then`, so that the handlers are not taken for a promise.
    return new Proxy({}, { get: (_, name: string) => (name === 'then' ? undefined : forward(name)) }) as Handlers<C>;
  };
}

/** The whole body of an entry that `inWorker` starts. */
export function serveInWorker<C extends Contract>(service: Service<C>): void {
  const port = parentPort!;
  const scope = new Scope();
  const changes = new Emitter<readonly FileChange[]>();
  const noteWork = shrinkAtFirstPause();
  const host = createBirpc<HostFunctions, WorkerFunctions>(
    {
      call: (method, args) =>
        outcomeOf(async () => ((await handlers) as UntypedHandlers)[method](...args)).finally(noteWork),
      filesChanged: (batch) => changes.emit(batch),
      dispose: () => scope.dispose(),
    },
    {
      post: (message) => port.postMessage(message),
      on: (receive) => port.on('message', receive),
      eventNames: ['emit', 'allowFolders'],
    },
  );
  const handlers: unknown = service({
    root: (workerData as { root: string }).root,
    emit: (name, payload) => void host.emit(name, payload),
    allowFolders: (folders) => void host.allowFolders(folders),
    onFilesChanged: (listener) => scope.own(changes.on(listener)),
    own: (dispose) => scope.own(dispose),
  });
}
