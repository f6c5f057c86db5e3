import { describe, expect, test } from 'vitest';
import { MersenneTwister } from '../../src-kernel/random/mersenneTwister.ts';
import { build, links, records } from './building.ts';

const byModule = (root, pick) =>
  Object.fromEntries(records(root).flatMap((each) => (each.module && each.id > 1 ? [[each.module, pick(each)]] : [])));

describe('submodules', () => {
  test('get their ids level by level, the base type’s first', () => {
    const root = build(`simple S {} module Box { submodules: s: S; } module Base { submodules: a: Box; }
      network N extends Base { submodules: b[2]: Box; none[0]: Missing; off: Missing if false; later: S { @dynamic; } }`);
    expect(byModule(root, ({ id }) => id)).toEqual({ a: 2, 'b[0]': 3, 'b[1]': 4, 'a.s': 5, 'b[0].s': 6, 'b[1].s': 7 });
  });

  test('take their type from the brackets, a pattern, the ini file, a pattern’s default or their own', () => {
    const types = 'ABCDE'
      .split('')
      .map((name) => `simple ${name} like I {}`)
      .join(' ');
    const root = build(
      `moduleinterface I {} ${types}
       module Box { submodules: fixed: <"A"> like I; s[4]: <default("E")> like I; }
       network N { box.fixed.typename = "B"; box.s[0].typename = "B"; **.s[0..2].typename = default("D"); submodules: box: Box; }`,
      '**.fixed.typename = "C"\n**.s[0..1].typename = "C"',
    );
    expect(Object.values(byModule(root, ({ type }) => type)).join(' ')).toBe('Box A B C D E');
  });
});

describe('parameters', () => {
  test('are set by the type, the submodule, patterns from the inside out, the ini file, then the default', () => {
    const root = build(
      `simple S { int a = 1; int b = default(1); int c = default(1); int d = default(1); int e = default(1); int f = default(1); int g = default(1); }
       module Box { s.c = 3; s.b = 3; s.e = default(3); s.f = default(3); submodules: s: S { b = 2; } }
       network N { **.a = 4; **.c = 4; **.d = 4; **.e = default(4); **.f = default(4); submodules: box: Box; }`,
      '**.f = default\n**.g = default\n**.s.* = 5',
    );
    expect(byModule(root, ({ params }) => params)['box.s']).toEqual({ a: 1, b: 2, c: 3, d: 4, e: 5, f: 4, g: 1 });
  });

  test('in a pattern see the names of the place where it is written', () => {
    const root = build(`simple S { int n = 9; int p; int q; } module Box { int n = 2; s.p = n; submodules: s: S; }
      network N { int n = 1; submodules: box[2]: Box { s.q = n * 10 + index; } }`);
    expect(byModule(root, ({ params }) => params)['box[1].s']).toEqual({ n: 9, p: 2, q: 11 });
  });

  test('draw in the order of creation, and those of channels ignore the RNG mapping', () => {
    const root = build(
      `simple S { double x = uniform(0,1); double y; gates: inout g; }
       network N { submodules: a: S; b: S; connections: a.g <--> { ber = uniform(0,1); } <--> b.g; }`,
      'num-rngs = 2\n**.y = uniform(0,1)\n**.b.**.rng-0 = 1\n**.channel.rng-0 = 1\n**.b.rng-0 = 1',
    );
    const [zero, one] = [0, 1].map((seed) => new MersenneTwister(seed));
    const [, a, fromA, b, fromB] = records(root).map(({ params }) => params);
    expect([a.x, a.y, fromA.ber, fromB.ber]).toEqual([0, 1, 2, 3].map(() => zero.doubleRand()));
    expect([b.x, b.y]).toEqual([0, 1].map(() => one.doubleRand()));
  });

  test('are asked for when they have no value or the ini file says so', () => {
    const host = { askParameter: (par) => (par.name === 'c' ? undefined : '7') };
    const root = build(
      'network N { int a; int b = default(1); int c = default(2); int d = default(3); }',
      '*.b = ask\n*.c = ask',
      host,
    );
    expect(records(root)[0].params).toEqual({ a: 7, b: 7, c: 2, d: 3 });
  });

  test('are dumped in their unit, or as null if they have no single value', () => {
    const root =
      build(`network N { int guard @unit(ns) = 25us; volatile int same = 1 + 1; volatile int any = intuniform(0, 9);
      xml doc = xml("<a/>"); double far = -1 / 0; }`);
    expect(records(root)[0].params).toEqual({ guard: 25000, same: 2, any: null, doc: null, far: '-inf' });
  });
});

describe('connections', () => {
  const node = 'simple S { gates: input in[]; output out[]; inout g[]; }';

  test('++ grows a submodule’s vector, and uses up the module’s own', () => {
    const root =
      build(`${node} module Box { gates: inout g[]; submodules: s: S; connections: for i = 1..sizeof(g) { g++ <--> s.g++; } }
      network N { submodules: a: S; box: Box; connections: a.g++ <--> box.g++; box.g$i++ <-- a.g$o++; box.g$o++ --> a.g$i++; }`);
    expect(links(root)).toEqual([
      'a.g$o[0] > box.g$i[0]',
      'a.g$o[1] > box.g$i[1]',
      'box.g$i[0] > box.s.g$i[0]',
      'box.g$i[1] > box.s.g$i[1]',
      'box.g$o[0] > a.g$i[0]',
      'box.g$o[1] > a.g$i[1]',
      'box.s.g$o[0] > box.g$o[0]',
      'box.s.g$o[1] > box.g$o[1]',
    ]);
  });

  test('long loops give what short ones do', () => {
    const root = build(`${node} network N { int n = 30; submodules: s[n]: S; connections:
      for i = 0..n-1, for j = i..n-1, if (i + j) % 7 == 0 { s[i].out++ --> { delay = j * 1s; } --> s[(j + 1) % n].in++; } }`);
    const expected = [];
    for (let i = 0; i < 30; i++)
      for (let j = i; j < 30; j++) if ((i + j) % 7 === 0) expected.push([i, (j + 1) % 30, j]);
    const indexIn = (path) => Number(/\d+/.exec(path));
    expect(
      records(root).flatMap(({ from, to, params }) => (from ? [[indexIn(from), indexIn(to), params.delay]] : [])),
    ).toEqual(expected);
  });

  test('get the simplest channel that has their parameters, or the one that is chosen', () => {
    const channels = [
      '{}',
      '{ @display("m=s"); }',
      '{ disabled = true; }',
      '{ per = 0.5; }',
      'Wire',
      'up: <> like IWire',
    ];
    const root = build(
      `${node} channelinterface IWire {} channel Wire like IWire { @defaultname(wire); }
       network N { submodules: a: S; connections: ${channels.map((each) => `a.out++ --> ${each} --> a.in++;`).join(' ')} }`,
      '*.a.out[5].up.typename = "Wire"',
    );
    expect(root.channels.map(({ fullPath, type }) => `${fullPath} ${type.name}`)).toEqual([
      'N.a.out[1].channel IdealChannel',
      'N.a.out[2].channel DelayChannel',
      'N.a.out[3].channel DatarateChannel',
      'N.a.out[4].wire Wire',
      'N.a.out[5].up Wire',
    ]);
  });
});

test('the host hears of each step in the order of an event log', () => {
  const heard = [];
  const hooks = ['moduleCreated', 'gateCreated', 'parametersFinalized', 'channelCreated', 'connected', 'moduleBuilt'];
  const host = Object.fromEntries(hooks.map((hook) => [hook, (node) => heard.push(`${hook} ${node.fullName}`)]));
  build(
    'simple S { gates: output out[1]; input in; } network N { submodules: s: S; connections: s.out++ --> { delay = 1s; } --> s.in; }',
    '',
    host,
  );
  expect(heard).toEqual([
    'moduleCreated N',
    'parametersFinalized N',
    'moduleCreated s',
    'gateCreated in',
    'parametersFinalized s',
    'gateCreated out[0]',
    'channelCreated channel',
    'connected out[0]',
    'parametersFinalized channel',
    'moduleBuilt s',
    'moduleBuilt N',
  ]);
});

describe('a fault names its line and its cause', () => {
  const parts = 'moduleinterface I {} simple Fast like I {} simple S { gates: input in; output out[1]; }\n';
  test.each([
    ['network N { int n; }', '', /a\.ned:2:17: error: Parameter N\.n has no value/],
    ['network N { submodules: s: S; }', '', /a\.ned:2:25: error: Gate N\.s\.in is not connected/],
    ['network N { submodules: s: <> like I; }', '', /a\.ned:2:28: error: No type is chosen for N\.s\./],
    ['network N { submodules: s: <> like I; }', '*.s.typename = "Fsat"', /omnetpp\.ini:3:.*Did you mean "Fast"/],
    ['network N { submodules: s: <"S"> like I; }', '', /a\.ned:2:29: .*S is not declared "like I"/],
    ['network N { submodules: s: S; connections: s.out[1] --> s.in; }', '', /a\.ned:2:44: .*no gate N\.s\.out\[1\]/],
    ['network N { submodules: s[1]: S; connections: s[0].out[0] --> s[1].in; }', '', /no submodule s\[1\]/],
    [
      'network N { submodules: s: S; connections: for i = 0..1 { s.out++ --> s.in; } }',
      '',
      /N\.s\.in is already connected/,
    ],
    ['network N { submodules: s: S { gates: out[-1]; } }', '', /a\.ned:2:39: .*cannot have size -1/],
    ['network N { submodules: s[1e9]: Fast; }', '', /The limit is 10000000/],
    ['network N { connections: for i = 0..1e15 {} }', '', /The limit is 100000000 rounds/],
    ['network N { submodules: a: N; b: N; }', '', /a\.ned:2:25: .*more than 50 deep/],
    ['network N { submodules: a: N; }', 'max-module-nesting = 0', /more than 1000 deep/],
    ['module M extends N {} network N extends M {}', '', /Inheritance cycle/],
    ['module N {}', '', /omnetpp\.ini:2:.*N is not declared with "network"/],
  ])('%s %s', (ned, ini, message) => expect(() => build(parts + ned, ini)).toThrow(message));
});
