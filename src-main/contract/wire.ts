import { Encoder } from 'cbor-x/index-no-eval';
import { type Diagnostic, InputError } from '../../src-kernel/lang/diagnostic.ts';

// CBOR carries typed arrays as raw bytes, and keeps Map, Set, bigint, NaN and undefined.
const codec = new Encoder({ useRecords: false });
export const encode = (value: unknown): Uint8Array => codec.encode(value);
export const decode = (bytes: Uint8Array): unknown => codec.decode(bytes);

/** The socket's close code that tells a page to start afresh, since another folder is open now. */
export const folderChangedCode = 4000;

/** A call's outcome as plain data, since an exception's class does not survive the crossing. */
export type Outcome = { readonly value: unknown } | { readonly diagnostics: readonly Diagnostic[] };

export interface BackendFunctions {
  call(service: string, method: string, args: unknown[]): Promise<Outcome>;
}

export interface PageFunctions {
  event(service: string, name: string, payload: unknown): void;
}

export function unwrap(outcome: Outcome): unknown {
  if ('diagnostics' in outcome) throw new InputError(...outcome.diagnostics);
  return outcome.value;
}
