import { expect, test } from 'vitest';
import { errorAt, formatDiagnostic } from '../../src-kernel/lang/diagnostic.ts';
import { nearest } from '../../src-kernel/lang/nearest.ts';
import { SourceFile } from '../../src-kernel/lang/source.ts';

test.each(['\n', '\r\n', '\r'])('counts lines that end in %j', (end) => {
  const source = new SourceFile('a.ned', `one${end}${end}two otu`);
  const from = source.text.indexOf('otu');
  const diagnostic = errorAt({ source, from, to: from + 3 }, 'No such gate.', 'out');
  expect(formatDiagnostic(diagnostic)).toBe('a.ned:3:5: error: No such gate. Did you mean "out"?');
});

test('suggests only close names', () => {
  expect(nearest('otu', ['in', 'out'])).toBe('out');
  expect(nearest('sim-time-limt', ['cpu-time-limit', 'sim-time-limit'])).toBe('sim-time-limit');
  expect(nearest('banana', ['in', 'out'])).toBeUndefined();
});
