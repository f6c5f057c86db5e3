import { ref, shallowRef } from 'vue';
import type { LogModule, LogStatus } from '../../../src-main/contract/eventlogTypes.ts';
import { type Backend, messageOf } from '../../workbench/index.ts';

const POLL_MS = { indexing: 200, following: 300, idle: 1000 };

/** Keeps a log's status and modules up to date, while it is indexed, written or replaced. */
export class LogFeed {
  readonly status = shallowRef<LogStatus>();
  readonly error = ref<string>();
  readonly modules = shallowRef<ReadonlyMap<number, LogModule>>(new Map());
  private moduleChanges = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private turn = 0;

  constructor(
    private readonly service: Backend['eventlog'],
    private readonly path: string,
  ) {}

  start(): void {
    this.stop();
    void this.poll(this.turn);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.turn++;
  }

  private async poll(turn: number): Promise<void> {
    try {
      await this.refresh(turn);
      this.error.value = undefined;
    } catch (error) {
      this.error.value = messageOf(error);
    }
    if (turn === this.turn) this.timer = setTimeout(() => this.poll(turn), POLL_MS[this.status.value?.phase ?? 'idle']);
  }

  private async refresh(turn: number): Promise<void> {
    const status = await this.service.status(this.path);
    const isSameLog = status.epoch === this.status.value?.epoch;
    let next = isSameLog ? this.moduleChanges : 0;
    let modules: Map<number, LogModule> | undefined = isSameLog ? undefined : new Map();
    while (next < status.moduleChanges) {
      const page = await this.service.modules(this.path, next);
      if (page.next === next) return;
      modules ??= new Map(this.modules.value);
      for (const module of page.modules) modules.set(module.id, module);
      next = page.next;
    }
    if (turn !== this.turn) return;
    this.moduleChanges = next;
    if (modules) this.modules.value = modules;
    if (JSON.stringify(status) !== JSON.stringify(this.status.value)) this.status.value = status;
  }
}
