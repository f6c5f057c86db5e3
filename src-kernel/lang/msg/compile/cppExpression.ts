import { unescape } from '../../ned/readExpression.ts';
import { scalarNamed } from '../scalars.ts';

export type CppExpression =
  | { readonly kind: 'number' | 'string' | 'character' | 'name'; readonly text: string }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: CppExpression }
  | { readonly kind: 'binary'; readonly operator: string; readonly left: CppExpression; readonly right: CppExpression }
  | { readonly kind: 'choice'; readonly test: CppExpression; readonly yes: CppExpression; readonly no: CppExpression }
  | { readonly kind: 'cast'; readonly type: string; readonly operand: CppExpression }
  | { readonly kind: 'call'; readonly callee: CppExpression; readonly args: readonly CppExpression[] }
  | { readonly kind: 'member'; readonly object: CppExpression; readonly name: string }
  | { readonly kind: 'element'; readonly object: CppExpression; readonly index: CppExpression };

/** C++ that has no TypeScript form. The compiler reports it at the value that holds it. */
export class Untranslatable extends Error {}

const MAX_TOKENS = 1000;
const TOKEN =
  /\/\/.*|"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\.)+'|0[xX]\w+|\.?\d(?:[eE][+-]|[\w.])*|(?:::\s*)?[\p{L}_][\p{L}\w]*(?:\s*::\s*[\p{L}_][\p{L}\w]*)*|->|<<|>>|[<>=!]=|&&|\|\||\S/gu;
const NAME = /^(?:::|[\p{L}_])/u;
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, i) => level.split(' ').map((operator) => [operator, i] as const)));

/** Throws `Untranslatable`. */
export function parseCpp(text: string): CppExpression {
  const tokens = (text.match(TOKEN) ?? []).filter((token) => !token.startsWith('//'));
  if (tokens.length > MAX_TOKENS) throw new Untranslatable(`This value has more than ${MAX_TOKENS} parts.`);
  const parser = new Parser(tokens.map((token) => (NAME.test(token) ? token.replace(/\s/g, '') : token)));
  return parser.whole();
}

class Parser {
  private position = 0;

  constructor(private readonly tokens: readonly string[]) {}

  whole(): CppExpression {
    const expression = this.expression();
    if (this.position < this.tokens.length) this.fail();
    return expression;
  }

  private get next(): string {
    return this.tokens[this.position] ?? '';
  }

  private expression(): CppExpression {
    const test = this.binary(0);
    if (!this.skip('?')) return test;
    return { kind: 'choice', test, yes: this.closedBy(':'), no: this.expression() };
  }

  private binary(lowest: number): CppExpression {
    let left = this.unary();
    for (let level; (level = PRECEDENCE.get(this.next) ?? -1) >= lowest;)
      left = { kind: 'binary', operator: this.take(), left, right: this.binary(level + 1) };
    return left;
  }

  private unary(): CppExpression {
    if (/^[-+!~]$/.test(this.next)) return { kind: 'unary', operator: this.take(), operand: this.unary() };
    const type = this.next === '(' ? this.tokens.slice(this.position + 1, this.tokens.indexOf(')', this.position)) : [];
    if (!scalarNamed(type.join(' '))) return this.postfix(this.primary());
    this.position += type.length + 2;
    return { kind: 'cast', type: type.join(' '), operand: this.unary() };
  }

  private postfix(start: CppExpression): CppExpression {
    for (let object = start; ;) {
      if (this.skip('(')) object = { kind: 'call', callee: object, args: this.args() };
      else if (this.skip('[')) object = { kind: 'element', object, index: this.closedBy(']') };
      else if (this.skip('.') || this.skip('->')) object = { kind: 'member', object, name: this.name() };
      else return object;
    }
  }

  private primary(): CppExpression {
    if (this.skip('(')) return this.closedBy(')');
    if (/^\.?\d/.test(this.next)) return { kind: 'number', text: this.take() };
    if (/^'./.test(this.next)) return { kind: 'character', text: contentOf(this.take()) };
    if (/^"./.test(this.next)) {
      let text = '';
      while (/^"./.test(this.next)) text += contentOf(this.take());
      return { kind: 'string', text };
    }
    if (!this.skip('static_cast')) return { kind: 'name', text: this.name() };
    const words: string[] = [];
    for (this.expect('<'); !this.skip('>');) words.push(this.name());
    this.expect('(');
    return { kind: 'cast', type: words.join(' '), operand: this.closedBy(')') };
  }

  private args(): CppExpression[] {
    const args: CppExpression[] = [];
    while (!this.skip(')')) {
      if (args.length > 0) this.expect(',');
      args.push(this.expression());
    }
    return args;
  }

  private closedBy(closer: string): CppExpression {
    const expression = this.expression();
    this.expect(closer);
    return expression;
  }

  private name(): string {
    return NAME.test(this.next) ? this.take() : this.fail();
  }

  private take(): string {
    return this.tokens[this.position++];
  }

  private skip(token: string): boolean {
    return this.next === token && ++this.position > 0;
  }

  private expect(token: string): void {
    if (!this.skip(token)) this.fail();
  }

  private fail(): never {
    throw new Untranslatable(this.next ? `Did not expect "${this.next}" in this value.` : 'This value ends too early.');
  }
}

function contentOf(literal: string): string {
  const withoutOctal = literal
    .slice(1, -1)
    .replace(/\\([0-7]{1,3}|[^])/g, (whole, code: string) =>
      /^[0-7]/.test(code) ? `\\x${(parseInt(code, 8) & 0xff).toString(16).padStart(2, '0')}` : whole,
    );
  return unescape(withoutOctal);
}
