import type { Expression } from '../../expression/ast.ts';
import type { Span } from '../../source.ts';
import type { GateReference } from '../ast.ts';

export interface Mention extends Span {
  readonly name: string;
}

/** The places in a piece of syntax that can name a submodule: connections and expressions. */
export function submoduleMentions(syntax: unknown, found: Mention[] = []): Mention[] {
  if (typeof syntax !== 'object' || syntax === null) return found;
  const note = (name: string, from: number): number => found.push({ name, from, to: from + name.length });
  const { module } = syntax as Partial<GateReference>;
  if (module) note(module.text, module.from);
  const expression = syntax as Expression;
  if ('steps' in expression) {
    const steps = expression.steps.slice(expression.steps[0]?.name === 'parent' ? 1 : 0);
    if (steps.length > (expression.kind === 'name' ? 1 : 0)) note(steps[0].name, steps[0].from);
  }
  for (const value of Object.values(syntax)) submoduleMentions(value, found);
  return found;
}
