import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import type { Expression } from '../../../src-kernel/lang/expression/ast.ts';
import { CompiledExpression } from '../../../src-kernel/lang/expression/compile.ts';
import { numberResult } from '../../../src-kernel/lang/expression/generate.ts';
import { pureLibrary } from '../../../src-kernel/lang/expression/library.ts';
import { printExpression } from '../../../src-kernel/lang/expression/print.ts';
import { ExpressionError, type Scope } from '../../../src-kernel/lang/expression/values.ts';
import { nearest } from '../../../src-kernel/lang/nearest.ts';
import { parseExpression } from '../../../src-kernel/lang/ned/parse.ts';

export interface Formula {
  /** The names that it reads. */
  readonly names: ReadonlySet<string>;
  evaluate(): number;
}

/** Throws `InputError`. */
export function parseFormula(text: string): Expression {
  const { expression, diagnostics } = parseExpression(text);
  if (diagnostics.length > 0) throw refusal(`In "${text}": ${diagnostics[0].message}`);
  return expression;
}

/** A NED expression over plain numbers, which `readers` give by name. It and its result throw `InputError`. */
export function compileFormula(expression: Expression, readers: ReadonlyMap<string, () => number>): Formula {
  const names = new Set<string>();
  const scope: Scope = {
    variable(reference) {
      const name = printExpression(reference);
      const read = readers.get(name);
      if (!read) throw new ExpressionError(`There is no "${name}" here.`, reference, nearest(name, readers.keys()));
      names.add(name);
      return { getType: () => 'double', getUnit: () => undefined, read };
    },
  };
  const compiled = new CompiledExpression(expression, undefined, { type: 'double' }, pureLibrary(4));
  const guarded = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw compiled.explain(error);
    }
  };
  const run = guarded(() => compiled.bind(scope));
  return { names, evaluate: () => (guarded(run), numberResult[0]) };
}
