import type { Term } from './term.ts';
import type { Scope, Variable } from './values.ts';

/** Numbers come back through here, because returning one from a call that is not inlined allocates. */
export const numberResult = new Float64Array(1);

/** Leaves a number in `numberResult`, and returns any other value. */
export type Evaluation = () => unknown;

export type EvaluationFactory = (variables: readonly Variable[], scope: Scope) => Evaluation;

const MOST_SHARED = 16;

/** No text of the user's enters the code: only numbers are written out, and all else is looked up in a table. */
export function generate(root: Term): EvaluationFactory {
  const table: unknown[] = [];
  const slots = new Set<number>();
  let usesScope = false;

  const entry = (value: unknown): string => `t${table.includes(value) ? table.indexOf(value) : table.push(value) - 1}`;
  const emit = (term: Term): string => {
    const { value, operation } = term;
    if (term.kind === 'constant') {
      return typeof value === 'number' ? `(${Object.is(value, -0) ? '-0' : value})` : entry(value);
    }
    if (term.kind === 'variable') {
      slots.add(value as number);
      return `v${value as number}.read()`;
    }
    if (term.kind === 'scope') {
      usesScope = true;
      return 'scope';
    }
    const args = term.args.map(emit);
    if (operation!.isBranch) return `(${args[0]}?${args[1]}:${args[2]})`;
    return operation!.infix ? `(${args.join(operation!.infix)})` : `${entry(operation!.run)}(${args.join()})`;
  };

  const code = emit(root);
  const body = root.type === 'number' ? `${entry(numberResult)}[0] = ${code};` : `return ${code};`;
  const source = `'use strict';
    ${table.map((_, i) => `const t${i} = table[${i}];`).join('')}
    return (variables, scope) => {
      ${[...slots].map((slot) => `const v${slot} = variables[${slot}];`).join('')}
      return () => { ${body} };
    };`;
  const factory = new Function('table', source)(table) as EvaluationFactory;
  return usesScope ? factory : sharing(factory);
}

/** The same variables give the same function, since one that many modules call stays in the processor's cache. */
function sharing(factory: EvaluationFactory): EvaluationFactory {
  const recent: { variables: readonly Variable[]; evaluation: Evaluation }[] = [];
  let made = 0;
  return (variables, scope) => {
    const known = recent.find((each) => each.variables.every((variable, slot) => variable === variables[slot]));
    return (known ?? (recent[made++ % MOST_SHARED] = { variables, evaluation: factory(variables, scope) })).evaluation;
  };
}
