import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatDiagnostic } from '../../../src-kernel/lang/diagnostic.ts';
import { parser } from '../../../src-kernel/lang/ini/ini.generated.ts';
import { parseIni } from '../../../src-kernel/lang/ini/parseIni.ts';
import { SourceFile } from '../../../src-kernel/lang/source.ts';

const parse = (text) => parseIni(new SourceFile('/lab/a.ini', text));
const show = (line) =>
  line.kind === 'entry' ? `${line.entry.key}=${line.entry.value}` : `${line.kind} ${line.name ?? line.path}`;
const lines = (text) => parse(text).statements.map(show);

test.each([
  ['a = 1 # why', ['a=1']],
  ['a =', ['a=']],
  ['a = "x # \\" y" # z', ['a="x # \\" y"']],
  ['a = b == c', ['a=b == c']],
  ['**.end to end.vector-recording = false', ['**.end to end.vector-recording=false']],
  ['a = "x\\\ny" + \\  \n z', ['a="xy" +  z']],
  ['a \\\n = 1\\', ['a=1']],
  ['# a \\\nb = 1\nc = 2', ['c=2']],
  ['a = [1, # one\n  2]\nb = 3', ['a=[1, \n  2]', 'b=3']],
  ['a =\n  {x: 1}\n', ['a={x: 1}']],
  ['a = 1\n  b = 2\n  [Config C]\n  include d.ini', ['a=1', 'b=2', 'section C', 'include d.ini']],
  ['a = 1\n   # note\n\n  b = 2', ['a=1', 'b=2']],
  ['[General]\n[ Config A ] # x\n[B-2]', ['section General', 'section A', 'section B-2']],
  ['include ../my files/x.ini # y\nincluded = 1', ['include ../my files/x.ini', 'included=1']],
  ['a\u00a0=\u00a01\r\nb = 2\r\n', ['a=1', 'b=2']],
])('reads %j', (text, expected) => {
  expect(parse(text).diagnostics).toEqual([]);
  expect(lines(text)).toEqual(expected);
});

test.each([
  ['a = "x', '1:5: error: This string lacks its closing quote.'],
  ['a = "x\\"', '1:5: error: This string lacks its closing quote.'],
  ['words', '1:1: error: Expected "key = value"'],
  ['= 1', '1:1: error: Expected a key'],
  ['; note', '1:1: error: Comments in ini files start with #.'],
  ['//**.a = 1', '1:1: warning: Comments in ini files start with #.'],
  ['[Config A', '1:1: error: This section header lacks its "]".'],
  ['[A] x', '1:1: error: Only a # comment'],
  ['[Config 1st]', '1:1: error: Expected [General] or [Config Name].'],
  ['[Cmdenv]', '1:1: error: [Cmdenv] is a section of OMNeT++ 3.'],
  ['[Config A]\n[A]', '2:1: error: This file already has a section A.'],
  ['include', '1:1: error: Expected a file name'],
])('reports %j and goes on', (text, expected) => {
  const { diagnostics, statements } = parse(`${text}\nlast = 1`);
  expect(diagnostics.map((each) => formatDiagnostic(each))).toEqual([expect.stringContaining(`a.ini:${expected}`)]);
  expect(show(statements.at(-1))).toBe('last=1');
});

const scraps = fc.string({
  unit: fc.constantFrom(...'a1 \t\n\n="#\\${}[].*,;é😀\r', 'include', '${', '[Config '),
  maxLength: 40,
});

test('any text gives a tree without errors whose leaves hold all but the white space', () => {
  fc.assert(
    fc.property(scraps, (text) => {
      let leaves = '';
      parser.parse(text).iterate({
        enter({ type, node, from, to }) {
          expect(type.isError).toBe(false);
          if (!node.firstChild) leaves += text.slice(from, to);
        },
      });
      expect(leaves.replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
      for (const { place } of parse(text).diagnostics) expect(place.to).toBeLessThanOrEqual(text.length);
    }),
    { numRuns: 3000 },
  );
});

test('entries come back as they were written, however they are spaced and commented', () => {
  const gap = fc.constantFrom('', ' ', '\t ', ' \\\n ');
  const value = fc.constantFrom('1', '"a#b"', '${x=1..3}s', 'f(1, "\\"")', 'a == b');
  const entry = fc.tuple(
    fc.stringMatching(/^[a-h*][a-h*.[\]]{0,8}$/),
    gap,
    gap,
    value,
    fc.constantFrom('', ' # "', '\n'),
  );
  fc.assert(
    fc.property(fc.array(entry), (entries) => {
      const text = entries
        .map(([key, before, after, value, end]) => `${key}${before}=${after}${value}${end}`)
        .join('\n');
      expect(lines(text)).toEqual(entries.map(([key, , , value]) => `${key}=${value}`));
      for (const { entry } of parse(text).statements)
        expect(text.slice(entry.location.from, entry.location.to)).toBe(entry.value);
    }),
  );
});
