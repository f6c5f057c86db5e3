import type { Expression } from '../../lang/expression/ast.ts';
import * as exactMath from '../../random/math/index.ts';
import { ModelError } from '../../sim/errors.ts';
import type { Program } from './program.ts';

type Unary = (a: number) => number;
type Binary = (a: number, b: number) => number;

const mathFunctions = new Map<string, Unary | Binary>(
  Object.entries({
    ...exactMath,
    ceil: Math.ceil,
    floor: Math.floor,
    sqrt: Math.sqrt,
    fabs: Math.abs,
    fmod: (a: number, b: number) => a % b,
  }),
);

const plainOperators = new Set(['+', '-', '*', '/']);
const comparisons = new Set(['<', '<=', '>', '>=', '==', '!=']);

/** `min` and `max` are filters with one argument, and arithmetic with two. */
function mathFunction(name: string, argumentCount: number): Unary | Binary | undefined {
  return argumentCount === 2 && (name === 'min' || name === 'max') ? Math[name] : mathFunctions.get(name);
}

/** Whether the expression names a signal, a filter or a recorder, as opposed to computing with such. */
export function isInput(expression: Expression): boolean {
  if (expression.kind === 'call') return !mathFunction(expression.name, expression.args.length);
  return expression.kind === 'name';
}

/** Code for the number that `expression` computes. `input` gives the code for each of its inputs. Truth is 1. */
export function arithmetic(program: Program, expression: Expression, input: (part: Expression) => string): string {
  const of = (part: Expression): string => arithmetic(program, part, input);
  if (isInput(expression)) return input(expression);
  switch (expression.kind) {
    case 'number':
      if (expression.parts.some(({ unit }) => unit)) throw new ModelError('numbers take no unit here');
      return program.constant(Number(expression.parts[0].digits));
    case 'bool':
      return expression.value ? '1' : '0';
    case 'unary':
      return `(+(${expression.operator}${of(expression.operand)}))`;
    case 'conditional':
      return `(${of(expression.test)} ? ${of(expression.then)} : ${of(expression.otherwise)})`;
    case 'binary':
      return binary(program, expression.operator, of(expression.left), of(expression.right));
    case 'call': {
      const found = mathFunction(expression.name, expression.args.length)!;
      if (found.length !== expression.args.length)
        throw new ModelError(`${expression.name}() takes ${found.length} argument(s)`);
      return `${program.constant(found)}(${expression.args.map(of).join(', ')})`;
    }
    default:
      throw new ModelError('it may hold only signals, filters, numbers and arithmetic');
  }
}

function binary(program: Program, operator: string, a: string, b: string): string {
  if (plainOperators.has(operator) || ['&', '|', '<<', '>>'].includes(operator)) return `(${a} ${operator} ${b})`;
  if (comparisons.has(operator)) return `(+(${a} ${operator} ${b}))`;
  if (operator === '&&' || operator === '||') return `(+!!(${a} ${operator} ${b}))`;
  if (operator === '##') return `(+(!${a} !== !${b}))`;
  if (operator === '#') return `(${a} ^ ${b})`;
  if (operator === '%') return `(Math.trunc(${a}) % Math.trunc(${b}))`;
  if (operator === '^') return `${program.constant(exactMath.pow)}(${a}, ${b})`;
  throw new ModelError(`the operator ${operator} cannot be used here`);
}
