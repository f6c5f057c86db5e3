import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { printExpression } from '../../../src-kernel/lang/expression/print.ts';
import { parser } from '../../../src-kernel/lang/ned/ned.generated.ts';
import { parseExpression, parseNed } from '../../../src-kernel/lang/ned/parse.ts';
import { SourceFile } from '../../../src-kernel/lang/source.ts';
import { everything, tokens, withoutSpans } from './everything.ts';

const parse = (text) => parseNed(new SourceFile('a.ned', text));
const messages = ({ diagnostics }) =>
  diagnostics.map(({ place, message }) => `${place.line}:${place.column} ${message}`);

describe('a whole file', () => {
  const file = parse(everything);
  const [, link, , probe, lab] = file.types;
  const textOf = ({ from, to }) => everything.slice(from, to);

  test('parses without a fault', () => {
    expect(messages(file)).toEqual([]);
    expect(file.package.name.text).toBe('lab.net');
    expect(file.imports.map(({ name }) => name.text)).toEqual(['lab.*.Hub*', 'lab.**']);
    expect(withoutSpans([link.keyword, link.extends, link.like])).toEqual([
      'channel',
      [{ text: 'ned.DelayChannel' }],
      [{ text: 'ILink' }],
    ]);
  });

  test('keeps the range of each part', () => {
    const [node] = lab.submodules;
    expect(
      [node.name, node.size, node.type.choice, node.type.name, node.condition, node.sections.gates].map(textOf),
    ).toEqual(['node', 'n + 1', 'n > 1 ? "A" : "B"', 'INode', 'if exists ( hub )', 'gates : port [ 2 ] ;']);
    expect(textOf(link.params[0].value)).toBe('default ( 1 km 20 m )');
  });

  test('splits a property only at separators outside strings and brackets', () => {
    const [{ name, index, keys }] = probe.properties;
    expect([name.text, index.text]).toEqual(['statistic', 'n']);
    expect(keys.map((key) => [key.name, ...key.values.map(({ text }) => text)])).toEqual([
      ['title', 'a;b'],
      ['record', 'vector?', 'sum'],
      ['source', 'f(a,b)'],
    ]);
  });

  test('tells patterns from names, and channels from gates', () => {
    expect(lab.params.map(({ name, isPattern }) => [name.text, isPattern])).toEqual([
      ['**.probe[0..3].count', true],
      ['node*.typename', true],
    ]);
    expect(withoutSpans(lab.connections[1])).toMatchObject({
      arrow: '<--',
      left: { gate: { text: 'port' }, half: 'o', gateIndex: { kind: 'number' }, isNextFree: false },
      channel: { name: { text: 'up' }, type: { isLike: true, name: { text: 'ILink' } } },
      right: { module: { text: 'hub' }, half: 'o', isNextFree: true },
      clauses: [{ kind: 'if' }],
    });
  });

  test('takes words that only OMNeT++ 6 reserves as names', () => {
    const { types, diagnostics } = parse('simple A { int object; int parent = object; object exists; }');
    expect(diagnostics).toEqual([]);
    expect(types[0].params.map(({ type, name }) => `${type} ${name.text}`)).toEqual([
      'int object',
      'int parent',
      'object exists',
    ]);
  });
});

describe('syntax errors', () => {
  test.each([
    ['simple Queue {', '1:15 Expected "}".'],
    ['simple Queue { // open\n\n', '1:15 Expected "}".'],
    ['simple A { int x\n int y; }', '1:17 Expected ";".'],
    ['simple A { int x = ; }', '1:20 Expected an expression, not ";".'],
    ['simple A { int x = (1+2; }', '1:24 Expected ")", not ";".'],
    ['simple A { doubel x; }', '1:19 Expected ";", not "x". Did you mean "double"?'],
    ['simpel A {}', '1:1 Expected a type definition, not "simpel". Did you mean "simple"?'],
    ['simple A { int index; }', '1:16 Expected a name, not "index". It is a reserved word.'],
    ['module M { connections: a.o -> b.i; }', '1:29 Expected "-->", "<--" or "<-->", not "-".'],
    ['module M { connections: a.o --> C <-- b.i; }', '1:35 Expected "-->", as on the other side of the channel.'],
    ['simple A { string s = "abc;\n int y; }', '1:23 This string has no closing quote.'],
    ['simple A { string s = "c:\\dir"; }', '1:23 "\\d" is not an escape sequence. Write \\\\ for a backslash.'],
    ['simple A { submodules: }', '1:12 A type declared with "simple" cannot have a "submodules:" section.'],
    ['module M { connections: gates: }', '1:25 "gates:" must come before "connections:".'],
    [
      'simple A {\u200b}',
      '1:11 Expected a parameter, a property, a section or "}", not the invisible character U+200B.',
    ],
    ['/* no */ simple A {}', '1:1 Expected a type definition, not "/". Comments start with //.'],
  ])('%j', (text, message) => expect(messages(parse(text))).toEqual([message]));

  test('do not hide the types and faults after them', () => {
    const file = parse('simple A { int x = 1 +; }\nsimple B {\n int y;\n int z = *;\n}\nsimple C { bool fine; }');
    expect(file.diagnostics.map(({ place }) => place.line)).toEqual([1, 4]);
    expect(file.types.map(({ name }) => name.text)).toEqual(['A', 'B', 'C']);
  });

  test.each([
    ['brackets', `simple A { int x = ${'('.repeat(50_000)}1${')'.repeat(50_000)}; }`],
    ['operators', `simple A { int x = ${'1+'.repeat(5000)}1; }`],
    ['types', 'module A { types: '.repeat(2000)],
  ])('deeply nested %s are refused', (_, text) => {
    expect(parse(text).diagnostics.map(({ message }) => message)).toEqual([
      'This is nested more than 300 levels deep.',
    ]);
  });

  test('early in a long file are reported once', () => {
    const lines = Array.from({ length: 12_000 }, (_, i) => `node${i}: Node;`);
    expect(messages(parse(`network N { submodules: a Node;\n${lines.join('\n')} }`))).toEqual([
      '1:27 Expected ":", not "Node".',
    ]);
  });

  test('long lists are not nesting', () => {
    const lines = Array.from({ length: 5000 }, (_, i) => `a.out[${i}] --> b.in[${i}];`);
    const file = parse(`network N { connections: ${lines.join('\n')} }`);
    expect([file.diagnostics.length, file.types[0].connections.length]).toEqual([0, 5000]);
  });
});

describe('a lone expression', () => {
  test('has offsets in its file', () => {
    const source = new SourceFile('a.ini', 'x = 1 + f(2 ');
    const { expression, diagnostics } = parseExpression(source, { from: 4, to: 12 });
    expect(expression).toMatchObject({ kind: 'binary', from: 4, right: { kind: 'call', from: 8 } });
    expect(messages({ diagnostics })).toEqual(['1:12 Expected ")".']);
  });

  test.each([
    ['1 + 2 * 3', '1 + (2 * 3)'],
    ['1 - 2 - 3', '(1 - 2) - 3'],
    ['2 ^ 3 ^ 4', '2 ^ (3 ^ 4)'],
    ['-2 ^ 2', '(-2) ^ 2'],
    ['a & b == c', '(a & b) == c'],
    ['a || b ## c && d', 'a || (b ## (c && d))'],
    ['a ? b : c ? d : e', 'a ? b : (c ? d : e)'],
  ])('%s means %s', (bare, bracketed) => {
    expect(withoutSpans(parseExpression(bare))).toEqual(withoutSpans(parseExpression(bracketed)));
  });

  test('replaces escapes and joins continued lines', () => {
    expect(parseExpression(String.raw`"a\t\"\x41\\` + '\\\nb"').expression.value).toBe('a\t"A\\b');
  });
});

describe('for any input', () => {
  const gap = fc.constantFrom(' ', '\n', '\t ', '\r\n', ' // a "comment" {\n');

  test('spacing and comments do not change the meaning', () => {
    const plain = withoutSpans(parse(everything));
    const gaps = fc.array(gap, { minLength: tokens.length, maxLength: tokens.length });
    fc.assert(
      fc.property(gaps, (between) => {
        expect(withoutSpans(parse(tokens.map((token, i) => token + between[i]).join('')))).toEqual(plain);
      }),
      { numRuns: 30 },
    );
  });

  test('the tree holds every character that is not a space', () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.constantFrom(...tokens), gap), { maxLength: 40 }), (pairs) => {
        const text = pairs.flat().join('');
        let kept = '';
        parser.parse(text).iterate({
          enter(node) {
            if (node.type.isTop || (node.node.firstChild && !node.type.isError)) return true;
            kept += text.slice(node.from, node.to);
            return false;
          },
        });
        expect(kept.replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
      }),
    );
  });

  test('damage that the grammar rejects is reported, inside the file', () => {
    const edit = fc.tuple(fc.nat(everything.length), fc.nat(12), fc.oneof(fc.constantFrom('', ...tokens), fc.string()));
    fc.assert(
      fc.property(edit, ([at, cut, insert]) => {
        const text = everything.slice(0, at) + insert + everything.slice(at + cut);
        const { diagnostics } = parse(text);
        if (parser.parse(text).toString().includes('⚠')) expect(diagnostics).not.toEqual([]);
        for (const { place } of diagnostics) expect(place.from <= place.to && place.to <= text.length).toBe(true);
      }),
      { numRuns: 300 },
    );
  });

  test('a printed expression parses to the same tree', () => {
    const operator = fc.constantFrom(...'+ - * / % ^ == != < <= > >= && || ## & | # << >>'.split(' '));
    const { text } = fc.letrec((tie) => ({
      text: fc.oneof(
        { maxDepth: 5 },
        fc.constantFrom('1', '2.5ms', '"s"', 'true', 'x', 'this.x', 'a[1].b', 'index', 'sizeof(g)'),
        fc.tuple(tie('text'), operator, tie('text')).map((parts) => `(${parts.join(' ')})`),
        fc.tuple(tie('text'), operator, tie('text')).map((parts) => parts.join(' ')),
        fc.tuple(fc.constantFrom('-', '!', '~'), tie('text')).map((parts) => parts.join('')),
        fc.tuple(tie('text'), tie('text'), tie('text')).map(([a, b, c]) => `(${a} ? ${b} : f(${c}))`),
      ),
    }));
    fc.assert(
      fc.property(text, (written) => {
        const first = parseExpression(written);
        expect(first.diagnostics).toEqual([]);
        expect(withoutSpans(parseExpression(printExpression(first.expression)))).toEqual(withoutSpans(first));
      }),
    );
  });
});
