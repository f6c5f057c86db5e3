import { refusal } from '../../lang/diagnostic.ts';
import { readPartitionWish } from '../../lang/ini/partitions.ts';
import type { Location } from '../../lang/source.ts';
import type { ModuleNode } from '../../network/moduleNode.ts';
import type { Network } from '../../network/network.ts';
import { coreOf } from '../../sim/components/moduleCore.ts';

/** Where the ini file wants a module. */
export interface Wish {
  readonly module: ModuleNode;
  /** Nothing for `auto`. */
  readonly partitions: readonly number[] | undefined;
  /** The module that was given the value: this one, or one around it. `auto` keeps it in one piece. */
  readonly unit: ModuleNode;
  readonly location: Location;
}

/** Of all simple and all empty modules. Any other is wherever one of its submodules is. Throws `InputError`. */
export function readWishes({ config, root }: Network, count: number): Wish[] {
  const everywhere = Array.from({ length: count }, (_, partition) => partition);
  const wishes: Wish[] = [];

  const ownWish = (module: ModuleNode): Wish | undefined => {
    const entry = config.objectOption(module.fullPath, 'partition-id');
    const value = entry && readPartitionWish(entry);
    if (value === undefined) return undefined;
    const partitions = value === 'auto' ? undefined : value === '*' ? everywhere : value;
    const beyond = partitions?.find((partition) => partition >= count);
    if (beyond === undefined) return { module, partitions, unit: module, location: entry!.location };
    const problem = `${module.fullPath} is assigned to partition ${beyond}, but the run's last is ${count - 1}.`;
    throw refusal(problem, entry!.location);
  };

  const visit = (module: ModuleNode, outer: Wish | undefined): void => {
    const isInsideSimple = outer !== undefined && !outer.partitions && coreOf(outer.unit).isSimple;
    const inherited = outer && { ...outer, module, unit: outer.unit === root ? module : outer.unit };
    const wish = (isInsideSimple ? undefined : ownWish(module)) ?? inherited;
    if (module !== root && (module.submoduleCount === 0 || coreOf(module).isSimple)) {
      if (!wish) throw refusal(unassigned(module), config.option('parallel-simulation')?.location);
      wishes.push(wish);
    }
    for (const submodule of module.submodules) visit(submodule, wish);
  };

  visit(root!, undefined);
  return wishes;
}

function unassigned({ fullPath }: ModuleNode): string {
  return (
    `${fullPath} is assigned to no partition. Set ${fullPath}.partition-id, or that of a module around it. ` +
    'Or let Simwright choose, with **.partition-id = auto.'
  );
}
