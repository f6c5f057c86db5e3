import { sumOfParts } from '../units/units.ts';
import type { Expression } from './ast.ts';
import { callTerm, type CallSite } from './calls.ts';
import { binaryTerm, unaryTerm } from './operators.ts';
import { blame, choose, constant, expectPlainNumber, expectType, runTerm, truncate, type Term } from './term.ts';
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
    if (analysis.scope && term.kind === 'apply') {
      term = Object.assign(constant(runTerm(term, [], analysis.scope), term.type, term.unit), {
        isConverted: term.isConverted,
      });
    }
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
  const later = (construct: string): ExpressionError =>
    new ExpressionError(
      analysis.library.dialect === 4
        ? `${construct} is not in OMNeT++ 4.6.`
        : `${construct} belongs to OMNeT++ 6, and Simwright cannot evaluate it.`,
    );
  switch (expression.kind) {
    case 'number': {
      const { value, unit } = sumOfParts(expression.parts);
      const term = constant(value, 'number', unit);
      term.isConverted = expression.parts.length > 1;
      return term;
    }
    case 'string':
    case 'bool':
      return constant(expression.value, expression.kind);
    case 'keyword':
      if (expression.name !== 'index') throw later(`"${expression.name}"`);
      return analysis.reference(expression);
    case 'name':
    case 'sizeof':
    case 'exists': {
      if (!hasIndices(expression)) return analysis.reference(expression);
      const indices = expression.steps.map(
        ({ index }) => index && truncate(expectPlainNumber(operand(index), 'An index')),
      );
      return analysis.reference(expression, indices);
    }
    case 'call':
      return callTerm(expression.name, expression.args.map(operand), analysis);
    case 'unary':
      return unaryTerm(expression.operator, operand(expression.operand));
    case 'binary': {
      const { operator, left, right } = expression;
      if (operator === '<=>' || operator === '=~') throw later(`The operator ${operator}`);
      return binaryTerm(operator, operand(left), operand(right), analysis.library);
    }
    case 'conditional': {
      const test = expectType(operand(expression.test), 'bool', 'The condition of ?:');
      return choose(test, [operand(expression.then), operand(expression.otherwise)]);
    }
    case 'const':
      throw new ExpressionError('const() is reserved and has no meaning. Use a parameter that is not volatile.');
    case 'array':
      throw later('An array');
    case 'object':
      throw later('An object');
    case 'member':
      throw later('Member access');
    case 'subscript':
      throw later('Indexing a value');
    case 'error':
      throw new ExpressionError('This expression has a syntax error.');
  }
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
    else if (part.kind !== 'number' && part.kind !== 'string' && part.kind !== 'bool') isLiteral = false;

    if (part.kind === 'call') for (const arg of part.args.toReversed()) pending.push(arg);
    else if (part.kind === 'keyword' && part.name === 'index') references.push(part);
    else if (part.kind === 'name' || part.kind === 'sizeof' || part.kind === 'exists') {
      if (!hasIndices(part)) references.push(part);
      for (const { index } of part.steps) if (index) pending.push(index);
    }
  }
  return { references, isLiteral };
}
