// The small language of constraints and of the ends of ranges. It is not NED's: every number is a double, and
// variables are pasted in as text.
import { COMPARISONS } from '../comparisons.ts';
import type { Dialect } from '../dialect.ts';
import { findUnit } from '../units/catalogue.ts';
import { convertUnit, parseNumber, parseQuantity, UnitError } from '../units/units.ts';
import { unquote, ValueError } from './optionValues.ts';
import { letterPattern } from '../letterPattern.ts';
import { variableReference } from './template.ts';

export type FormulaValue = number | string | boolean;

export interface FormulaVariable {
  /** The current value as written. */
  readonly text: string;
  /** The same, if it is a bare number, string or boolean. */
  readonly literal: FormulaValue | undefined;
}

export interface FormulaContext {
  readonly dialect: Dialect;
  /** Whether quantities may appear. They count in their base unit. */
  readonly allowsUnits: boolean;
  /** Throws `ValueError` for an unknown name. */
  variable(name: string): FormulaVariable;
}

type Formula = () => FormulaValue;

const MAX_TOKENS = 2000;

const functions: Record<string, (...args: number[]) => number> = {
  ...Object.fromEntries(
    (
      [
        'acos',
        'asin',
        'atan',
        'atan2',
        'sin',
        'cos',
        'tan',
        'ceil',
        'floor',
        'exp',
        'pow',
        'sqrt',
        'hypot',
        'log',
        'log10',
        'min',
        'max',
      ] as const
    ).map((name) => [name, Math[name]]),
  ),
  fabs: Math.abs,
  fmod: (a, b) => a % b,
  int: Math.trunc,
};

/** Loosest first. 4.6 gives `&&` and `||` one level here, unlike in NED, and run numbers depend on it. */
const operatorLevels: Record<4 | 6, string[][]> = {
  4: ['&& ||', '== != < <= > >=', '& |', '<< >>', '+ -', '* / %', '^'].map((level) => level.split(' ')),
  6: ['||', '&&', '== !=', '< <= > >=', '|', '&', '<< >>', '+ -', '* / %', '^'].map((level) => level.split(' ')),
};

const arithmetic: Record<string, (a: number, b: number) => number> = {
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => Math.trunc(a) % Math.trunc(b),
  '^': (a, b) => a ** b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '<<': (a, b) => Math.trunc(a) * 2 ** b,
  '>>': (a, b) => Math.floor(a / 2 ** b),
};

const token = letterPattern(
  String.raw`\s*("(?:[^"\\]|\\.)*"|\$\{\w+\}|\$?[\p{L}_][\p{L}\p{N}_]*|\$\d+|(?:0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)(?: ?[a-zA-Z]+)?|[<>=!]=|&&|\|\||<<|>>|\S)`,
  'gy',
);

/** Evaluating throws `ValueError`. While all variables hold bare literals, nothing is parsed again. */
export function compileFormula(text: string, context: FormulaContext): Formula {
  const references = [...text.matchAll(variableReference(text))];
  const variables = references.map(([, braced, bare]) => context.variable(braced ?? bare));
  const pasted = (): FormulaValue => {
    const filled = text.replace(
      variableReference(text),
      (_, braced?: string, bare?: string) => context.variable((braced ?? bare)!).text,
    );
    return new FormulaParser(filled, context).parse()();
  };
  // `${a}ms`, `$a$b` and `"$a"` mean something only as text.
  const isGlued =
    /[\w."}]\$|\}[\w.]|\$\w+\./.test(text) ||
    tokenize(text).filter((word) => word.startsWith('$')).length !== references.length;
  if (isGlued) return pasted;
  let compiled: Formula | undefined;
  return () => {
    for (const { literal } of variables) if (literal === undefined) return pasted();
    return (compiled ??= new FormulaParser(text, context).parse())();
  };
}

export function literalOf(text: string): FormulaValue | undefined {
  if (text === 'true' || text === 'false') return text === 'true';
  return /^"(?:[^"\\]|\\.)*"$/.test(text) ? unquote(text) : parseNumber(text);
}

export function asNumber(value: FormulaValue): number {
  if (typeof value !== 'number') throw new ValueError(`Expected a number, but found ${JSON.stringify(value)}.`);
  return value;
}

export function asBoolean(value: FormulaValue): boolean {
  if (typeof value !== 'boolean') throw new ValueError(`Expected true or false, but found ${JSON.stringify(value)}.`);
  return value;
}

function tokenize(text: string): string[] {
  return Array.from(text.trimEnd().matchAll(token(text)), ([, word]) => word);
}

class FormulaParser {
  private readonly tokens: string[];
  private readonly levels: string[][];
  private next = 0;

  constructor(
    private readonly text: string,
    private readonly context: FormulaContext,
  ) {
    this.tokens = tokenize(text);
    this.levels = operatorLevels[context.dialect === 4 ? 4 : 6];
    if (this.tokens.length > MAX_TOKENS)
      throw new ValueError(`This expression is longer than the limit of ${MAX_TOKENS} symbols.`);
  }

  parse(): Formula {
    const formula = this.conditional();
    return this.next === this.tokens.length ? formula : this.unexpected();
  }

  private conditional(): Formula {
    const test = this.binary(0);
    if (!this.accept('?')) return test;
    const then = this.conditional();
    this.expect(':');
    const otherwise = this.conditional();
    return () => (asBoolean(test()) ? then() : otherwise());
  }

  private binary(loosest: number): Formula {
    let left = this.operand();
    for (;;) {
      const operator = this.tokens[this.next];
      const level = this.levels.findIndex((operators) => operators.includes(operator));
      if (level < loosest) return left;
      this.next++;
      left = combine(operator, left, this.binary(operator === '^' ? level : level + 1));
    }
  }

  private operand(): Formula {
    const word = this.tokens[this.next++] ?? '';
    if (['-', '+', '!', '~'].includes(word)) {
      const operand = this.operand();
      if (word === '!') return () => !asBoolean(operand());
      return word === '~' ? () => ~asNumber(operand()) : () => (word === '-' ? -1 : 1) * asNumber(operand());
    }
    if (word === '(') {
      const inner = this.conditional();
      this.expect(')');
      return inner;
    }
    if (/^\$./.test(word)) {
      const variable = this.context.variable(word.replace(/[${}]/g, ''));
      return () => variable.literal!;
    }
    if (Object.hasOwn(functions, word)) return this.call(word);
    const value = literalOf(word) ?? (/^\.?\d/.test(word) ? this.quantity(word) : undefined);
    if (value !== undefined) return () => value;
    this.next--;
    return this.unexpected();
  }

  private call(name: string): Formula {
    const apply = functions[name];
    const args: Formula[] = [];
    this.expect('(');
    do args.push(this.conditional());
    while (this.accept(','));
    this.expect(')');
    if (args.length !== apply.length)
      throw new ValueError(`${name}() takes ${apply.length === 1 ? 'one argument' : 'two arguments'}.`);
    return () => apply(...args.map((argument) => asNumber(argument())));
  }

  private quantity(word: string): number {
    if (!this.context.allowsUnits)
      throw new ValueError('A range cannot convert units. Put one unit after it, as in ${1..5}s.');
    try {
      const { value, unit } = parseQuantity(word);
      return convertUnit(value, unit, findUnit(unit)?.base ?? unit);
    } catch (error) {
      throw error instanceof UnitError ? new ValueError(error.message) : error;
    }
  }

  private accept(word: string): boolean {
    if (this.tokens[this.next] !== word) return false;
    this.next++;
    return true;
  }

  private expect(word: string): void {
    if (!this.accept(word)) this.unexpected();
  }

  private unexpected(): never {
    const word = this.tokens[this.next];
    if (word === undefined) throw new ValueError(`The expression "${this.text.trim()}" is incomplete.`);
    const hint = /^\p{L}/u.test(word) ? ' Variables start with $, and strings need quotes.' : '';
    throw new ValueError(`Unexpected "${word}" in "${this.text.trim()}".${hint}`);
  }
}

function combine(operator: string, left: Formula, right: Formula): Formula {
  if (operator === '&&') return () => asBoolean(left()) && asBoolean(right());
  if (operator === '||') return () => asBoolean(left()) || asBoolean(right());
  const calculate = arithmetic[operator];
  if (calculate) return () => calculate(asNumber(left()), asNumber(right()));
  const compare = COMPARISONS[operator];
  return () => {
    const a = left();
    const b = right();
    if (typeof a !== typeof b)
      throw new ValueError(`${JSON.stringify(a)} ${operator} ${JSON.stringify(b)} mixes two types.`);
    return compare ? compare(a, b) : typeof a === 'string' ? a + b : asNumber(a) + asNumber(b);
  };
}
