import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileMsg } from '../../src-kernel/lang/msg/compile/compileMsg.ts';
import { shown, unitOf } from '../lang/msg/support.ts';
import { compiled } from './support.ts';

// The last column is what g++ gives for the same declaration.
const CPP_VALUES = [
  ['int', '7 / 2', 3],
  ['int', '-7 / 2', -3],
  ['int', '-7 % 3', -1],
  ['double', '1 / 2', 0],
  ['double', '1.0 / 2', 0.5],
  ['double', '(double)1 / 4', 0.25],
  ['double', 'static_cast<int>(2.9) / 4', 0],
  ['int', '100 * 1024 * 1024', 104857600],
  ['int', '1 + 2 * 3 << 1', 14],
  ['int', '6 & 3 ^ 9', 11],
  ['int', '010 + 0x10', 24],
  ['int', "'a' + '\\n' + '\\0'", 107],
  ['int', '3 > 2 ? 10 : 20', 10],
  ['int', '-2.7', -2],
  ['unsigned int', '-1', 4294967295],
  ['unsigned int', '~0u >> 1', 2147483647],
  ['int', '0xFFFFFFFF', -1],
  ['int', '-1 < 1u', 0],
  ['long', '1L << 40', 1099511627776],
  ['long', '-1 / 2u', 2147483647],
  ['unsigned char', '300', 44],
  ['char', '200', -56],
  ['short', '70000', 4464],
  ['unsigned short', '-2', 65534],
  ['float', '0.1', 0.10000000149011612],
  ['double', '0.1f', 0.10000000149011612],
  ['bool', '2', true],
  ['int', '!5 + true', 1],
  ['double', '1e3 / int(3.5)', 333.3333333333333],
];

test('initial values follow the arithmetic of C++', async () => {
  const { A } = await compiled(
    `class A { ${CPP_VALUES.map(([type, value], i) => `${type} f${i} = ${value};`).join('\n')} }`,
  );
  expect(CPP_VALUES.map(([type, value], i) => [type, value, new A()[`getF${i}`]()])).toEqual(CPP_VALUES);
});

test('setters wrap and cut numbers as typed arrays do', async () => {
  const arrays = {
    char: Int8Array,
    'unsigned char': Uint8Array,
    short: Int16Array,
    uint16_t: Uint16Array,
    int: Int32Array,
    uint32: Uint32Array,
    float: Float32Array,
    double: Float64Array,
  };
  const { A } = await compiled(
    `class A { ${Object.keys(arrays)
      .map((type, i) => `${type} f${i};`)
      .join(' ')} long big; uint64_t huge; }`,
  );
  const a = new A();
  fc.assert(
    fc.property(fc.oneof(fc.integer(), fc.double({ min: -1e11, max: 1e11 })), (value) =>
      Object.values(arrays).forEach((Typed, i) => {
        a[`setF${i}`](value);
        expect(a[`getF${i}`]()).toBe(Typed.of(value)[0]);
      }),
    ),
  );
  a.setBig(-(2 ** 40) - 0.5);
  a.setHuge(-4096);
  expect([a.getBig(), a.getHuge()]).toEqual([-(2 ** 40), 2 ** 64 - 4096]);
});

test('constants and typedefs of C++ blocks are understood', async () => {
  const { A, VERSION, GREETING } = await compiled(`cplusplus {{
      #define VERSION (BASE + 1) // not 9
      #define GREETING "he" "llo"
      /* #define VERSION 9 */
      const double HALF = 1;
      static const int BASE = 3;
      typedef unsigned char Octet;
      typedef std::vector<int> IntVector;
    }}
    class noncobject Octet; class noncobject IntVector;
    class A { int version = VERSION; double half = HALF / 2; Octet octet = 257; IntVector list; int all[BASE]; }`);
  const a = new A();
  a.getList().push(5);
  const copy = a.dup();
  a.getList().push(6);
  expect([VERSION, GREETING]).toEqual([4, 'hello']);
  expect([a.getVersion(), a.getHalf(), a.getOctet(), a.getAllArraySize(), copy.getList()]).toEqual([4, 0.5, 1, 3, [5]]);
});

test.each([
  [
    'class A { int a = LIMIT; }',
    '1:19: error: "LIMIT" has no value here. Put it in an enum, give it a #define, or export it from TypeScript.',
  ],
  ['class A { int a = 1 / 0; }', '1:19: error: This value divides by zero.'],
  ['class A { int a = "x"; }', '1:19: error: A string cannot be stored here.'],
  ['class A { string a = 1; }', '1:22: error: This value is not a string.'],
  ['class A { int a = 1 +; }', '1:19: error: This value ends too early.'],
  ['class A { int a[-1]; }', '1:17: error: The size of an array must be a whole number from 0 to 16777216.'],
  ['enum E { X = X; }', '1:14: error: The value of X depends on itself.'],
  ['packet B; packet A extends B {}', '1:28: error: This needs a class B. Export it from B.ts.'],
  [
    'class B { @customize; } class A extends B {}',
    '1:41: error: B is customized by code that imports this file. Define B in a file of its own.',
  ],
])('%s cannot be compiled', (text, message) => expect(shown(compileMsg(unitOf(text)).diagnostics)).toEqual([message]));
