import { type Diagnostic, InputError } from '../../src-kernel/lang/diagnostic.ts';

/** Collects diagnostics, each once, although many configurations and runs may come upon the same fault. */
export class Findings {
  private readonly byPlace = new Map<string, Diagnostic>();

  /** Of several at one place, the first of the highest severity stays. */
  add(diagnostics: Iterable<Diagnostic>): void {
    for (const diagnostic of diagnostics) {
      const { place, severity, message } = diagnostic;
      const key = place?.from === undefined ? `${place?.file} ${message}` : `${place.file} ${place.from} ${place.to}`;
      const known = this.byPlace.get(key);
      if (!known || (known.severity === 'warning' && severity === 'error')) this.byPlace.set(key, diagnostic);
    }
  }

  /** Does the work, and notes the fault if bad input ends it. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.add(error.diagnostics);
      return undefined;
    }
  }

  /** By file, then by position. */
  sorted(): Diagnostic[] {
    return [...this.byPlace.values()].sort(({ place: a }, { place: b }) => {
      if (a?.file !== b?.file) return (a?.file ?? '') < (b?.file ?? '') ? -1 : 1;
      return a && b ? a.line - b.line || a.column - b.column : 0;
    });
  }
}

/** Does work whose faults someone else reports, or nobody should. */
export function quietly<Result>(work: () => Result): Result | undefined {
  return new Findings().attempt(work);
}
