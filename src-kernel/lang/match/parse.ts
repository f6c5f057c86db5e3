/** A pattern without a field is matched against the subject's default field, usually its name. */
export interface MatchTerm {
  readonly kind: 'term';
  readonly field?: string;
  readonly pattern: string;
}

export type MatchNode =
  | MatchTerm
  | { readonly kind: 'not'; readonly operand: MatchNode }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly MatchNode[] };

/** The expression is malformed. The caller knows where it was written; `offset` counts from its start. */
export class MatchSyntaxError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

const MAX_MATCH_NESTING = 100;

interface Token {
  readonly kind: 'text' | '(' | ')' | '=~' | 'and' | 'or' | 'not' | 'end';
  readonly text: string;
  readonly offset: number;
}

const escapes: Record<string, string> = { '"': '"', '\\': '\\', n: '\n', r: '\r', t: '\t' };

function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (const match of text.matchAll(/([()]|=~)|"((?:[^"\\]|\\.)*)("?)|(?:(?!=~)[^\s()])+/gs)) {
    const [whole, sign, quoted, closingQuote] = match;
    const offset = match.index;
    if (sign) tokens.push({ kind: sign as Token['kind'], text: sign, offset });
    else if (quoted !== undefined) {
      if (!closingQuote) throw new MatchSyntaxError('This quotation mark is never closed.', offset);
      // Any other backslash stays, since it belongs to the pattern.
      const unescaped = quoted.replace(/\\(.)/gs, (pair, character: string) => escapes[character] ?? pair);
      tokens.push({ kind: 'text', text: unescaped, offset });
    } else {
      const isOperator = /^(and|or|not)$/i.test(whole);
      tokens.push({ kind: isOperator ? (whole.toLowerCase() as Token['kind']) : 'text', text: whole, offset });
    }
  }
  tokens.push({ kind: 'end', text: '', offset: text.length });
  return tokens;
}

/**
 * Reads `pattern`, `field(pattern)` (4.x) and `field =~ pattern` (6.x), joined by NOT, AND, OR and parentheses. Terms
 * side by side mean OR, and an empty expression matches nothing. Throws `MatchSyntaxError`.
 */
export function parseMatch(text: string): MatchNode {
  const tokens = tokenize(text);
  let at = 0;
  const accept = (kind: Token['kind']): boolean => tokens[at].kind === kind && ++at > 0;

  function expect(kind: Token['kind'], what: string): string {
    const token = tokens[at];
    if (accept(kind)) return token.text;
    const found = token.kind === 'end' ? 'the expression ends' : `found "${token.text}"`;
    throw new MatchSyntaxError(`Expected ${what}, but ${found}.`, token.offset);
  }

  function alternatives(depth: number): MatchNode {
    const operands = [conjunction(depth)];
    while (accept('or') || ['text', '(', 'not'].includes(tokens[at].kind)) operands.push(conjunction(depth));
    return operands.length === 1 ? operands[0] : { kind: 'or', operands };
  }

  function conjunction(depth: number): MatchNode {
    const operands = [operand(depth)];
    while (accept('and')) operands.push(operand(depth));
    return operands.length === 1 ? operands[0] : { kind: 'and', operands };
  }

  function operand(depth: number): MatchNode {
    if (depth > MAX_MATCH_NESTING) {
      throw new MatchSyntaxError(`The expression nests more than ${MAX_MATCH_NESTING} levels deep.`, tokens[at].offset);
    }
    if (accept('not')) return { kind: 'not', operand: operand(depth + 1) };
    if (accept('(')) {
      const inner = alternatives(depth + 1);
      expect(')', '")"');
      return inner;
    }
    const first = expect('text', 'a pattern');
    if (accept('=~')) return { kind: 'term', field: first, pattern: expect('text', 'a pattern') };
    if (!accept('(')) return { kind: 'term', pattern: first };
    const pattern = expect('text', 'a pattern');
    expect(')', '")" (a pattern with spaces or parentheses needs quotation marks)');
    return { kind: 'term', field: first, pattern };
  }

  if (accept('end')) return { kind: 'or', operands: [] };
  const root = alternatives(0);
  expect('end', 'AND, OR or the end');
  return root;
}
