import { shallowReactive } from 'vue';
import type { Dispose } from '../../src-main/contract/lifetime.ts';

/** What features have contributed of one kind, by id. Reading it is reactive. */
export class Registry<Item extends { readonly id: string }> {
  private readonly items = shallowReactive(new Map<string, Item>());

  add(item: Item): Dispose {
    if (this.items.has(item.id)) throw new Error(`"${item.id}" is registered twice.`);
    this.items.set(item.id, item);
    return () => this.items.delete(item.id);
  }

  get(id: string): Item | undefined {
    return this.items.get(id);
  }

  get all(): Item[] {
    return [...this.items.values()];
  }
}
