import { errorAt, InputError } from '../lang/diagnostic.ts';
import type { Location } from '../lang/source.ts';

/** A lookup or change that the network's structure does not allow. The builder and the kernel add where it happened. */
export class StructureError extends Error {}

/** Blames a `StructureError` on the NED text that asked for the change. Other errors pass through. */
export function atPlace(error: unknown, location: Location): unknown {
  return error instanceof StructureError ? new InputError(errorAt(location, error.message)) : error;
}
