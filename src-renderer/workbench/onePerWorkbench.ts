import type { Workbench } from './workbench.ts';

/** Gives a feature's state, which its commands and views share, and makes it when it is first asked for. */
export function onePerWorkbench<T>(State: new (workbench: Workbench) => T): (workbench: Workbench) => T {
  const instances = new WeakMap<Workbench, T>();
  return (workbench) => {
    if (!instances.has(workbench)) instances.set(workbench, new State(workbench));
    return instances.get(workbench)!;
  };
}
