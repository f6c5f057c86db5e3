import type { ComponentCore } from './components/componentCore.ts';
import type { Engine } from './engine.ts';
import { ModelError } from './errors.ts';
import { picoseconds, type TimeScale } from './time/scale.ts';

/**
 * The simulation whose code is running now, which lets models write `new Message()` and `simTime()` with no handle.
 * An engine sets it for the length of each call into it, so simulations in one process never see each other.
 */
export const active: { engine: Engine | undefined; scale: TimeScale } = { engine: undefined, scale: picoseconds };

export function activeEngine(): Engine {
  const { engine } = active;
  if (engine === undefined) throw new ModelError('This needs a running simulation: move it into a module class.');
  return engine;
}

export function activeComponent(): ComponentCore | undefined {
  const { engine } = active;
  return engine === undefined ? undefined : engine.context;
}
