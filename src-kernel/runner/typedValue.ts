// What a person types as the value of a parameter.
import { InputError } from '../lang/diagnostic.ts';
import { ComponentScope } from '../network/componentScope.ts';
import type { Par } from '../network/par.ts';

/** A string may be typed without its quotes. */
export function asExpression(par: Par, typed: string): string {
  return par.getType() === 'string' && !typed.includes('"') ? JSON.stringify(typed) : typed;
}

/** Only a literal is tried out, since anything else may draw random numbers. */
export function faultOf(par: Par, text: string): string | undefined {
  const { owner, declaration } = par;
  try {
    const compiled = owner.network.expressions.compileText(text, undefined, declaration);
    try {
      if (compiled.isLiteral) compiled.evaluate(new ComponentScope(owner, 'parent', undefined, undefined));
    } catch (error) {
      throw compiled.explain(error);
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.diagnostics[0].message;
  }
}
