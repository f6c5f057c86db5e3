import { activeEngine } from '../sim/active.ts';
import type { ComponentCore } from '../sim/components/componentCore.ts';
import { ModelError } from '../sim/errors.ts';

/** @internal A value of a component that inspectors and snapshots show. */
export interface Watch {
  readonly name: string;
  read(): unknown;
  /** Missing if it cannot be changed. */
  write?(value: unknown): void;
}

const explicit = new WeakMap<ComponentCore, Map<string, Watch>>();

/**
 * Shows a value among the fields of the running module, in inspectors and snapshots. The module's own fields need
 * none: it is for locals of `activity()`, `#private` fields and computed values. A later one of that name replaces it.
 */
export function watch<T>(name: string, read: () => T, write?: (value: T) => void): void {
  const { context } = activeEngine();
  if (!context) throw new ModelError('A watch belongs to a module: make it in a method of one.');
  if (typeof read !== 'function')
    throw new ModelError(`A watch needs a function, as in watch('${name}', () => value).`);
  explicit.set(context, (explicit.get(context) ?? new Map<string, Watch>()).set(name, { name, read, write }));
}

/** @internal The component's own fields, then its explicit watches. Reading and writing run as the component. */
export function watchesOf(core: ComponentCore): Watch[] {
  const { engine } = core;
  const inside = <T>(work: () => T): T => engine.enter(() => engine.as(core, work));
  const fields = (core.instance ?? {}) as Record<string, unknown>;
  const all = new Map<string, Watch>();
  for (const name of Object.keys(fields).filter((key) => key !== '_core' && typeof fields[key] !== 'function')) {
    all.set(name, { name, read: () => fields[name], write: (value) => (fields[name] = value) });
  }
  for (const { name, read, write } of explicit.get(core)?.values() ?? []) {
    all.set(name, { name, read: () => inside(read), write: write && ((value) => inside(() => write(value))) });
  }
  return [...all.values()];
}
