import type { Place } from '../lang/diagnostic.ts';

export interface StackFrame {
  readonly name: string;
  readonly place: Place;
}

/** The user's code: what it exports, and where its lines are. */
export interface ModelCode {
  /** The export of that name. Of several, the one in the folder nearest to `nearFile`. */
  find(name: string, nearFile?: string): unknown;
  readonly exports: ReadonlyArray<{ readonly name: string; readonly value: unknown }>;
  /** In a partition: the top-level names of all its files, exported or not. */
  readonly topLevel?: Readonly<Record<string, unknown>>;
  /** The frames of a stack trace that lie in the user's source, innermost first. */
  framesIn(stack: string): StackFrame[];
}
