import type { BinaryOperator, Expression, NameStep, QuantityPart, UnaryOperator } from '../expression/ast.ts';
import type { Span } from '../source.ts';
import type { Reading, Syntax } from './syntaxTree.ts';

// prettier-ignore
const EXPRESSION_NODES = new Set([
  'Quantity', 'Number', 'String', 'true', 'false', 'this', 'index', 'typename', 'VariableName', 'Parenthesized', 'Call',
  'Member', 'Subscript', 'Unary', 'Binary', 'Conditional', 'Array', 'Object', 'TypedObject',
]);

const ESCAPES: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', '"': '"', "'": "'", '\\': '\\' };

export function expressionsIn(node: Syntax): Syntax[] {
  return node.children.filter((child) => EXPRESSION_NODES.has(child.name));
}

/** The expression at `position` among those directly inside `node`, or an error node if it is missing. */
export function expressionIn(reading: Reading, node: Syntax, position = 0): Expression {
  const found = expressionsIn(node)[position];
  return found ? readExpression(reading, found) : { kind: 'error', from: node.to, to: node.to };
}

/** What stands between a string's quotes, with escapes replaced. Unknown ones are passed to `onUnknown` and kept. */
export function unescape(content: string, onUnknown?: (escape: string) => void): string {
  if (!content.includes('\\')) return content;
  return content.replace(/\\(x[0-9a-fA-F]{1,2}|\r\n|[^])/g, (whole, code: string) => {
    if (code[0] === '\n' || code[0] === '\r') return '';
    if (code.length > 1) return String.fromCharCode(parseInt(code.slice(1), 16));
    if (!(code in ESCAPES)) onUnknown?.(whole);
    return ESCAPES[code] ?? whole;
  });
}

function readString(reading: Reading, node: Syntax): string {
  const text = reading.text(node);
  const backslashes = text.length - 1 - text.slice(0, -1).replace(/(?<!\\)\\+$/, '').length;
  const isClosed = text.length > 1 && text.endsWith(text[0]) && backslashes % 2 === 0;
  if (!isClosed) reading.report(node, 'This string has no closing quote.');
  return unescape(text.slice(1, isClosed ? -1 : undefined), (escape) =>
    reading.report(node, `"${escape}" is not an escape sequence. Write \\\\ for a backslash.`),
  );
}

export function readExpression(reading: Reading, node: Syntax): Expression {
  const { from, to } = node;
  const operand = (position: number): Expression => expressionIn(reading, node, position);
  switch (node.name) {
    case 'Number':
      return { kind: 'number', parts: [{ digits: reading.text(node) }], from, to };
    case 'Quantity':
      return { kind: 'number', parts: readQuantity(reading, node), from, to };
    case 'String':
      return { kind: 'string', value: readString(reading, node), from, to };
    case 'true':
    case 'false':
      return { kind: 'bool', value: node.name === 'true', from, to };
    case 'index':
    case 'typename':
      return { kind: 'keyword', name: node.name, from, to };
    case 'this':
    case 'VariableName':
      return readName(reading.text(node), node);
    case 'Parenthesized':
      return { ...operand(0), from, to };
    case 'Call':
      return readCall(reading, node);
    case 'Member':
      return readMember(reading, node);
    case 'Subscript':
      return subscript(operand(0), operand(1), node);
    case 'Unary':
      return { kind: 'unary', operator: node.children[0].name as UnaryOperator, operand: operand(0), from, to };
    case 'Binary': {
      const operator = node.children.find((child) => !/\w/.test(child.name))?.name as BinaryOperator | undefined;
      if (!operator) break;
      return { kind: 'binary', operator, left: operand(0), right: operand(1), from, to };
    }
    case 'Conditional':
      return { kind: 'conditional', test: operand(0), then: operand(1), otherwise: operand(2), from, to };
    case 'Array':
      return { kind: 'array', items: readAll(reading, node), from, to };
    case 'Object':
    case 'TypedObject':
      return readObject(reading, node);
  }
  return { kind: 'error', from, to };
}

function readAll(reading: Reading, node: Syntax | undefined): Expression[] {
  return node ? expressionsIn(node).map((item) => readExpression(reading, item)) : [];
}

function readQuantity(reading: Reading, node: Syntax): QuantityPart[] {
  const parts: { digits: string; unit?: string }[] = [];
  for (const child of node.children) {
    if (child.name !== 'Unit') parts.push({ digits: reading.text(child) });
    else if (parts.length > 0) parts[parts.length - 1].unit = reading.text(child);
  }
  return parts;
}

function readName(name: string, { from, to }: Span): Expression {
  if (name === 'inf' || name === 'nan') return { kind: 'number', parts: [{ digits: name }], from, to };
  if (name === 'null' || name === 'nullptr') return { kind: 'keyword', name: 'null', from, to };
  if (name === 'undefined') return { kind: 'keyword', name, from, to };
  return { kind: 'name', steps: [{ name, from, to }], from, to };
}

function readCall(reading: Reading, node: Syntax): Expression {
  const { from, to } = node;
  const name = reading.text(node.child('FunctionName') ?? { from, to: from });
  const args = readAll(reading, node.child('Arguments'));
  const only = args.length === 1 ? args[0] : undefined;
  if (name !== 'sizeof' && name !== 'exists' && name !== 'const') return { kind: 'call', name, args, from, to };
  if (name === 'const' && only) return { kind: 'const', operand: only, from, to };
  if (name !== 'const' && only?.kind === 'name') return { kind: name, steps: only.steps, from, to };
  reading.report(node, `${name}() takes one ${name === 'const' ? 'expression' : 'name'}.`);
  return { kind: 'error', from, to };
}

function readMember(reading: Reading, node: Syntax): Expression {
  const { from, to } = node;
  const [target, member, args] = [expressionIn(reading, node), node.child('MemberName'), node.child('Arguments')];
  if (!member) return { kind: 'error', from, to };
  const name = reading.text(member);
  if (args) return { kind: 'member', target, name, args: readAll(reading, args), from, to };
  if (target.kind !== 'name') return { kind: 'member', target, name, from, to };
  return { kind: 'name', steps: [...target.steps, { name, from: member.from, to: member.to }], from, to };
}

function subscript(target: Expression, index: Expression, { from, to }: Span): Expression {
  if (target.kind !== 'name' || target.steps.at(-1)!.index) return { kind: 'subscript', target, index, from, to };
  const last: NameStep = { ...target.steps.at(-1)!, index, to };
  return { kind: 'name', steps: [...target.steps.slice(0, -1), last], from, to };
}

function readObject(reading: Reading, node: Syntax): Expression {
  const className = node.child('ClassName');
  const fields = (node.child('Object') ?? node).all('Field').map((field) => {
    const name = field.child('FieldName') ?? field;
    const quoted = name.child('String');
    return { key: quoted ? readString(reading, quoted) : reading.text(name), value: expressionIn(reading, field) };
  });
  const typeName = className?.children.map((part) => reading.text(part)).join('');
  return { kind: 'object', typeName, fields, from: node.from, to: node.to };
}
