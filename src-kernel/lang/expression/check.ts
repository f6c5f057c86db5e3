import type { Diagnostic } from '../diagnostic.ts';
import type { Dialect } from '../dialect.ts';
import { unitMismatch } from '../units/units.ts';
import { analyze } from './analyze.ts';
import type { Expression } from './ast.ts';
import { UnknownFunctionError } from './calls.ts';
import { diagnose, type Origin } from './compile.ts';
import { pureLibrary } from './library.ts';
import { toTarget } from './target.ts';
import { blame, termType, unknown, withKind, type Term } from './term.ts';
import { ExpressionError, type Reference, type Target } from './values.ts';

export interface CheckOptions {
  readonly dialect: Dialect;
  /** What the value is assigned to, if that is known. */
  readonly target?: Target;
  /**
   * Called for every name, `sizeof`, `exists`, `index` and `typename`. For a name it gives the declared type and unit, or
   * undefined if it cannot tell. The caller reports names that do not exist.
   */
  readonly typeOf?: (reference: Reference) => Target | undefined;
}

/** Finds faults of type, unit and arity without a network. Syntax errors are left to the parser. */
export function checkExpression(expression: Expression, origin: Origin, options: CheckOptions): Diagnostic[] {
  const { dialect, target, typeOf } = options;
  const diagnostics: Diagnostic[] = [];
  const report = (error: ExpressionError, severity: Diagnostic['severity'] = 'error'): void => {
    diagnostics.push({ ...diagnose(error, expression, origin), severity });
  };

  const term = analyze(expression, {
    library: pureLibrary(dialect),
    isCheck: true,
    reference: (reference) => {
      const declared = typeOf?.(reference);
      if (reference.kind === 'exists') return unknown('bool', '');
      if (reference.kind === 'keyword' && reference.name === 'typename') return unknown('string', '');
      if (reference.kind !== 'name') return withKind(unknown('number', ''), 'int');
      return declared ? withKind(unknown(termType(declared.type), declared.unit ?? ''), declared.type) : unknown();
    },
    recover: (error, part) => {
      if (part.kind === 'error') return unknown();
      if (!(error instanceof UnknownFunctionError)) report(error);
      else report(new ExpressionError(`${error.message} The model must define it.`, part, error.suggestion), 'warning');
      return unknown();
    },
  });
  if (!target || diagnostics.length > 0) return diagnostics;

  try {
    toTarget(term, target, dialect);
    if (lacksUnit(term, target)) {
      report(new ExpressionError(unitMismatch('', target.unit!).message), 'warning');
    }
  } catch (thrown) {
    const error = blame(thrown, expression);
    if (!(error instanceof ExpressionError)) throw error;
    report(error);
  }
  return diagnostics;
}

/** Only a warning, since the value may turn out to be 0, which needs no unit. */
function lacksUnit(term: Term, target: Target): boolean {
  return term.kind === 'unknown' && term.type === 'number' && term.unit === '' && Boolean(target.unit);
}
