import { inspect } from 'node:util';
import { type Diagnostic, InputError } from '../lang/diagnostic.ts';
import { StructureError } from '../network/structureError.ts';
import { ModelError } from './errors.ts';
import type { ModelCode, StackFrame } from './modelCode.ts';

/** A run failed. The diagnostic names the module, the event, the time and the line of the model's source. */
export class SimulationError extends InputError {
  override name = 'SimulationError';

  /** @internal */
  constructor(
    diagnostics: readonly Diagnostic[],
    /** The part of the stack that lies in the model, innermost first. */
    readonly frames: readonly StackFrame[],
    override readonly cause: unknown,
  ) {
    super(...diagnostics);
  }
}

/** @internal `circumstances` completes the sentence, as in "in module Net.a at event #3, t=1.5". */
export function explainFailure(error: unknown, circumstances: string | undefined, code: ModelCode): SimulationError {
  if (error instanceof SimulationError) return error;
  const frames = error instanceof Error ? code.framesIn(error.stack ?? '') : [];
  const found: readonly Diagnostic[] =
    error instanceof InputError ? error.diagnostics : [{ severity: 'error', message: describe(error) }];
  const diagnostics = found.map((diagnostic) => ({
    ...diagnostic,
    place: diagnostic.place ?? frames[0]?.place,
    message: circumstances ? `${diagnostic.message} (${circumstances})` : diagnostic.message,
  }));
  return new SimulationError(diagnostics, frames, error);
}

function describe(error: unknown): string {
  if (!(error instanceof Error)) {
    const thrown = inspect(error, { breakLength: Infinity, depth: 1, maxStringLength: 500 });
    return `The model threw ${thrown}. Throw a new Error(…) instead, to learn the line.`;
  }
  if (error instanceof RangeError && error.message.startsWith('Maximum call stack')) {
    return 'The stack has overflowed. Look for a function that calls itself without end.';
  }
  const speaksForItself = error instanceof ModelError || error instanceof StructureError || error.name === 'Error';
  if (speaksForItself) return error.message;
  const hint = /private member #/.test(error.message)
    ? '. dup() cannot copy #fields: declare them private instead.'
    : '';
  return `${error.name}: ${error.message}${hint}`;
}
