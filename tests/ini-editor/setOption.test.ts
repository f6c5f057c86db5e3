import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unquote } from '../../src-kernel/lang/ini/optionValues.ts';
import { parseIni } from '../../src-kernel/lang/ini/parseIni.ts';
import { SourceFile } from '../../src-kernel/lang/source.ts';
import { setOption, shownValue, writtenValue } from '../../src-renderer/ini-editor/setOption.ts';
import { applied } from '../language/project.ts';

test.each([
  ['[General]\nrepeat = 2  # why\n', 'General', '3', '[General]\nrepeat = 3  # why\n'],
  ['[General]\nrepeat =\n', 'General', '3', '[General]\nrepeat = 3\n'],
  ['[General]\nrepeat = 2\nx = 1', 'General', '', '[General]\nx = 1'],
  ['x = 1\nrepeat = 2', 'General', '', 'x = 1'],
  ['x = 1', 'A', '3', 'x = 1\n\n[Config A]\nrepeat = 3'],
  ['repeat = 2 # why\n', 'General', '', '# why\n'],
  ['network = N\n**.a = 1\n', 'General', '3', 'network = N\nrepeat = 3\n**.a = 1\n'],
  ['repeat = 1\n[Config A] # a\n**.a = 1\nx = 1', 'A', '3', 'repeat = 1\n[Config A] # a\nrepeat = 3\n**.a = 1\nx = 1'],
  ['[Config A]\n', 'General', '3', '[General]\nrepeat = 3\n\n[Config A]\n'],
  ['include a.ini\n', 'A', '3', 'include a.ini\n\n[Config A]\nrepeat = 3\n'],
])('in %j, %s gets repeat = %j', (before, section, value, after) => {
  expect(applied(before, [setOption(before, section, 'repeat', value)])).toBe(after);
});

function saved(key, typed) {
  const text = applied('[General]\nx = 1\n', [
    setOption('[General]\nx = 1\n', 'General', key, writtenValue(key, typed)),
  ]);
  return parseIni(new SourceFile('', `${text}y = 2\n`))
    .statements.slice(2)
    .map(({ entry }) => entry.value);
}
const awkward = fc.string({ unit: fc.constantFrom(...'\\\\"" #nx4é='), maxLength: 8 });

test.each([
  [String.raw`"C:\data\\x"`, String.raw`C:\data\x`],
  [String.raw`"a \"b\""`, 'a "b"'],
  [String.raw`"two\nlines"`, String.raw`"two\nlines"`],
  [String.raw`a\b`, String.raw`a\b`],
])('the description %s is shown as %s', (written, shown) => expect(shownValue('description', written)).toBe(shown));

test('a description means the same after it has been shown and saved', () => {
  fc.assert(
    fc.property(awkward, fc.constantFrom('', '\n', '\t'), (words, control) => {
      const [value, next] = saved('description', shownValue('description', JSON.stringify(words + control)));
      expect([unquote(value), next]).toEqual([words + control, '2']);
    }),
    { numRuns: 500 },
  );
});

test('whatever is typed for another option stays whole, and on its line', () => {
  fc.assert(
    fc.property(
      awkward.filter((typed) => typed.trim() !== ''),
      (typed) => {
        const [value, next] = saved('result-dir', typed);
        expect([value === typed.trim() ? value : unquote(value), next]).toEqual([typed.trim(), '2']);
      },
    ),
    { numRuns: 500 },
  );
});
