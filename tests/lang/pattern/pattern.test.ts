import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compilePattern, hasWildcards } from '../../../src-kernel/lang/pattern/pattern.ts';

test.each([
  ['Net.host[0].x', 'Net.host[0].x', 'Net.host[00].x'],
  ['*.x', 'Net.x', 'Net.a.x'],
  ['**.x', 'Net.a.x', 'x'],
  ['Net.**.x', 'Net.a.b.x', 'Net.x'],
  ['h?st', 'host', 'h.st'],
  ['host[*]', 'host[12]', 'host'],
  ['host[8..15]', 'host[10]', 'host[16]'],
  ['host[..3]', 'host[0]', 'host[]'],
  ['host[3..]', 'host[300]', 'host[2]'],
  ['*[1..2]', 'a[2]', 'a2'],
  ['n{8..15}x', 'n015x', 'n150x'],
  ['{a-cX}1', 'X1', 'd1'],
  ['{^a-c}1', 'd1', 'b1'],
  ['{}a-}', '}', 'b'],
  ['a\\*', 'a*', 'ab'],
  ['a{b', 'a{b', 'ab'],
  ['', '', 'a'],
])('%s matches %s but not %s', (pattern, good, bad) => {
  expect([good, bad].map((subject) => compilePattern(pattern).matches(subject))).toEqual([true, false]);
});

test('without dotted paths, a star crosses dots', () => {
  expect(compilePattern('a*?', { dotted: false }).matches('a.b.')).toBe(true);
});

test('tells plain names from patterns', () => {
  expect(['a.b[1]', 'a*', 'a[1..2]', 'a{x}'].map(hasWildcards)).toEqual([false, true, true, true]);
});

test('many stars do not take exponential time', () => {
  expect(compilePattern(`${'**a'.repeat(40)}b*`).matches('a'.repeat(200))).toBe(false);
});

const meanings = {
  a: 'a',
  b: 'b',
  1: '1',
  '.': '\\.',
  '?': '[^.]',
  '*a': '[^.]*a',
  '**b': '.*b',
  '*.': '[^.]*\\.',
  '**?': '.*[^.]',
  '{a-b}': '[ab]',
  '{^a}': '[^a]',
  '{2..11}': '(?:2|11)(?!\\d)',
};
const pieces = fc.tuple(
  fc.array(fc.constantFrom(...Object.keys(meanings)), { maxLength: 7 }),
  fc.constantFrom('', '*', '**'),
);
const subjects = fc.array(fc.string({ unit: fc.constantFrom('a', 'b', '.', '1', '2'), maxLength: 7 }), {
  minLength: 60,
  maxLength: 60,
});

test('agrees with a regular expression of the same meaning', () => {
  fc.assert(
    fc.property(pieces, subjects, ([parts, end], texts) => {
      const pattern = compilePattern(parts.join('') + end);
      const reference = new RegExp(
        `^${parts.map((part) => meanings[part]).join('')}${{ '': '', '*': '[^.]*', '**': '.*' }[end]}$`,
      );
      expect(texts.filter((text) => pattern.matches(text))).toEqual(texts.filter((text) => reference.test(text)));
    }),
    { numRuns: 1000 },
  );
});

test('what matches holds the required segments, and fits both halves', () => {
  fc.assert(
    fc.property(pieces, subjects, ([parts, end], texts) => {
      const pattern = compilePattern(parts.filter((part) => part !== '{^a}').join('') + end);
      const { owner, name } = pattern.splitAtLastDot();
      for (const text of texts.filter((each) => pattern.matches(each))) {
        const segments = text.split('.');
        expect(segments).toEqual(expect.arrayContaining(pattern.requiredSegments()));
        if (!owner) continue;
        expect([name.matches(segments.pop()), owner.matches(segments.join('.'))]).toEqual([true, true]);
      }
    }),
    { numRuns: 1000 },
  );
});
