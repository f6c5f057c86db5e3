import { highlightTree, classHighlighter } from '@lezer/highlight';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileMsg } from '../../../src-kernel/lang/msg/compile/compileMsg.ts';
import { highlighting } from '../../../src-kernel/lang/msg/highlighting.ts';
import { parser } from '../../../src-kernel/lang/msg/msg.generated.ts';
import { EVERY_FORM, parse, shown, unitOf } from './support.ts';

test('every form of 3.x to 6.x is read', () => {
  const { diagnostics, imports, blocks, types, properties } = parse(EVERY_FORM);
  expect(diagnostics).toEqual([]);
  expect(imports.map(({ name }) => name.text)).toEqual(['lib.packet.Base']);
  expect(blocks.map(({ target }) => target?.text)).toEqual([undefined, 'Job::setMark']);
  expect(properties[0].index.text).toBe('note');
  expect(types.map((type) => `${type.keyword} ${type.namespace} ${type.name.text} ${type.extends?.text}`)).toEqual([
    'class  Address void',
    'class  far::Info cObject',
    'struct  Point undefined',
    'message  Timer undefined',
    'packet  ::Frame undefined',
    'enum  Mode undefined',
    'enum net::app Colour undefined',
    'struct net::app Pair undefined',
    'class net::app Old undefined',
    'packet net::app Job Base',
  ]);
  const [colour, pair, old, job] = types.slice(-4);
  expect(colour.members.map(({ value }) => value?.text)).toEqual(['0x1', undefined, '-3']);
  expect(pair.fields).toMatchObject([{ type: { text: 'unsigned short' } }, { isArray: true, size: { text: '2' } }]);
  expect(old.properties).toMatchObject([{ name: { text: 'customize' }, keys: [{ values: [{ text: 'true' }] }] }]);
  expect(old.fields).toMatchObject([
    { properties: [{ name: { text: 'enum' }, keys: [{ values: [{ text: 'Mode' }] }] }] },
    { name: { text: 'fields' }, isAbstract: true, isReadonly: true },
  ]);
  expect(job.fields).toMatchObject([
    { isConst: true, isPointer: true, type: { text: 'cPacket' } },
    { isArray: true, size: undefined },
    { value: { text: "'x'" }, properties: [{ keys: [{ values: [{ text: 'a;b' }] }] }] },
    { value: { text: 'static_cast<Colour>(-1)' } },
    { type: undefined, value: { text: '(8 + 2) * 3 % 4' } },
  ]);
});

test.each([
  ['packet A {\n  int a\n  int b;\n}', '2:8: error: Expected ";".'],
  ['packet A {\n  int a = 1\n  Other b;\n}', '2:12: error: Expected ";".'],
  ['packet A {\n  int a;\n', '2:9: error: Expected "}".'],
  ['pakcet A {}', '1:1: error: Expected a definition, not "pakcet". Did you mean "packet"?'],
  ['packet A extend B {}', '1:10: error: Expected "{", not "extend". Did you mean "extends"?'],
  ['packet A { int class; }', '1:16: error: Expected a name, not "class". It is a reserved word.'],
  ['packet A { int a = ; }', '1:20: error: Expected a value, not ";".'],
  ['packet A { string a = "x;\n}', '1:23: error: This string has no closing quote.'],
  ['packet A { int a[3; }', '1:19: error: Expected "]", not ";".'],
  ['packet A { int a = (3; }', '1:20: error: The parentheses of this value do not match.'],
  ['/* no */ packet A {}', '1:1: error: Expected a definition, not "/". Comments start with //.'],
  ['cplusplus {{\n#include <a>\n', '1:11: error: This C++ block has no closing "}}".'],
])('%j gets one clear error', (text, message) => expect(shown(parse(text).diagnostics)).toEqual([message]));

test('what follows a fault is still read', () => {
  const { types } = parse('packet A {\n  int = 3;\n  int b;\n}\npacket B { int c; }');
  expect(types.map(({ fields }) => fields.at(-1).name.text)).toEqual(['b', 'c']);
});

test('input past the limits is refused', () => {
  const nested = `packet A { int a = ${'('.repeat(50_000)}1${')'.repeat(50_000)}; }`;
  expect(shown(compileMsg(unitOf(nested)).diagnostics)[0]).toMatch(/more than 1000 parts/);
  const chain = Array.from({ length: 300 }, (_, i) => `class C${i} extends C${i + 1} {}`).join('\n');
  expect(shown(compileMsg(unitOf(`${chain} class C300 {}`)).diagnostics)[0]).toMatch(/more than 100 base types/);
});

test('tokens carry highlighting tags', () => {
  const text = 'packet A { int b = 1 @c; } // d';
  const found = [];
  highlightTree(parser.configure({ props: [highlighting] }).parse(text), classHighlighter, (from, to, style) =>
    found.push(`${text.slice(from, to)} ${style.replace('tok-', '')}`),
  );
  expect(found).toEqual([
    'packet keyword',
    'A typeName',
    'int keyword',
    'b propertyName',
    '1 number',
    '@c meta',
    '// d comment',
  ]);
});

const damaged = fc
  .array(fc.tuple(fc.nat(EVERY_FORM.length), fc.nat(12), fc.oneof(fc.constant(''), fc.string({ maxLength: 3 }))), {
    minLength: 1,
    maxLength: 4,
  })
  .map((edits) =>
    edits.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), EVERY_FORM),
  );

test('damaged text never throws, and its diagnostics lie inside it', () => {
  fc.assert(
    fc.property(damaged, (text) => {
      expect(parser.parse(text).length).toBe(text.length);
      for (const { place } of compileMsg(unitOf(text)).diagnostics)
        expect(place.from >= 0 && place.from <= place.to && place.to <= text.length).toBe(true);
    }),
    { numRuns: 400 },
  );
});

test('fields come back as they were written, whatever stands between the tokens', () => {
  const name = fc.stringMatching(/^x[a-zA-Z0-9_]{0,5}$/);
  const field = fc.record({
    type: fc.oneof(fc.constantFrom('int', 'unsigned long', 'string'), name),
    name,
    size: fc.constantFrom(undefined, '4', 'N'),
    value: fc.constantFrom(undefined, '-1', '"a // b;"', 'f(1, 2)', '1.5e-3'),
  });
  const gap = fc.constantFrom(' ', '\t', '\n', '\r\n', ' // }\n');
  fc.assert(
    fc.property(fc.array(field), gap, (fields, between) => {
      const tokens = fields.flatMap(({ type, name, size, value }) => [
        ...type.split(' '),
        name,
        ...(size ? ['[', size, ']'] : []),
        ...(value ? ['=', value] : []),
        ';',
      ]);
      const { types, diagnostics } = parse(['packet', 'P', '{', ...tokens, '}'].join(between));
      expect(diagnostics).toEqual([]);
      const read = types[0].fields.map(({ type, name, size, value }) => ({
        type: type.text,
        name: name.text,
        size: size?.text,
        value: value?.text,
      }));
      expect(read).toEqual(fields);
    }),
  );
});
