import { expect, test } from 'vitest';
import { validateMsg } from '../../../src-kernel/lang/msg/validate.ts';
import { EVERY_FORM, shown, unitOf } from './support.ts';

const check = (text, others?) => shown(validateMsg(unitOf(text, others)));

test('valid files of every form pass', () => {
  expect(check(EVERY_FORM, { 'lib/packet/Base.msg': 'namespace net; packet Base {}' })).toEqual([]);
});

test.each([
  ['packet A { itn a; }', '1:12: error: There is no type "itn". Did you mean "int"?'],
  ['packet A { Address a; }', '1:12: error: There is no type "Address". Define, import or announce it.'],
  ['packet A extends cPakcet {}', '1:18: error: There is no type "cPakcet". Did you mean "cPacket"?'],
  ['packet A {} class A {}', '1:19: error: A is defined twice in this file.'],
  ['packet A { int a; bool a; }', '1:24: error: A has "a" already.'],
  ['enum E { X; X; }', '1:13: error: E has "X" already.'],
  ['packet A extends A {}', '1:18: error: A extends itself.'],
  ['message M {} packet A extends M {}', '1:31: error: A packet cannot extend M, which is not a packet.'],
  ['struct S {} class A extends S {}', '1:29: error: A class cannot extend S, which is a struct.'],
  ['class A extends simtime_t {}', '1:17: error: simtime_t cannot be extended.'],
  ['struct S { int a[]; }', '1:16: error: An array in a struct needs a size. Give it one, or make the struct a class.'],
  ['struct S { abstract int a; }', '1:25: error: A struct cannot have an abstract field. Make it a class.'],
  ['struct S { @customize; }', '1:8: error: A struct cannot be customized. Make it a class.'],
  ['class A { abstract int a = 1; }', '1:28: error: An abstract field has nowhere to keep a value.'],
  ['class A { A a; }', '1:11: error: A would contain itself. Make the field a pointer, or an array without a size.'],
  ['class A { int a @enum(A); }', '1:23: error: A is not an enum.'],
  ['packet A { byteLenght = 1; }', '1:12: error: A inherits no field "byteLenght". Did you mean "byteLength"?'],
  ['message A { byteLength = 1; }', '1:13: error: A inherits no field "byteLength".'],
  ['packet A { size; }', '1:12: error: "size" needs a type, or a value if it is an inherited field.'],
  ['packet A { @customise(true); }', '1:13: warning: @customise has no effect. Did you mean "customize"?'],
  ['class a::X; class b::X; class A { X x; }', '1:35: error: "X" may mean a::X or b::X. Give its namespace.'],
])('%s', (text, message) => expect(check(text)).toEqual([message]));

test('a missing import is one warning, and hides what may follow from it', () => {
  expect(check('import far.Base; packet A extends Base { size = 1; Other o; }')).toEqual([
    "1:8: warning: Cannot find far/Base.msg from this file's folder or those above it, or on the NED path.",
  ]);
});

test('a field may be assigned if code outside the definitions could have it', () => {
  expect(check('packet B; packet A extends B { size = 1; }')).toEqual([]);
  expect(check('packet B {} cplusplus(B) {{ }} packet A extends B { size = 1; }')).toEqual([]);
});

test('an included header shows what an announced type has', () => {
  const text = 'cplusplus {{\n#include "Base_m.h"\n}} packet B; packet A extends B { sise = 1; }';
  expect(check(text, { 'deep/down/Base.msg': 'packet B { int size; }' })).toEqual([
    '3:35: error: A inherits no field "sise". Did you mean "size"?',
  ]);
  expect(check('class B; packet A extends B {}', { 'B.msg': 'class B {}' })).toEqual([
    '1:27: warning: B is not a packet, so A will not be one.',
  ]);
});

test('names are looked up from the inner namespace outwards, and then in any', () => {
  const unit = unitOf('class X; class far::Y; namespace a::b; class Z; class a::X;');
  const meaning = (name) => unit.lookUp(name, 'a::b').map((type) => type.qualifiedName);
  expect(['X', '::X', 'Y', 'Z', 'b::Z', 'far::X'].map(meaning)).toEqual([
    ['a::X'],
    ['X'],
    ['far::Y'],
    ['a::b::Z'],
    ['a::b::Z'],
    [],
  ]);
});
