import type { Engine } from '../sim/engine.ts';
import { ModelError } from '../sim/errors.ts';

const refusal = (): Error => new ModelError('Not shown, since it draws a random number, which would change the run.');

/** For reading a model, which calls its watches and its `toString()` and `getDisplayString()` methods. */
export function looking<T>(engine: Engine, read: () => T): T {
  return engine.enter(() => engine.network.rngs.withheld(refusal, read));
}
