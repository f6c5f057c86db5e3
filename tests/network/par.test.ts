import { describe, expect, test } from 'vitest';
import { Network } from '../../src-kernel/network/network.ts';
import { loadModel } from '../../src-kernel/project/loadModel.ts';
import { createRngPool } from '../../src-kernel/random/configuredRngs.ts';
import { MersenneTwister } from '../../src-kernel/random/mersenneTwister.ts';
import { folderWith } from '../support/product.ts';

/** Builds the network `N`. The result finds a parameter by its path below `N`. */
function build(ned, { ini = '', files = {}, host = {}, functions = {} } = {}) {
  const workingDirectory = folderWith({ 'a.ned': ned, 'omnetpp.ini': `[General]\nnetwork = N\n${ini}`, ...files });
  const { types, config, networkType } = loadModel({ workingDirectory, iniFiles: ['omnetpp.ini'] });
  const network = new Network(types, config, createRngPool(config), { workingDirectory, ...host });
  for (const [signature, body] of Object.entries(functions)) network.expressions.define(signature, body);
  const root = network.build(networkType);
  return (path) => {
    const [name, moduleName] = path.split('.').reverse();
    return (root.submodules.find((module) => module.fullName === moduleName) ?? root).findPar(name);
  };
}

const only = (declaration, options?) => build(`network N { parameters: ${declaration}; }`, options)('p');
const uniforms = (seed, count) => {
  const rng = new MersenneTwister(seed);
  return Array.from({ length: count }, () => rng.doubleRand());
};

describe('reading', () => {
  test('gives numbers in the declared unit', () => {
    const par = only('double p @unit(ms) = 1.2345678s');
    expect([par.doubleValue(), par.intValue(), par.str()]).toEqual([1234.5678, 1234, '1234.57']);
    expect([par.getFullPath(), par.getType(), par.getUnit(), par.isNumeric()]).toEqual(['N.p', 'double', 'ms', true]);
  });

  test('evaluates a volatile parameter each time, and another only once', () => {
    const par = build('network N { parameters: double once = uniform(0, 1); volatile double p = uniform(0,1); }');
    const [first, second, third] = uniforms(0, 3);
    expect([par('p').doubleValue(), par('once').doubleValue(), par('p').doubleValue()]).toEqual([second, first, third]);
    expect([par('p').str(), par('p').isExpression(), par('once').isExpression()]).toEqual([
      'uniform(0, 1)',
      true,
      false,
    ]);
  });

  test('draws for operands that do not decide the result', () => {
    const par = only('volatile double p = false && uniform(0, 1) < 2 ? uniform(0, 1) : uniform(0, 1)');
    const drawn = uniforms(0, 6);
    expect([par.doubleValue(), par.doubleValue()]).toEqual([drawn[2], drawn[5]]);
  });

  test('draws from the generators of the component at work', () => {
    const host = { activeComponent: () => par('b.p').owner };
    const ned =
      'simple S { parameters: double q = uniform(0, 1); volatile double p = uniform(0, 1); } network N { submodules: a: S; b: S; }';
    const par = build(ned, { host, ini: 'num-rngs = 2\n*.b.rng-0 = 1' });
    expect([par('b.q').doubleValue(), par('a.p').doubleValue()]).toEqual(uniforms(1, 2));
  });

  test('refuses the wrong type', () => {
    expect(() => only('string p = "1"').doubleValue()).toThrow('N.p is declared string');
    expect(() => only('volatile int p = intuniform(0, 1)').boolValue()).toThrow('N.p is declared int');
  });

  test('names the file, line and parameter when a draw fails', () => {
    const par = only('volatile int p', { ini: '*.p = intuniform(5, 1)' });
    for (let i = 0; i < 2; i++)
      expect(() => par.doubleValue()).toThrow(/omnetpp\.ini:3:7: error: Parameter N\.p: intuniform/);
  });

  test.each(['', 'volatile'])('finds %s cycles', (keyword) => {
    expect(() => only(`${keyword} int q = p + 1; ${keyword} int p = q`).intValue()).toThrow('is circular');
  });
});

describe('names', () => {
  const ned = `
    simple S { parameters: int own = 10 * size; int size = default(1); volatile double p = default(0); gates: output out[] @loose; }
    network N { parameters: int size = 3; submodules: s[size]: S { size = index + size; gates: out[2]; } last: S; }`;

  test.each([
    ['size', 3],
    ['this.own', 40],
    ['index', 1],
    ['sizeof(s) + sizeof(this.out) + sizeof(last)', 6],
    ['s[index + 1].own', 50],
    ['last.own', 10],
    ['ancestorIndex(0) + length(fullPath())', 7],
  ])('%s', (text, value) => expect(build(ned, { ini: `*.s[1].p = ${text}` })('s[1].p').doubleValue()).toBe(value));

  test.each([
    ['own', 'Did you mean "this.own"?'],
    ['s[7].own', 'N has no submodule s[7]'],
    ['parentIndex()', 'N is not in a vector'],
  ])('%s is refused', (text, cause) => {
    expect(() => build(ned, { ini: `**.p = ${text}` })('last.p').doubleValue()).toThrow(cause);
  });

  test('a compiled expression follows later changes', () => {
    const par = build(ned, { ini: '**.p = size + sizeof(this.out)' });
    expect([par('s[0].p').doubleValue(), par('last.p').doubleValue()]).toEqual([5, 3]);
    expect(par('s[1].p').doubleValue()).toBe(5);
    par('size').setIntValue(10);
    par('last.p').owner.setGateSize('out', 4);
    expect([par('s[0].p').doubleValue(), par('last.p').doubleValue()]).toEqual([12, 14]);
    par('s[0].p').owner.setGateSize('out', 5);
    expect(['s[0].p', 's[1].p', 'last.p'].map((path) => par(path).doubleValue())).toEqual([15, 12, 14]);
  });

  test('one ini line serves modules whose parameters have different units', () => {
    const type = (name, unit) =>
      `simple ${name} { parameters: double base @unit(${unit}) = 2${unit}; volatile double p @unit(s); }`;
    const par = build(`${type('A', 'min')} ${type('B', 'h')} network N { submodules: a: A; b: B; }`, {
      ini: '**.p = this.base',
    });
    expect([par('a.p').doubleValue(), par('b.p').doubleValue()]).toEqual([120, 7200]);
  });
});

describe('changing', () => {
  test('replaces the expression, and tells the host before and after', () => {
    const seen = [];
    const note = (par) => seen.push(par.str());
    const par = only('volatile int p @unit(B) = intuniform(1, 1) * 1B', {
      host: { parameterWillChange: note, parameterChanged: note },
    });
    expect(par.intValue()).toBe(1);
    expect(par.setDoubleValue(7.9).intValue()).toBe(7);
    expect(par.parse('2KiB').intValue()).toBe(2048);
    expect(seen).toEqual(['intuniform(1, 1) * 1B', '7', '7', '2048']);
  });

  test('keeps the old value when the new one is at fault', () => {
    const par = only('int p = 5');
    expect(() => par.parse('1 +')).toThrow('cannot be read');
    expect(() => par.parse('1s')).toThrow('without a unit');
    expect(() => par.setIntValue(NaN)).toThrow('cannot be set to NaN');
    expect(() => par.setStringValue('6')).toThrow('declared int');
    expect(par.intValue()).toBe(5);
  });
});

describe('functions', () => {
  test('a model can define its own, for its network alone', () => {
    const functions = {
      'quantity twice(quantity x)': (_, { value, unit }) => ({ value: 2 * value, unit }),
      'int letters(string s, ...)': (component, text, ...rest) => component.name.length + text.length + rest.length,
    };
    const declaration = 'volatile double p @unit(s) = twice(1min) * letters("ab", 1, 2)';
    expect(only(declaration, { functions }).doubleValue()).toBe(600);
    expect(() => only(declaration).doubleValue()).toThrow('There is no function');
  });

  test('those that ask the simulation', () => {
    const host = { simTime: () => 2, isImplemented: (type) => type.name !== 'A' };
    const ned =
      'simple A {} simple B {} network N { parameters: string p = firstAvailable("Z", "A", "B") + string(simTime()) + expand("${configname}"); }';
    expect(build(ned, { host })('p').stringValue()).toBe('B2sGeneral');
  });
});

describe('XML', () => {
  test('each module selects its own element', () => {
    const ned = 'simple S { parameters: xml p; } network N { submodules: s[2]: S; }';
    const files = { 'c.xml': '<c>\n<m i="1" in="N">one</m>\n<m i="0">zero</m></c>' };
    const par = build(ned, { files, ini: '**.p = xmldoc("c.xml", "/c/m[@i=$MODULE_INDEX]")' });
    expect(['s[0].p', 's[1].p'].map((path) => par(path).xmlValue().getNodeValue())).toEqual(['zero', 'one']);
    expect(par('s[1].p').str()).toMatch(/^<m> from .*c\.xml:2$/);
    expect(par('s[0].p').xmlValue().getElementByPath('../m')).toBe(par('s[1].p').xmlValue());
  });

  test.each([
    ['UTF-8 with a mark', Buffer.from('\ufeff<a>ő\r\n</a>')],
    ['UTF-16', Buffer.from('\ufeff<?xml version="1.0" encoding="UTF-16"?><a>ő\n</a>', 'utf16le')],
    ['a declared code page', Buffer.from('<?xml version="1.0" encoding="ISO-8859-2"?><a>\xf5\r\n</a>', 'latin1')],
  ])('reads %s', (_, bytes) => {
    expect(
      only('xml p = xmldoc("c.xml")', { files: { 'c.xml': bytes } })
        .xmlValue()
        .getNodeValue(),
    ).toBe('ő\n');
  });

  test('finds a file beside the one that names it', () => {
    const files = { 'sub/more.ini': '*.p = xmldoc("c.xml")', 'sub/c.xml': '<near/>' };
    expect(only('xml p', { files, ini: 'include sub/more.ini' }).xmlValue().getTagName()).toBe('near');
  });

  test.each([
    ['xmldoc("none.xml")', /a\.ned:1:\d+: error: Parameter N\.p: There is no XML file/],
    ['xmldoc("bad.xml")', /bad\.xml:2:\d+: error/],
    ['xml("<a>")', /a\.ned:1:\d+: .*not well-formed/],
    ['xml("<a/>", "/b")', /selects no element/],
  ])('%s is refused', (text, cause) => {
    expect(() => only(`xml p = ${text}`, { files: { 'bad.xml': '<a>\n</b>' } })).toThrow(cause);
  });
});

describe('like modules, which share their values', () => {
  const ned = `simple S { double a = default(1); double b = default(a + 1); }
    simple V { double first = often; volatile double often = 2 * base; double base = default(1 + index); }
    network N { submodules: s[3]: S; v[2]: V; }`;

  test('each change on their own, through one Par', () => {
    const par = build(ned);
    expect(par('s[1].a')).toBe(par('s[1].a'));
    par('s[0].b').setDoubleValue(7);
    par('s[1].a').setDoubleValue(5);
    const values = (name) => [0, 1, 2].map((index) => par(`s[${index}].${name}`).doubleValue());
    expect({ a: values('a'), b: values('b') }).toEqual({ a: [1, 5, 1], b: [7, 2, 2] });
  });

  test('a volatile parameter that was read while building follows later changes', () => {
    const par = build(ned);
    par('v[1].base').setDoubleValue(10);
    expect(['first', 'often'].map((name) => par(`v[1].${name}`).doubleValue())).toEqual([4, 20]);
  });
});
