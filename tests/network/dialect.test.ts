import { describe, expect, test } from 'vitest';
import { build, links, records } from './building.ts';

const SIX = 'ned-dialect = 6\n';
const build6 = (ned, ini = '', host = {}) => build(ned, SIX + ini, host);
const par = (declaration, text) => build6(`network N { int n = 0; ${declaration}; }`, `*.x = ${text}`).findPar('x');
const value = (text) => par('object x', text).objectValue();
const params = (root) => Object.fromEntries(records(root).map((each) => [each.module ?? each.from, each.params]));

describe('expressions of OMNeT++ 6', () => {
  test.each([
    ['7 / 2', 3.5],
    ['1s + 5ms', { value: 1005, unit: 'ms' }],
    ['1.5s + 500ms', { value: 2, unit: 's' }],
    ['1s % 300ms', { value: 100, unit: 'ms' }],
    ['int(2.5s)', { value: 2, unit: 's' }],
    ['double("3ms")', { value: 3, unit: 'ms' }],
    ['string(12345678 + n)', '12345678'],
    ['string(12345678.0)', '1.23457e+07'],
    ['[bool(2), bool("no"), bool(nan)]', [true, false, false]],
    ['[2 <=> 5, "b" <=> "a", inf <=> inf]', [-1, 1, 0]],
    ['["eth12" =~ "eth{10..20}", "a.b" =~ "a*"]', [true, false]],
    ['[1 + undefined, !undefined, undefined ? 1 : 2, false && undefined]', [undefined, undefined, undefined, false]],
    ['n > 0 ? ghost.p : 4', 4],
    ['n == 0 || 1 % n == 0', true],
    ['{a: [1, 2kB], "b c": nullptr}', { a: [1, { value: 2, unit: 'kB' }], 'b c': null }],
    ['[{a: n + 1}.get("a"), size([1, 2]), get([5, 6], 1)]', [1, 2, 6]],
    ['eval("n + 2") * 2', 4],
    ['parseJSON("{\\"a\\": [-1, true]}")', { a: [-1, true] }],
    [
      'parseCSV("# c\\n1,a b,\\"x,y\\"\\n\\n2s,true")',
      [
        [1, 'a b', 'x,y'],
        [{ value: 2, unit: 's' }, true],
      ],
    ],
    ['parseExtendedCSV("max(n, 3), 1")', [[3, 1]]],
    ['intuniformexcl(4B, 5B)', { value: 4, unit: 'B' }],
    ['expr(length > 3)', 'length > 3'],
    ['[typename, componentId(), exists(n), exists(m)]', ['N', 1, true, false]],
    ['[1,\n   2]', [1, 2]],
  ])('%s', (text, expected) => expect(value(text)).toEqual(expected));

  test.each([
    ['int x', '6 / 2', 'needs an integer'],
    ['int x', '1e3', 'needs an integer'],
    ['int x', '2.5 % 2', 'needs an integer'],
    ['int x', '1 % n', 'divide by 0'],
    ['int x', '2 ^ -1', 'negative exponent'],
    ['int x', '2 ^ 70', '64 bits'],
    ['int x @unit(s)', '2000ms', 'might not come out whole'],
    ['double x @unit(s)', '0', 'needs a unit'],
    ['double x', 'undefined', 'this is undefined'],
    ['string x @enum("red", "green")', '"gren"', 'Did you mean ""green""'],
    ['object x', 'get([1], 1)', 'no item 1'],
    ['object x', 'parseJSON("[n]")', 'holds a name'],
    ['object x', 'eval("x")', 'circular'],
  ])('%s = %s is refused', (declaration, text, message) => expect(() => par(declaration, text)).toThrow(message));

  test('a compiled draw takes only the branch that it needs', () => {
    const draws = (text) => {
      const x = par('volatile double x', text);
      return [x.doubleValue(), x.doubleValue()];
    };
    expect(draws('(n > 0 && uniform(0, 1) < 2) ? uniform(5, 6) : uniform(0, 1)')).toEqual(draws('uniform(0, 1)'));
  });

  test('a model cannot change an object for others, or set a string outside its @enum', () => {
    const x = par('object x', '[1]');
    x.objectValue().push(2);
    expect([x.objectValue(), x.str()]).toEqual([[1], '[1]']);
    expect(() => par('string x @enum(a, b)', '"a"').setStringValue('c')).toThrow('cannot be set to c');
  });
});

describe('networks of OMNeT++ 6', () => {
  const PARTS = `moduleinterface I { @omittedTypename; } simple A like I { int p = default(1); int q = default(p + 1); }
    simple B like I { int r = default(0); }`;

  test('a bare name is the component’s own, in braces and in ini files', () => {
    const ned = `${PARTS} module M { submodules: a: A { p = parent.index * 10 + sizeof(parent); } }
      network N { int p = 7; submodules: a: A { p = parent.p + 1; } m[2]: M; }`;
    const found = params(build(ned, '**.q = p * 2'));
    expect([found.a, found['m[1].a']]).toEqual([
      { p: 8, q: 16 },
      { p: 12, q: 24 },
    ]);
    expect(() => build6(`${PARTS} network N { int k = 7; submodules: a: A { p = k; } }`)).toThrow('"parent.k"');
  });

  test('files with no more than the syntax of 5 find the parent’s names', () => {
    const ned = `${PARTS.replace('@omittedTypename;', '')} network N { int p = 7; submodules: b: B; a: A { p = exists(b) ? p : 0; } }`;
    expect(params(build(ned)).a).toEqual({ p: 7, q: 8 });
  });

  test('an empty type name leaves a submodule out, or stands for another type', () => {
    const ned = `${PARTS} moduleinterface J {} simple C like J {}
      network N { submodules:
        v[3]: <default("A")> like I { p = 5; }
        w: <""> like I { @omittedTypename(B); }
        c: <default("C")> like J if typename != "";
        none[0]: A;
        z: A { p = sizeof(parent.v); q = (exists(parent.c) ? 1 : 0) + (exists(parent.none) ? 2 : 0); } }`;
    expect(params(build(ned, '*.v[0].typename = ""\n*.v[2].typename = "" + "B"\n*.c.typename = ""'))).toEqual({
      N: {},
      'v[1]': { p: 5, q: 6 },
      'v[2]': { r: 0 },
      w: { r: 0 },
      z: { p: 3, q: 2 },
    });
  });

  test('@reconnect replaces a connection, and channels take ids', () => {
    const root = build(`simple S { gates: inout g; }
      module Base { submodules: a: S; b: S; connections allowunconnected: a.g <--> b.g; }
      module Longer extends Base { submodules: c: S; connections: a.g <--> { @reconnect; } <--> c.g; }
      network N { submodules: m: Longer; n: Base; }`);
    expect(links(root).filter((link) => link.startsWith('m.'))).toEqual(['m.a.g$o > m.c.g$i', 'm.c.g$o > m.a.g$i']);
    expect(root.submodule('n').submodule('a').id).toBe(9);
  });

  test('a compound module with a class may leave its gates open inside', () => {
    const ned = (body) => `module M { ${body} gates: input in @loose; } network N { submodules: m: M; }`;
    expect(records(build6(ned('@class(Handler);')))).toHaveLength(2);
    expect(() => build6(ned(''))).toThrow('not connected inside');
  });

  test('a host without code is told of a function that is missing, unless the structure needs it', () => {
    const missing = [];
    const host = { functionMissing: (each) => missing.push(each.name) };
    const root = build6('network N { int a = mine(); int b = a + 1; int c = 2; }', '', host);
    expect([missing, params(root).N]).toEqual([['a', 'b'], { a: null, b: null, c: 2 }]);
    expect(() => build6(`${PARTS} network N { int a = mine(); submodules: v[a]: A; }`, '', host)).toThrow('mine()');
  });
});
