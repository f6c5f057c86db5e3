import { expect, test } from 'vitest';
import { setOption } from '../../src-renderer/ini-editor/setOption.ts';
import { applied } from '../language/project.ts';

test.each([
  ['[General]\nrepeat = 2  # why\n', 'General', '3', '[General]\nrepeat = 3  # why\n'],
  ['[General]\nrepeat =\n', 'General', '3', '[General]\nrepeat = 3\n'],
  ['[General]\nrepeat = 2\nx = 1', 'General', '', '[General]\nx = 1'],
  ['repeat = 2 # why\n', 'General', '', '# why\n'],
  ['network = N\n**.a = 1\n', 'General', '3', 'network = N\nrepeat = 3\n**.a = 1\n'],
  ['repeat = 1\n[Config A] # a\n**.a = 1\nx = 1', 'A', '3', 'repeat = 1\n[Config A] # a\nrepeat = 3\n**.a = 1\nx = 1'],
  ['[Config A]\n', 'General', '3', '[General]\nrepeat = 3\n\n[Config A]\n'],
  ['include a.ini\n', 'A', '3', 'include a.ini\n\n[Config A]\nrepeat = 3\n'],
])('in %j, %s gets repeat = %j', (before, section, value, after) => {
  expect(applied(before, [setOption(before, section, 'repeat', value)])).toBe(after);
});
