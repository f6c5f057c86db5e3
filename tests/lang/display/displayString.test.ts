import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  DisplayString,
  displayStringFault,
  mergeDisplayStrings,
  parseDisplayTags,
  printDisplayTags,
  substituteParameters,
} from '../../../src-kernel/lang/display/displayString.ts';

test('reads tags, empty arguments and escapes', () => {
  expect(parseDisplayTags('p=10,,r;;t=a\\;b\\,c;q')).toEqual([
    { name: 'p', args: ['10', '', 'r'] },
    { name: 't', args: ['a;b,c'] },
    { name: 'q', args: [] },
  ]);
});

test('any arguments survive printing and parsing', () => {
  const arg = fc.string({ unit: fc.constantFrom(...'a ;,=\\$') });
  const tag = fc.record({ name: fc.constantFrom('p', 'i2', 'a:b'), args: fc.array(arg) });
  fc.assert(fc.property(fc.array(tag), (tags) => void expect(parseDisplayTags(printDisplayTags(tags))).toEqual(tags)));
});

test.each([
  [['i=block/queue,red', 'i=,blue,30'], 'i=block/queue,blue,30'],
  [['i=block/queue', 'p=1,2;q=jobs'], 'q=jobs;p=1,2;i=block/queue'],
  [['b=40,40,oval;p=1,2', 'b=,-'], 'b=40,,oval;p=1,2'],
  [['i=a,red;p=1,2', 'i=-,-'], 'p=1,2'],
  [['', 'p=1,2;i=a', ''], 'p=1,2;i=a'],
])('%j merge to %s', (texts, merged) => expect(mergeDisplayStrings(...texts)).toBe(merged));

test('edits show in the text and are reported', () => {
  const seen = [];
  const display = new DisplayString('p=1,2;', () => seen.push(display.str()));
  expect(display.str()).toBe('p=1,2;');
  display.setTagArg('t', 1, 'x=1');
  display.setTagArg('p', 0, 7);
  display.removeTag('t');
  display.removeTag('missing');
  display.insertTag('q', 9);
  expect(seen).toEqual(['t=,x\\=1;p=1,2', 't=,x\\=1;p=7,2', 'p=7,2', 'p=7,2;q']);
  expect([display.getTagArg('p', 1), display.getTagArg('p', 5), display.getNumArgs('z')]).toEqual(['2', '', -1]);
  expect(() => display.setTagArg('a;b', 0, 'x')).toThrow('not a display string tag');
});

test('finds bad tag names', () => {
  expect(['p=1', '=1', 'p q=1'].map(displayStringFault)).toEqual([
    undefined,
    expect.stringContaining('no name'),
    expect.stringContaining('"p q"'),
  ]);
});

test('substitutes parameters, and leaves unknown names', () => {
  const values = { n: 12345678, load: 1 / 3, on: true, label: '$n' };
  expect(substituteParameters('$n ${load}x $on $label $other $', (name) => values[name])).toBe(
    '12345678 0.333333x 1 $n $other $',
  );
});
