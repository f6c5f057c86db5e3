import type { ModuleNode } from './moduleNode.ts';

/** The submodules of a large module by name and index. Models may give many of them one name; the oldest is found. */
export class SubmoduleIndex {
  private readonly byName = new Map<string, Map<number, ModuleNode | Set<ModuleNode>>>();

  add(module: ModuleNode): void {
    let byIndex = this.byName.get(module.name);
    if (!byIndex) this.byName.set(module.name, (byIndex = new Map()));
    const present = byIndex.get(keyOf(module));
    if (present instanceof Set) present.add(module);
    else byIndex.set(keyOf(module), present ? new Set([present, module]) : module);
  }

  remove(module: ModuleNode): void {
    const byIndex = this.byName.get(module.name)!;
    const present = byIndex.get(keyOf(module));
    if (present instanceof Set && present.size > 1) present.delete(module);
    else byIndex.delete(keyOf(module));
    if (byIndex.size === 0) this.byName.delete(module.name);
  }

  /** `index` is -1 for a module that is not in a vector. */
  find(name: string, index: number): ModuleNode | undefined {
    const present = this.byName.get(name)?.get(index);
    return present instanceof Set ? present.values().next().value : present;
  }
}

function keyOf(module: ModuleNode): number {
  return module.isVector ? module.index : -1;
}
