import type { ModuleNode } from '../../network/moduleNode.ts';
import { ModelError } from '../errors.ts';

/** A path that starts with `.` or `^` is relative to `from`. `^` is the parent. The network's name may be left out. */
export function findModuleByPath(from: ModuleNode, path: string): ModuleNode | undefined {
  if (path === '') return undefined;
  const isRelative = /^[.^]/.test(path);
  const steps = path.split('.');
  let module = isRelative ? from : from.network.root;
  if (!isRelative && steps[0] === module?.name) steps.shift();
  for (const step of steps.filter((text) => text !== '')) {
    const match = /^([^[\]]+)(?:\[(\d+)\])?$/.exec(step);
    if (!match) throw new ModelError(`"${step}" in the path "${path}" is not a name, or a name with an [index].`);
    module = step === '^' ? module?.parent : module?.submodule(match[1], match[2] ? Number(match[2]) : -1);
  }
  return module;
}
