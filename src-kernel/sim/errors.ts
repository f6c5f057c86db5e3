/** The model asked the kernel for something that is not allowed. */
export class ModelError extends Error {
  /** Lets a debugger stop while the model's calls are still on the stack. */
  static onCreate: ((error: Error) => void) | undefined;
  override name = 'ModelError';

  constructor(message: string) {
    super(message);
    ModelError.onCreate?.(this);
  }
}

/** Thrown through the model's code by `endSimulation()`, and by a module that deletes itself. It is no failure. */
export const UNWIND = Symbol('Simwright is leaving the event; do not catch this');
