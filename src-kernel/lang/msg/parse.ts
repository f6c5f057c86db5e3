import type { Name, NameStatement, PropertyDecl } from '../ned/ast.ts';
import { readName, readProperties } from '../ned/readDeclarations.ts';
import { Reading, readSyntaxWith, type Syntax } from '../ned/syntaxTree.ts';
import type { SourceFile, Span } from '../source.ts';
import type { CppBlock, CppText, FieldDecl, MsgFile, MsgKeyword, MsgTypeDecl } from './ast.ts';
import { parser } from './msg.generated.ts';
import { msgWording } from './wording.ts';

const strictParser = parser.configure({ strict: true });

const KEYWORDS: readonly MsgKeyword[] = ['message', 'packet', 'class', 'struct', 'enum'];

/** Never throws: syntax errors are in the result, beside all that could be recovered. */
export function parseMsg(source: SourceFile): MsgFile {
  const reading = new Reading(source);
  const root = readSyntaxWith(reading, strictParser, msgWording, { from: 0, to: source.text.length });
  const statement = (node: Syntax, name: string): NameStatement => ({
    name: readName(reading, node.child(name), node),
    ...spanOf(node),
  });
  const namespaces: NameStatement[] = [];
  const types: MsgTypeDecl[] = [];
  for (const node of root.children) {
    if (node.name === 'NamespaceStatement') namespaces.push(statement(node, 'QualifiedName'));
    if (node.child('TypeName')) types.push(readType(reading, node, namespaces.at(-1)?.name.text ?? ''));
  }
  return {
    source,
    namespaces,
    imports: root.all('ImportStatement').map((node) => statement(node, 'ImportName')),
    blocks: root.all('CppBlock').flatMap((node) => readBlock(reading, node) ?? []),
    properties: readProperties(reading, root),
    types,
    diagnostics: reading.diagnostics
      .sort((a, b) => a.place!.from! - b.place!.from!)
      .filter(({ place }, i, sorted) => i === 0 || place!.from! > sorted[i - 1].place!.to!),
  };
}

function spanOf({ from, to }: Span): Span {
  return { from, to };
}

function textOf(reading: Reading, span: Span): CppText {
  return { text: reading.text(span), ...spanOf(span) };
}

function readBlock(reading: Reading, node: Syntax): CppBlock | undefined {
  const [target, code] = [node.child('CppTarget'), node.child('CppCode')];
  if (!code) return undefined;
  const isClosed = reading.text(code).endsWith('}}');
  if (!isClosed) reading.report({ from: code.from, to: code.from + 2 }, 'This C++ block has no closing "}}".');
  return {
    target: target && readName(reading, target, node),
    code: textOf(reading, { from: code.from + 2, to: isClosed ? code.to - 2 : code.to }),
    ...spanOf(node),
  };
}

function readType(reading: Reading, node: Syntax, namespace: string): MsgTypeDecl {
  const body = node.child('Body') ?? node.child('EnumBody');
  const [base, noncobject] = [node.child('Extends'), node.child('noncobject')];
  const properties = body ? readProperties(reading, body) : [];
  const fields: FieldDecl[] = [];
  let isInOldProperties = false;
  for (const item of body?.children ?? []) {
    if (item.name === 'OldSection') isInOldProperties = item.child('properties') !== undefined;
    if (item.name !== 'Field') continue;
    const field = readField(reading, item);
    if (isInOldProperties && field.value) properties.push(propertyOf(field.name, field.value, field));
    else fields.push(field);
  }
  return {
    keyword: KEYWORDS.find((keyword) => node.child(keyword)) ?? 'class',
    name: readName(reading, node.child('TypeName')!.child('QualifiedName'), node),
    namespace: namespace.replace(/^::/, ''),
    extends: base
      ? readName(reading, base.child('QualifiedName'), base)
      : noncobject && { text: 'void', ...spanOf(noncobject) },
    braces: body && spanOf(body),
    properties,
    fields,
    members: (body?.all('EnumMember') ?? []).map((member) => ({
      name: readName(reading, member.child('MemberName'), member),
      value: readValue(reading, member),
      ...spanOf(member),
    })),
    ...spanOf(node),
  };
}

function readField(reading: Reading, node: Syntax): FieldDecl {
  const [type, size] = [node.child('FieldType'), node.child('ArraySize')];
  const words = type?.child('PrimitiveType');
  const oldEnums = node.all('OldEnum').map((old) => {
    const name = { text: 'enum', ...spanOf(old.child('enum') ?? old) };
    return propertyOf(name, readName(reading, old.child('QualifiedName'), old), old);
  });
  return {
    name: readName(reading, node.child('FieldName'), node),
    type: words
      ? { text: words.children.map((word) => word.name).join(' '), ...spanOf(words) }
      : type && readName(reading, type.child('QualifiedName'), type),
    isPointer: type?.child('*') !== undefined,
    isConst: type?.child('const') !== undefined,
    isAbstract: node.child('abstract') !== undefined,
    isReadonly: node.child('readonly') !== undefined,
    isArray: size !== undefined,
    size: size && readValue(reading, size),
    value: readValue(reading, node),
    properties: [...readProperties(reading, node), ...oldEnums],
    ...spanOf(node),
  };
}

function propertyOf(name: Name, value: CppText, whole: Span): PropertyDecl {
  return { name, keys: [{ name: '', values: [value], ...spanOf(value) }], ...spanOf(whole) };
}

const ENDS_OPERAND = /^(?:Number|Identifier|String|Character|true|false|\)|\])$/;
const STARTS_FIELD = /^(?:Identifier|bool|char|short|int|long|unsigned|double|string)$/;

/** A value may be nearly any text, so without its semicolon it would swallow the field on the next line. */
function readValue(reading: Reading, parent: Syntax): CppText | undefined {
  const value = parent.child('Value');
  value?.children.forEach((item, i, items) => {
    if (item.name === 'String' && !/^"(?:[^"\\]|\\[^])*"$/.test(reading.text(item)))
      reading.report(item, 'This string has no closing quote.');
    if (i === 0 || !ENDS_OPERAND.test(items[i - 1].name) || !STARTS_FIELD.test(item.name)) return;
    const end = items[i - 1].to;
    if (/[\n\r]/.test(reading.text({ from: end, to: item.from })))
      reading.report({ from: end, to: end }, 'Expected ";".');
  });
  if (value && value.all('(').length !== value.all(')').length)
    reading.report(value, 'The parentheses of this value do not match.');
  return value && textOf(reading, value);
}
