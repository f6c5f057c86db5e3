import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatDiagnostic } from '../../../src-kernel/lang/diagnostic.ts';
import { builtInFile } from '../../../src-kernel/lang/ned/builtIn.ts';
import { NedTypes } from '../../../src-kernel/lang/ned/nedTypes.ts';
import { parseNed } from '../../../src-kernel/lang/ned/parse.ts';
import { validateNed } from '../../../src-kernel/lang/ned/validate.ts';
import { SourceFile } from '../../../src-kernel/lang/source.ts';

const parse = (path, text) => parseNed(new SourceFile(path, text));
const typesOf = (files, dialect = 4) =>
  new NedTypes(
    Object.entries(files).map(([path, text]) => ({ file: parse(path, text) })),
    dialect,
  );

function faults(text, dialect = 4) {
  const types = typesOf({ 'a.ned': text }, dialect);
  return validateNed(types, types.units[0].file).map((each) => formatDiagnostic({ ...each, place: undefined }));
}

test.each([
  ['channel C {\n  int a; }', 4, 'warning'],
  ['channel C { int b; }', 4, 'error'],
  ['channel C { int a; }', 6, 'error'],
])('%j as a second definition in another file is, in dialect %d, a %s', (text, dialect, severity) => {
  const types = typesOf({ 'a.ned': 'channel C { int a; }', 'b.ned': text }, dialect);
  expect(validateNed(types, types.units[1].file)).toMatchObject([{ severity }]);
});

describe('a name', () => {
  const others = { 'x.ned': 'package x; simple A {}', 'y.ned': 'package y.deep; simple A {}' };
  const meaning = (text) =>
    typesOf({ ...others, 'p.ned': `package p; ${text}` })
      .get('p.M')
      .resolve('A')?.qualifiedName;

  test('is an inner type, an exact import, a neighbour or a wildcard import, in that order', () => {
    expect(meaning('import x.A; simple A {} module M { types: simple A {} }')).toBe('p.M.A');
    expect(meaning('import y.**; import x.A; simple A {} module M {}')).toBe('x.A');
    expect(meaning('import y.**; simple A {} module M {}')).toBe('p.A');
    expect(meaning('import y.**; module M {}')).toBe('y.deep.A');
    expect(meaning('import y.*; module M {}')).toBeUndefined();
  });

  test('follows an edit, while the old types stay as they were', () => {
    const before = typesOf({ 'a.ned': 'simple A { int x; }', 'b.ned': 'simple B extends A {}' });
    const after = before.withFile(parse('a.ned', 'simple A { int y; }'));
    expect([before, after].map((types) => types.get('B').params[0].name)).toEqual(['x', 'y']);
  });
});

describe('inheritance', () => {
  test('merges properties by key and position', () => {
    const { properties } = typesOf({
      'a.ned': `simple A { @p(a,b,c; k=1); @q[one](x); @display("i=box,red;p=1,2"); }
                simple B extends A { @p(,-,z,w; j=2); @q[two](y); @display("i=,-,50;t=hi"); }`,
    }).get('B');
    expect([...properties.get('p').keys]).toEqual([
      ['', ['a', '', 'z', 'w']],
      ['k', ['1']],
      ['j', ['2']],
    ]);
    expect(properties.named('q').map((each) => each.index)).toEqual(['one', 'two']);
    expect(properties.get('display').value()).toBe('t=hi;i=box,,50;p=1,2');
  });

  test('passes on the class, with the namespace of the type that named it', () => {
    const types = typesOf({
      'a/package.ned': 'package a; @namespace(lab);',
      'a/b/A.ned': 'package a.b; simple A {} simple Named extends A { @class(Other); } module M {}',
      'c/C.ned': 'package c; simple C extends a.b.A {}',
    });
    const classes = ['c.C', 'a.b.Named', 'a.b.M'].map((name) => types.get(name).qualifiedClassName);
    expect(classes).toEqual(['lab::A', 'lab::Other', undefined]);
  });

  test('passes on interfaces and their bases, but not being a network', () => {
    const types = typesOf({
      'a.ned': 'moduleinterface I {} moduleinterface J extends I {} network A like J {} module B extends A {}',
    });
    expect(types.implementers('B', types.get('I'))).toEqual([types.get('B')]);
    expect([types.get('A').isNetwork, types.get('B').isNetwork]).toEqual([true, false]);
  });
});

describe('validation', () => {
  const parts = `simple S { int n = default(1); int fixed = 2; double t @unit(s) = default(0s);
    gates: input in; output out; inout io; output outs[]; } moduleinterface I { int n; gates: input in; }`;
  const network = (body) => `${parts} network N { int size = 2; submodules: a: S; b: S; ${body} }`;

  test('finds nothing in what is right', () => {
    const types = typesOf({});
    expect(validateNed(types, builtInFile())).toEqual([]);
    const body = `c[size]: S { n = size + index + a.n; t = this.n * 1ms; gates: outs[sizeof(c)]; }
      connections: a.io <--> { delay = 1ms; } <--> b.io; for i = 0..size-1 { c[i].in <-- a.outs++ if i > 0; }`;
    expect(faults(network(body))).toEqual([]);
  });

  test.each([
    ['simple A extends A {}', 'error: Inheritance cycle: A extends itself.'],
    ['channel C {} simple A extends C {}', 'error: Expected a simple module, but C is a channel.'],
    ['simple A {} simple A {}', 'error: A is already defined, at line 1.'],
    ['simple A { int x; } simple B extends A { int x; }', 'error: Parameter "x" is already declared in A.'],
    ['simple A { int x = ask; }', 'error: "ask" works only in ini files.'],
    ['moduleinterface I { int x = 1; }', 'error: An interface cannot give values to parameters.'],
    [
      'import ned.DelayChanel;',
      'warning: There is no type "ned.DelayChanel" to import. Did you mean "ned.DelayChannel"?',
    ],
    [
      'channel C extends DelayChannel {}',
      'error: The channel "DelayChannel" is not imported. Did you mean "ned.DelayChannel"?',
    ],
    [`${parts} simple A like I { int n; }`, 'error: I requires the gate "input in", but A lacks it.'],
    [
      `${parts} simple A like I { double n; gates: input in; }`,
      'error: I requires the parameter "int n", but A declares "double n".',
    ],
    [network('a: S;'), 'error: Submodule "a" is already declared above.'],
    [network('c: I;'), 'error: Expected a module type, but I is a module interface.'],
    [network('c: <"S"> like I;'), 'warning: No type "S" is like I.'],
    [network('c: S { fixde = 1; }'), 'error: S has no parameter "fixde". Did you mean "fixed"?'],
    [network('c: S { n = sise; }'), 'error: N has no parameter "sise". Did you mean "size"?'],
    [network('c: S { fixed = 1; }'), expect.stringContaining('error: Parameter "fixed" has a fixed value in S.')],
    [network('c: S { n = "x"; }'), expect.stringMatching(/^error: .*number.*string/)],
    [network('c: S { t = 3kg; }'), expect.stringMatching(/^error: .*kg/)],
    [network('c: S if size;'), expect.stringMatching(/^error: .*bool/)],
    [network('connections: a.otu --> b.in;'), 'error: S has no gate "otu". Did you mean "out"?'],
    [network('connections: a.outs --> b.in;'), 'error: Gate "outs" is a vector, so it needs an index or ++.'],
    [
      network('connections: a.in --> b.in;'),
      'error: A connection cannot start at "in", which is an input of a submodule.',
    ],
    [network('connections: a.io --> b.in;'), expect.stringContaining('error: Gate "io" is inout.')],
    [network('connections: a.out --> b.in; a.out --> a.in;'), 'error: Gate "a.out" is already connected.'],
    [network('connections: a.out --> { dealy = 1s; } --> b.in;'), expect.stringContaining('Did you mean "delay"?')],
  ])('case %#', (text, message) => expect(faults(text)).toEqual([message]));

  test('does not blame the members of a base that is unknown', () => {
    expect(faults('simple A extends Gone { x = y; }')).toEqual([
      'error: There is no simple module "Gone" on the NED path.',
    ]);
  });

  test('lets a compound module extend a simple one only in OMNeT++ 6', () => {
    expect([4, 6].map((dialect) => faults('simple A {} module B extends A {}', dialect).length)).toEqual([1, 0]);
  });

  test('lists a hundred faults at most, and never lets warnings crowd out an error', () => {
    const many = (line) => Array.from({ length: 150 }, (_, i) => line(i)).join(' ');
    expect(faults(network(many((i) => `c${i}: Gone;`)))).toHaveLength(100);
    const found = faults(network(`${many((i) => `c${i}: <"S"> like I;`)} last: Gone;`));
    expect([found.length, found.at(-1)]).toEqual([100, expect.stringContaining('"Gone"')]);
  });

  test('refuses inheritance past its limit', () => {
    const chain = Array.from({ length: 101 }, (_, i) => `simple T${i} ${i ? `extends T${i - 1}` : ''} {}`);
    expect(faults(chain.join('\n'))).toEqual(['error: T100 inherits from 100 types or more, which is past the limit.']);
  });

  test('ends on any tangle of types, and reports a cycle wherever there is one', () => {
    const name = fc.constantFrom('A', 'B', 'C', 'D');
    const keyword = fc.constantFrom('module', 'simple', 'moduleinterface', 'channel');
    const type = fc.tuple(keyword, name, name, fc.option(name));
    fc.assert(
      fc.property(fc.array(type, { maxLength: 6 }), (decls) => {
        const lines = decls.map(
          ([kind, own, base, like]) => `${kind} ${own} extends ${base} ${like ? `like ${like}` : ''} { int p${own}; }`,
        );
        const hasCycle = typesOf({ 'a.ned': lines.join('\n') }).all.some((each) => each.extendsItself);
        expect(faults(lines.join('\n')).some((message) => message.includes('cycle'))).toBe(hasCycle);
      }),
      { numRuns: 300 },
    );
  });
});
