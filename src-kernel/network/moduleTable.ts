import type { ModuleNode } from './moduleNode.ts';

const PAGE_SIZE = 64;

interface Page {
  readonly modules: (ModuleNode | undefined)[];
  count: number;
}

/** Modules by id. Ids are never used again, so a page goes with its last module, and a run can create modules for ever. */
export class ModuleTable {
  private readonly pages = new Map<number, Page>();

  get(id: number): ModuleNode | undefined {
    return this.pages.get(Math.floor(id / PAGE_SIZE))?.modules[id % PAGE_SIZE];
  }

  add(module: ModuleNode): void {
    const number = Math.floor(module.id / PAGE_SIZE);
    let page = this.pages.get(number);
    if (!page) this.pages.set(number, (page = { modules: new Array<undefined>(PAGE_SIZE), count: 0 }));
    page.modules[module.id % PAGE_SIZE] = module;
    page.count++;
  }

  remove({ id }: ModuleNode): void {
    const number = Math.floor(id / PAGE_SIZE);
    const page = this.pages.get(number)!;
    page.modules[id % PAGE_SIZE] = undefined;
    if (--page.count === 0) this.pages.delete(number);
  }
}
