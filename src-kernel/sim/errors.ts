/** The model asked the kernel for something that is not allowed. */
export class ModelError extends Error {
  override name = 'ModelError';
}

/** Thrown through the model's code by `endSimulation()`, and by a module that deletes itself. It is no failure. */
export const UNWIND = Symbol('Simwright is leaving the event; do not catch this');
