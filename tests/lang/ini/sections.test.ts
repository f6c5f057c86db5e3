import { expect, test } from 'vitest';
import { describeRuns } from '../../../src-kernel/lang/ini/describeRuns.ts';
import { resolvePath, splitPathList } from '../../../src-kernel/lang/ini/paths.ts';
import { inifileOf } from './support.ts';

const chain = (text, config) => describeRuns(inifileOf(text), { kind: 'sections', config }).replaceAll('\n', ', ');
const messages = (inifile) => inifile.diagnostics.map(({ message }) => message);

test('a shared base comes after all that extend it', () => {
  const text = 'a=1\n[Base]\n[Left]\nextends=Base\n[Right]\nextends=Base\n[Both]\nextends=Right, Left';
  expect(chain(text, 'Both')).toBe('Config Both, Config Right, Config Left, Config Base, General');
  expect(chain('[A]', 'A')).toBe('Config A');
});

test.each([
  ['[A]\nextends=B\n[B]\nextends=A', '2:9: error: These configurations extend each other in a cycle: A, B, A.'],
  ['[Base]\n[A]\nextends=General Bsae', '3:17: error: There is no configuration named Bsae. Did you mean "Base"?'],
  ['[B]\n[C]\nextends=B\n[A]\nextends=B,C', '5:9: error: The bases of A have no order'],
  ['extends=A\n[A]', '1:9: error: [General] cannot extend'],
  ['[B]', 'There is no configuration named A.'],
])('refuses %j', (text, message) => {
  expect(() => chain(text, 'A')).toThrow(message);
});

test('refuses an endless line of bases', () => {
  const text = Array.from({ length: 5000 }, (_, i) => `[C${i}]\nextends=C${i + 1}`).join('\n');
  expect(() => chain(`${text}\n[C5000]`, 'C0')).toThrow('at most 200');
});

test('an included file starts in the current section, and does not change it', () => {
  const inifile = inifileOf('[A]\ninclude parts\\p.ini\nlast=1\n[B]\nb=2', {
    '/lab/parts/p.ini': 'first=1\n[B]\ninclude ../q.ini',
    '/lab/q.ini': 'b=1',
  });
  expect(inifile.entries('A').map(({ key, baseDirectory }) => `${key} ${baseDirectory}`)).toEqual([
    'first /lab/parts',
    'last /lab',
  ]);
  expect(inifile.entries('B').map(({ value }) => value)).toEqual(['1', '2']);
  expect(inifile.files).toEqual(['/lab/omnetpp.ini', '/lab/parts/p.ini', '/lab/q.ini']);
});

test('reports includes that are missing, circular, too deep or too many', () => {
  const numbered = (count, times) =>
    Object.fromEntries(
      Array.from({ length: count }, (_, i) => [`/lab/${i}.ini`, `include ${i + 1}.ini\n`.repeat(times)]),
    );
  expect(messages(inifileOf('include x.ini'))).toEqual(['Cannot include x.ini. No such file.']);
  expect(messages(inifileOf('include x.ini', { '/lab/x.ini': 'include ./omnetpp.ini' }))[0]).toContain('cycle');
  expect(messages(inifileOf('include 0.ini', numbered(50, 1)))).toEqual(['Includes nest deeper than the limit of 32.']);
  expect(messages(inifileOf('include 0.ini', { ...numbered(30, 2), '/lab/30.ini': '' }))).toEqual([
    expect.stringContaining('more than the limit'),
  ]);
});

test('paths of either system are understood', () => {
  expect([resolvePath('/a/b', '../../../c'), resolvePath('C:\\a', 'b/./c'), resolvePath('/a', '/x')]).toEqual([
    '/c',
    'C:\\a\\b\\c',
    '/x',
  ]);
  expect(splitPathList('.:../src;C:\\lib; D:/x:/usr/y;')).toEqual(['.', '../src', 'C:\\lib', 'D:/x', '/usr/y']);
});
