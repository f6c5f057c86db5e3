import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileMatch } from '../../src-kernel/lang/match/match.ts';
import { MatchSyntaxError, parseMatch } from '../../src-kernel/lang/match/parse.ts';

const packet = { name: 'data-7', className: 'Tcp.Segment', kind: '2', note: 'sum(bytes) "x"' };
const matches = (text, options?) => compileMatch(text, (subject, field = 'name') => subject[field], options)(packet);

test.each([
  ['', false],
  ['data-*', true],
  ['ack data-{5..9}', true],
  ['className(Tcp*) and not kind({0..1})', true],
  ['className =~ Tcp* AND kind=~"3"', false],
  ['ack AND kind(2) OR data-7', true],
  ['ack AND (kind(2) OR data-7)', false],
  ['missing(*)', false],
  ['NOT missing(*)', true],
  ['note("sum(bytes) \\"x\\"")', true],
  ['"data-\\*"', false],
])('%j gives %j', (text, expected) => expect(matches(text)).toBe(expected));

test('a star stops at dots only on request', () => {
  expect(matches('className(*)', { dotted: true })).toBe(false);
});

test.each([
  ['name(a', 6],
  ['a AND', 5],
  ['a)', 1],
  ['a "b', 2],
  ['('.repeat(100_000), 101],
])('points at the fault in case %#', (text, offset) => {
  expect(() => parseMatch(text)).toThrow(expect.objectContaining({ offset }));
});

test('agrees with boolean logic', () => {
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4 },
      fc.boolean().map((value) => [value ? 'kind(2)' : 'kind =~ 3', value]),
      tie('formula').map(([text, value]) => [`NOT (${text})`, !value]),
      fc.tuple(tie('formula'), tie('formula')).map(([a, b]) => [`(${a[0]}) AND (${b[0]})`, a[1] && b[1]]),
      fc.tuple(tie('formula'), tie('formula')).map(([a, b]) => [`(${a[0]}) or (${b[0]})`, a[1] || b[1]]),
    ),
  }));
  fc.assert(fc.property(formula, ([text, value]) => matches(text) === value));
});

test('any text parses or gives a syntax error', () => {
  const words = fc.array(fc.constantFrom('a', '(', ')', '"', '\\', ' ', 'AND', 'not', '=~', '{'));
  fc.assert(
    fc.property(words, (parts) => {
      try {
        return typeof matches(parts.join('')) === 'boolean';
      } catch (error) {
        return error instanceof MatchSyntaxError;
      }
    }),
  );
});
