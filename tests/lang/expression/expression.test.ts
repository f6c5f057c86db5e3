import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatDiagnostic, InputError } from '../../../src-kernel/lang/diagnostic.ts';
import { checkExpression } from '../../../src-kernel/lang/expression/check.ts';
import {
  CompiledExpression,
  evaluateConstant,
  evaluateConstantAs,
} from '../../../src-kernel/lang/expression/compile.ts';
import { numberResult } from '../../../src-kernel/lang/expression/generate.ts';
import { pureLibrary } from '../../../src-kernel/lang/expression/library.ts';
import { printExpression, quoteString } from '../../../src-kernel/lang/expression/print.ts';
import { ConstantVariable } from '../../../src-kernel/lang/expression/values.ts';
import { parseExpression } from '../../../src-kernel/lang/ned/parse.ts';
import { SourceFile } from '../../../src-kernel/lang/source.ts';
import { convertUnit } from '../../../src-kernel/lang/units/units.ts';

const parsed = (text) => [parseExpression(text).expression, new SourceFile('e', text)] as const;
const valueOf = (text) => evaluateConstant(...parsed(text));
const quantity = (value, unit = '') => ({ value, unit });

test.each([
  ['7 / 2', quantity(3.5)],
  ['-7.9 % 3.9', quantity(-1)],
  ['1 / 0', quantity(Infinity)],
  ['2 ^ 10', quantity(1024)],
  ['1s + 500ms', quantity(1.5, 's')],
  ['500ms + 1s', quantity(1500, 'ms')],
  ['1s + 0', quantity(1, 's')],
  ['3 * 2KiB', quantity(6, 'KiB')],
  ['1min / 15s', quantity(4)],
  ['1 << 40', quantity(2 ** 40)],
  ['0x1ffffffff & ~5', quantity(0x1fffffffa)],
  ['(6 # 3) | (256 >> 4)', quantity(21)],
  ['min(1s, 20ms)', quantity(20, 'ms')],
  ['max(-1s, 0)', quantity(0)],
  ['fmod(1s, 300ms)', quantity(1 % 0.3, 's')],
  ['convertUnit(2min, "s")', quantity(120, 's')],
  ['replaceUnit(2min, "m")', quantity(2, 'm')],
  ['int(-2.5s) + int(" 0x10") + double(true)', quantity(14)],
  ['select(1, "a", 2s, false)', quantity(2, 's')],
  ['1s > 999ms && "a" < "b" && false < true', true],
  ['true ## true', false],
  ['false ? 1 : "b"', 'b'],
  ['string(1234567) + string(2ms) + string("a") + unitOf(1h)', '1.23457e+062ms"a"h'],
  ['substring("abcde", 1, 2) + tail("abc", 9) + choose(1, " x  y ")', 'bcabcy'],
  ['substringBefore("a.b.c", ".") + substringAfterLast("a.b.c", ".") + substringAfter("a", ".")', 'ac'],
  ['replace("aaa", "a", "$&a", 1) + replaceFirst("bb", "b", "")', 'a$&a$&ab'],
  ['endsWith("a", "ab")', false],
  ['toUpper("aé")', 'Aé'],
])('%s', (text, value) => expect(valueOf(text)).toEqual(value));

test.each([
  ['25us', 'ns', 25000],
  ['1ns + 25us', 'ns', 25001],
  ['1.9B', 'B', 1],
  ['-1.9', undefined, -1],
  ['0.29 * 100', undefined, 28],
])('%s as an int in %s is %d', (text, unit, value) => {
  expect(evaluateConstantAs(...parsed(text), { type: 'int', unit })).toBe(value);
});

test.each([
  ['1s + 2m', 'e:1:6: error: A value in m (meter) does not convert to s (second).'],
  ['0 + 1s', 'e:1:5: error: Expected a number without a unit'],
  ['2 * (1s * 1s)', 'e:1:5: error: NED cannot multiply s by s'],
  ['1 / 1s', 'cannot divide'],
  ['"a" + 1', 'string() turns a number into a string'],
  ['5s % 2', 'needs a number without a unit'],
  ['1 ? 2 : 3', 'needs a bool'],
  ['true || 1', 'needs a bool'],
  ['sqrt(1, 2)', 'does not take 2 arguments'],
  ['flor(1)', 'Did you mean "floor"?'],
  ['int("x")', '"x" is not a number'],
  ['int(1 / 0)', 'cannot be used as an integer'],
  ['substring("ab", 3)', 'cannot start at 3'],
  ['select(2, 1, 1)', 'no item 2'],
  ['uniform(0, 1)', 'only be used in a network'],
  ['x', '"x" is a name'],
  ['const(1)', 'reserved'],
  ['[1]', 'not in OMNeT++ 4.6'],
])('%s is refused', (text, cause) => expect(() => valueOf(text)).toThrow(cause));

test('nesting past the limit is refused', () => {
  let expression = parsed('1')[0];
  for (let i = 0; i < 50_000; i++) expression = { kind: 'unary', operator: '-', operand: expression, from: 0, to: 1 };
  expect(() => evaluateConstantAs(expression, undefined, { type: 'int' })).toThrow('nests more than');
});

describe('checking', () => {
  const declared = { delay: { type: 'double', unit: 'ms' }, label: { type: 'string' } };
  const typeOf = (reference) => declared[reference.steps?.[0].name];
  const check = (text, dialect = 4) =>
    checkExpression(...parsed(text), { dialect, typeOf, target: { type: 'double', unit: 's' } }).map((each) =>
      formatDiagnostic(each),
    );

  test.each(['delay + exponential(1s)', 'other * 2', 'index > 0 ? delay : 0', 'max(delay, 0)', 'sizeof(g) * 1s', '0'])(
    'passes %s',
    (text) => expect(check(text)).toEqual([]),
  );

  test.each([
    ['label', ['e:1:1: error: Expected a number, but this is a string.']],
    ['uniform(1m, 2m)', ['does not convert to s']],
    ['uniform(0, delay)', ['e:1:12: error']],
    ['exponential(1)', ['warning: This number needs a unit']],
    ['own(delay)', ['warning: There is no function own()']],
    ['(delay + 1m) + -label', ['e:1:10: error', 'e:1:17: error']],
  ])('reports %s', (text, causes) =>
    expect(check(text)).toEqual(causes.map((cause) => expect.stringContaining(cause))),
  );

  test('does not hold OMNeT++ 6 to the rules of 4.6', () => {
    for (const text of ['nan', 'intuniform(1s, 2s)', 'get([1s], 0)']) expect(check(text, 6)).toEqual([]);
  });
});

describe('generated code', () => {
  const variables = {
    n: new ConstantVariable(3, 'int'),
    x: new ConstantVariable(-0.7, 'double'),
    t: new ConstantVariable(25, 'double', 'us'),
    u: new ConstantVariable(0.3, 'double', 's'),
    s: new ConstantVariable('', 'string'),
  };
  const scope = { variable: (reference) => variables[reference.steps[0].name] };
  const compile = (text, target) => new CompiledExpression(...parsed(text), target, pureLibrary(4));

  const form = (template, ...parts) =>
    fc.tuple(...parts).map((texts) => texts.reduce((text, part) => text.replace('_', part), template));
  const any = fc.constantFrom;
  const { time } = fc.letrec((tie) => ({
    plain: fc.oneof(
      { maxDepth: 4 },
      any('n', 'x', '2', '0.1'),
      form('(_ _ _)', tie('plain'), any('+', '-', '*', '/', '%'), tie('plain')),
      form('(_ / _)', tie('time'), tie('time')),
    ),
    time: fc.oneof(
      { maxDepth: 4 },
      any('t', 'u', '7ms', '1min 1s'),
      form('(_ _ _)', tie('time'), any('+', '-'), tie('time')),
      form('(_ * -_)', tie('plain'), tie('time')),
      form('_(_, _)', any('min', 'max', 'fmod'), tie('time'), tie('time')),
      form('(_ < _ ? _ : _)', tie('plain'), tie('plain'), tie('time'), tie('time')),
    ),
  }));

  test('gives the same bits as working with tagged values', () => {
    fc.assert(
      fc.property(time, (text) => {
        const { value, unit } = evaluateConstant(...parsed(text), { scope });
        const compiled = compile(text, { type: 'double', unit: 'ns' });
        compiled.bind(scope)();
        expect(numberResult[0]).toBe(convertUnit(value, unit, 'ns'));
        expect(compiled.evaluate(scope)).toBe(numberResult[0]);
      }),
      { numRuns: 500 },
    );
  });

  test('printing keeps the meaning', () => {
    fc.assert(
      fc.property(time, (text) => {
        const [before, after] = [text, printExpression(parsed(text)[0])].map((each) =>
          evaluateConstant(...parsed(each), { scope }),
        );
        expect(after).toEqual(before);
      }),
      { numRuns: 300 },
    );
  });

  test('keeps text as text', () => {
    fc.assert(
      fc.property(fc.string({ unit: any(...'"\\\'`${}\n\u2028*/;)') }), (text) => {
        expect(compile(`s + ${quoteString(text)}`, { type: 'string' }).bind(scope)()).toBe(text);
      }),
    );
  });

  test('is shared when it depends on no scope', () => {
    const compiled = compile('1 + 2', { type: 'int' });
    expect(compiled.bind(scope)).toBe(compiled.bind({ ...scope }));
  });
});

test('any sequence of tokens gives a value or an InputError', () => {
  const token = fc.constantFrom(
    ...'1 0 2s "a" true x + - * / % < && ? : ( ) , min( int( select( string( tail('.split(' '),
  );
  fc.assert(
    fc.property(fc.array(token, { maxLength: 8 }), (tokens) => {
      const [expression, source] = parsed(tokens.join(' '));
      checkExpression(expression, source, { dialect: 4, target: { type: 'int' } });
      try {
        expect(evaluateConstant(expression, source)).toBeDefined();
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 1000 },
  );
});
