import { effectScope, type Ref, ref, watch } from 'vue';
import type { SessionInfo, StorageScope } from '../../src-main/contract/session.ts';
import type { Backend } from './backend.ts';

const writeDelayMs = 200;

const kindOf = (value: unknown): string => (Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value);

/** JSON values that survive a restart. The backend keeps them, because the page's origin changes with the port. */
export class Storage {
  private readonly refs = new Map<string, Ref<unknown>>();
  private readonly unwritten = new Map<string, () => Promise<void>>();
  // Detached, so that a value goes on being saved after the component that first asked for it is gone.
  private readonly watchers = effectScope(true);
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly backend: Backend,
    private readonly stored: SessionInfo['stored'],
    private readonly report: (error: unknown) => void,
  ) {}

  /** One shared ref per key. When a value's shape changes, give it a new key. */
  ref<T>(key: string, initial: T, scope: StorageScope = 'folder'): Ref<T> {
    const id = `${scope}:${key}`;
    if (!this.refs.has(id)) {
      const stored = this.stored[scope][key];
      const value = ref(kindOf(stored) === kindOf(initial) || initial === undefined ? (stored ?? initial) : initial);
      const write = (): Promise<void> => this.backend.session.store(scope, key, JSON.stringify(value.value ?? null));
      this.watchers.run(() => watch(value, () => this.schedule(id, write), { deep: true, flush: 'sync' }));
      this.refs.set(id, value);
    }
    return this.refs.get(id) as Ref<T>;
  }

  async flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const writes = [...this.unwritten.values()];
    this.unwritten.clear();
    await Promise.all(writes.map((write) => write())).catch(this.report);
  }

  private schedule(id: string, write: () => Promise<void>): void {
    this.unwritten.set(id, write);
    this.timer ??= setTimeout(() => this.flush(), writeDelayMs);
  }
}
