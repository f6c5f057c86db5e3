import { sumOfParts } from '../units/units.ts';
import type { Expression } from './ast.ts';
import { callTerm, type CallSite } from './calls.ts';
import { expectInteger, literalKind } from './integers.ts';
import { itemOf } from './laterFunctions.ts';
import { laterBinaryTerm, laterUnaryTerm } from './laterOperators.ts';
import { objectTerm } from './objectValue.ts';
import { binaryTerm, unaryTerm } from './operators.ts';
import { printExpression } from './print.ts';
import {
  blame,
  choose,
  constant,
  expectPlainNumber,
  expectType,
  runTerm,
  settled,
  truncate,
  type Term,
} from './term.ts';
import { ExpressionError, type Reference } from './values.ts';

const MAX_EXPRESSION_DEPTH = 1000;

/**
 * The one statement of what expressions mean. It checks them when references are unknown terms, prepares them for
 * compiling when they are variables, and evaluates them when they are constants and `scope` is given.
 */
export interface Analysis extends CallSite {
  reference(reference: Reference, indices?: readonly (Term | undefined)[]): Term;
  /** Takes the place of a faulty part, so that the rest is still looked at. */
  recover?(error: ExpressionError, part: Expression): Term;
}

export function analyze(expression: Expression, analysis: Analysis, depth = 0): Term {
  try {
    if (depth > MAX_EXPRESSION_DEPTH) {
      throw new ExpressionError(`This expression nests more than ${MAX_EXPRESSION_DEPTH} operations.`);
    }
    let term = termOf(expression, analysis, depth + 1);
    if (analysis.scope && term.kind === 'apply') term = settled(term, runTerm(term, [], analysis.scope));
    term.span = expression;
    return term;
  } catch (thrown) {
    const error = blame(thrown, expression);
    if (analysis.recover && error instanceof ExpressionError) return analysis.recover(error, expression);
    throw error;
  }
}

function termOf(expression: Expression, analysis: Analysis, depth: number): Term {
  const operand = (part: Expression): Term => analyze(part, analysis, depth);
  const { library } = analysis;
  const isLater = library.dialect > 4;
  const requireLater = (construct: string): void => {
    if (!isLater) throw new ExpressionError(`${construct} is not in OMNeT++ 4.6. Set ned-dialect = 6 to use it.`);
  };
  switch (expression.kind) {
    case 'number': {
      const { value, unit } = sumOfParts(expression.parts);
      const term = constant(value, 'number', unit);
      term.isConverted = expression.parts.length > 1;
      if (isLater) term.numberKind = literalKind(expression.parts, value);
      return term;
    }
    case 'string':
    case 'bool':
      return constant(expression.value, expression.kind);
    case 'keyword':
      if (expression.name !== 'index') requireLater(`"${expression.name}"`);
      if (expression.name === 'null') return objectTerm([], () => null);
      if (expression.name === 'undefined') return constant(undefined, 'undefined');
      return analysis.reference(expression);
    case 'name':
    case 'sizeof':
    case 'exists': {
      if (!hasIndices(expression)) return analysis.reference(expression);
      const indices = expression.steps.map(({ index }) => {
        const term = index && expectPlainNumber(operand(index), 'An index');
        return term && truncate(isLater ? expectInteger(term, 'An index') : term);
      });
      return analysis.reference(expression, indices);
    }
    case 'call':
      if (isLater && isQuotation(expression))
        return objectTerm([], () => constant(printExpression(expression.args[0]), 'string'));
      return callTerm(expression.name, expression.args.map(operand), analysis);
    case 'unary':
      return (isLater ? laterUnaryTerm : unaryTerm)(expression.operator, operand(expression.operand));
    case 'binary': {
      const { operator, left, right } = expression;
      if (operator === '<=>' || operator === '=~') requireLater(`The operator ${operator}`);
      if (!isLater) return binaryTerm(operator, operand(left), operand(right), library);
      if (operator !== '&&' && operator !== '||')
        return laterBinaryTerm(operator, operand(left), operand(right), library);
      const user = `The operator ${operator}`;
      const decided = (): Term => constant(operator === '||', 'bool');
      const rest = (): Term => expectCondition(operand(right), user);
      const test = expectCondition(operand(left), user);
      return operator === '&&' ? branch(test, rest, decided) : branch(test, decided, rest);
    }
    case 'conditional': {
      if (isLater) {
        const test = expectCondition(operand(expression.test), 'The condition of ?:');
        return branch(
          test,
          () => operand(expression.then),
          () => operand(expression.otherwise),
        );
      }
      const test = expectType(operand(expression.test), 'bool', 'The condition of ?:');
      return choose(test, [operand(expression.then), operand(expression.otherwise)]);
    }
    case 'const':
      throw new ExpressionError('const() is reserved and has no meaning. Use a parameter that is not volatile.');
    case 'array':
      requireLater('An array');
      return objectTerm(expression.items.map(operand), (items) => items);
    case 'object': {
      requireLater('An object');
      const { fields } = expression;
      const values = fields.map(({ value }) => operand(value));
      return objectTerm(values, (items) => new Map(items.map((item, i) => [fields[i].key, item])));
    }
    case 'member': {
      requireLater('Member access');
      const { target, name, args } = expression;
      if (args) return callTerm(name, [target, ...args].map(operand), analysis);
      return itemOf(expectType(operand(target), 'object', 'Member access'), constant(name, 'string'));
    }
    case 'subscript':
      requireLater('Indexing a value');
      return itemOf(expectType(operand(expression.target), 'object', 'Indexing'), operand(expression.index));
    case 'error':
      throw new ExpressionError('This expression has a syntax error.');
  }
}

function expectCondition(term: Term, user: string): Term {
  return term.type === 'undefined' ? term : expectType(term, 'bool', user);
}

/** A branch that is known not to be taken is not looked at, so it may name what does not exist. */
function branch(test: Term, then: () => Term, otherwise: () => Term): Term {
  if (test.type === 'undefined') return test;
  if (test.kind === 'constant') return test.value ? then() : otherwise();
  return choose(test, [then(), otherwise()], true);
}

/** `expr(…)` holds an expression for the model to evaluate, with names of the model's own. */
function isQuotation(expression: Expression): boolean {
  return expression.kind === 'call' && expression.name === 'expr' && expression.args.length === 1;
}

function hasIndices(reference: Reference): boolean {
  return reference.kind !== 'keyword' && reference.steps.some((step) => step.index);
}

export interface Outline {
  /** Those without indices, which can be looked up before evaluating. */
  readonly references: readonly Reference[];
  /** Only literals and operators. */
  readonly isLiteral: boolean;
}

export function outlineOf(expression: Expression): Outline {
  const references: Reference[] = [];
  let isLiteral = true;
  const pending = [expression];
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (part.kind === 'unary') pending.push(part.operand);
    else if (part.kind === 'binary') pending.push(part.right, part.left);
    else if (part.kind === 'conditional') pending.push(part.otherwise, part.then, part.test);
    else if (part.kind === 'array') for (const item of part.items.toReversed()) pending.push(item);
    else if (part.kind === 'object') for (const { value } of part.fields.toReversed()) pending.push(value);
    else if (part.kind === 'keyword') isLiteral &&= part.name === 'null' || part.name === 'undefined';
    else if (part.kind !== 'number' && part.kind !== 'string' && part.kind !== 'bool') isLiteral = false;

    if (isQuotation(part)) continue;
    if (part.kind === 'member') pending.push(...(part.args ?? []).toReversed(), part.target);
    else if (part.kind === 'subscript') pending.push(part.index, part.target);
    else if (part.kind === 'call') for (const arg of part.args.toReversed()) pending.push(arg);
    else if (part.kind === 'keyword' && (part.name === 'index' || part.name === 'typename')) references.push(part);
    else if (part.kind === 'name' || part.kind === 'sizeof' || part.kind === 'exists') {
      if (!hasIndices(part)) references.push(part);
      for (const { index } of part.steps) if (index) pending.push(index);
    }
  }
  return { references, isLiteral };
}
