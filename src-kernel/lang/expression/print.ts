import { formatGeneral } from '../formatGeneral.ts';
import { sumOfParts } from '../units/units.ts';
import type { Expression, NameStep } from './ast.ts';
import type { Value } from './values.ts';

const ESCAPES: Record<string, string> = { '\b': 'b', '\f': 'f', '\n': 'n', '\r': 'r', '\t': 't', '"': '"', '\\': '\\' };

/** As a NED string literal. */
export function quoteString(text: string): string {
  const hex = (character: string): string => `x${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  return `"${text.replace(/[^ -~\u0080-\uffff]|["\\]/g, (character) => `\\${ESCAPES[character] ?? hex(character)}`)}"`;
}

/** What NED's `string()` gives. */
export function printValue(value: Value, unit = ''): string {
  if (typeof value === 'number') return formatGeneral(value) + unit;
  return typeof value === 'string' ? quoteString(value) : String(value);
}

/** From the tightest binding to the loosest, as in 4.6. */
const LEVELS = ['^', '* / %', '+ -', '<< >>', '& | #', '== != < <= > >= <=> =~', '&& || ##'].map((level) =>
  level.split(' '),
);

function looseness(expression: Expression): number {
  if (expression.kind === 'binary') return 1 + LEVELS.findIndex((level) => level.includes(expression.operator));
  return expression.kind === 'conditional' ? LEVELS.length + 1 : 0;
}

const grouped = (expression: Expression, limit: number): string =>
  looseness(expression) > limit ? `(${printExpression(expression)})` : printExpression(expression);
const list = (items: readonly Expression[]): string => items.map(printExpression).join(', ');
const path = (steps: readonly NameStep[]): string =>
  steps.map(({ name, index }) => (index ? `${name}[${printExpression(index)}]` : name)).join('.');

/** In 4.6's layout, with six digits to a number. Unlike 4.6, it keeps every parenthesis that carries meaning. */
export function printExpression(expression: Expression): string {
  switch (expression.kind) {
    case 'number': {
      const { value, unit } = sumOfParts(expression.parts);
      return printValue(value, unit);
    }
    case 'string':
    case 'bool':
      return printValue(expression.value);
    case 'keyword':
      return expression.name;
    case 'name':
      return path(expression.steps);
    case 'sizeof':
    case 'exists':
      return `${expression.kind}(${path(expression.steps)})`;
    case 'call':
      return `${expression.name}(${list(expression.args)})`;
    case 'const':
      return `const(${printExpression(expression.operand)})`;
    case 'unary': {
      const { operator, operand } = expression;
      const isSign = operator === '-' && operand.kind === 'number' && !operand.parts[0].unit;
      return (isSign ? '' : ' ') + operator + grouped(operand, 0);
    }
    case 'binary': {
      const { operator, left, right } = expression;
      const level = looseness(expression);
      // The logical and the bitwise operators share a level here, but not in every grammar.
      const isMixed = left.kind === 'binary' && left.operator !== operator && level > 3;
      const leftLimit = operator === '^' || isMixed ? level - 1 : level;
      return `${grouped(left, leftLimit)} ${operator} ${grouped(right, level - 1)}`;
    }
    case 'conditional': {
      const [test, then, otherwise] = [expression.test, expression.then, expression.otherwise].map((part) =>
        grouped(part, LEVELS.length),
      );
      return `${test} ? ${then} : ${otherwise}`;
    }
    case 'array':
      return `[${list(expression.items)}]`;
    case 'object': {
      const fields = expression.fields.map(({ key, value }) => `${quoteString(key)}: ${printExpression(value)}`);
      return `${expression.typeName ?? ''}{${fields.join(', ')}}`;
    }
    case 'member':
      return `${grouped(expression.target, 0)}.${expression.name}${expression.args ? `(${list(expression.args)})` : ''}`;
    case 'subscript':
      return `${grouped(expression.target, 0)}[${printExpression(expression.index)}]`;
    case 'error':
      return '?';
  }
}
