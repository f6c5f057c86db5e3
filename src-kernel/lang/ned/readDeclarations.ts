import type { Expression } from '../expression/ast.ts';
import type { Span } from '../source.ts';
import type * as Ast from './ast.ts';
import { expressionIn, expressionsIn, readExpression, unescape } from './readExpression.ts';
import type { Reading, Syntax } from './syntaxTree.ts';

const SECTION_ORDER: readonly Ast.SectionName[] = ['parameters', 'gates', 'types', 'submodules', 'connections'];

const SECTION_COUNTS: Record<Ast.TypeKeyword, number> = {
  channel: 1,
  channelinterface: 1,
  simple: 2,
  moduleinterface: 2,
  module: 5,
  network: 5,
};

function spanOf({ from, to }: Span): Span {
  return { from, to };
}

/** The name in `node`, or an empty one at the end of `parent` if a syntax error left it out. */
export function readName(reading: Reading, node: Syntax | undefined, parent: Span): Ast.Name {
  if (!node) return { text: '', from: parent.to, to: parent.to };
  const text = node.children.length > 1 ? node.children.map((part) => reading.text(part)).join('') : reading.text(node);
  return { text, from: node.from, to: node.to };
}

export function readProperties(reading: Reading, parent: Syntax): Ast.PropertyDecl[] {
  return parent.all('Property').map((node) => {
    const [name, index] = [node.child('PropertyName') ?? node, node.child('PropertyIndex')];
    const indexName = index && trimmedName(reading, index.from + 1, index.to - 1);
    return {
      name: trimmedName(reading, Math.min(name.from + 1, name.to), name.to),
      index: indexName?.text ? indexName : undefined,
      keys: node.all('PropertyKey').map((key) => readPropertyKey(reading, key)),
      from: node.from,
      to: node.to,
    };
  });
}

function trimmedName(reading: Reading, from: number, to: number): Ast.Name {
  return { text: reading.text({ from, to }).trim(), from, to };
}

function readPropertyKey(reading: Reading, node: Syntax): Ast.PropertyKey {
  const equals = node.children.findIndex((child) => child.name === '=');
  const emptyAt = (at: number): Ast.PropertyValue => ({ text: '', from: at, to: at });
  const values = [emptyAt(equals < 0 ? node.from : node.children[equals].to)];
  for (const child of node.children.slice(equals + 1)) {
    if (child.name === ',') values.push(emptyAt(child.to));
    else values[values.length - 1] = { text: unquote(reading.text(child)), from: child.from, to: child.to };
  }
  return { name: equals > 0 ? unquote(reading.text(node.children[0])) : '', values, from: node.from, to: node.to };
}

/** Text that is more than one string, such as `"a" + b`, stays as it is written. */
function unquote(text: string): string {
  const isOneString =
    text.length > 1 && text[0] === '"' && text.replace(/\\[^]/g, '__').indexOf('"', 1) === text.length - 1;
  return isOneString ? unescape(text.slice(1, -1)) : text;
}

function readAssignedValue(reading: Reading, parent: Syntax): Ast.AssignedValue | undefined {
  const marked = parent.child('Default') ?? parent.child('ask');
  const [inner] = expressionsIn(marked ?? parent);
  const node = marked ?? inner;
  if (!node) return undefined;
  const mode = !marked ? 'value' : marked.name === 'ask' ? 'ask' : 'default';
  return { mode, expression: inner && readExpression(reading, inner), from: node.from, to: node.to };
}

function readParam(reading: Reading, node: Syntax): Ast.ParamDecl {
  const pattern = node.child('ParamPattern');
  return {
    name: pattern
      ? { text: reading.text(pattern).replace(/\s/g, ''), from: pattern.from, to: pattern.to }
      : readName(reading, node.child('ParamName'), node),
    isPattern: pattern !== undefined,
    type: node.child('ParamType')?.children[0]?.name as Ast.ParamType | undefined,
    isVolatile: node.child('volatile') !== undefined,
    value: readAssignedValue(reading, node),
    properties: readProperties(reading, node),
    from: node.from,
    to: node.to,
  };
}

function readIndex(reading: Reading, node: Syntax | undefined): Expression | undefined {
  return node && expressionIn(reading, node);
}

function readGate(reading: Reading, node: Syntax): Ast.GateDecl {
  return {
    name: readName(reading, node.child('GateName'), node),
    direction: (['input', 'output', 'inout'] as const).find((direction) => node.child(direction)),
    isVector: (node.child('Index') ?? node.child('[')) !== undefined,
    size: readIndex(reading, node.child('Index')),
    properties: readProperties(reading, node),
    from: node.from,
    to: node.to,
  };
}

function itemsOf(body: Syntax | undefined, section: string): Syntax[] {
  return body?.all(section).flatMap((node) => node.children) ?? [];
}

function readItems<T>(
  reading: Reading,
  items: Syntax[],
  name: string,
  read: (reading: Reading, node: Syntax) => T,
): T[] {
  return items.filter((item) => item.name === name).map((item) => read(reading, item));
}

function readBody(reading: Reading, body: Syntax | undefined, keyword?: Ast.TypeKeyword): Ast.Body {
  const sections: Partial<Record<Ast.SectionName, Span>> = {};
  let latest = -1;
  for (const node of body?.children ?? []) {
    const rank = SECTION_ORDER.indexOf(node.name.toLowerCase() as Ast.SectionName);
    if (rank < 0) continue;
    const [name, heading] = [SECTION_ORDER[rank], node.children[0] ?? node];
    if (keyword && rank >= SECTION_COUNTS[keyword])
      reading.report(heading, `A type declared with "${keyword}" cannot have a "${name}:" section.`);
    else if (sections[name])
      reading.report(heading, `The ${name} have begun already; "${name}:" must come before them all.`);
    else if (rank < latest) reading.report(heading, `"${name}:" must come before "${SECTION_ORDER[latest]}:".`);
    sections[name] ??= spanOf(node);
    latest = Math.max(latest, rank);
  }
  return {
    braces: body && spanOf(body),
    sections,
    params: readItems(reading, itemsOf(body, 'Parameters'), 'Param', readParam),
    properties: body?.all('Parameters').flatMap((section) => readProperties(reading, section)) ?? [],
    gates: readItems(reading, itemsOf(body, 'Gates'), 'Gate', readGate),
  };
}

function readTypeReference(reading: Reading, node: Syntax | undefined, parent: Span): Ast.TypeReference {
  const choice = node?.child('TypeChoice');
  const name = readName(reading, node?.child('QualifiedName'), node ?? parent);
  const { from, to } = node ?? name;
  return { name, isLike: choice !== undefined, choice: choice && readAssignedValue(reading, choice), from, to };
}

function readCondition(reading: Reading, node: Syntax): Ast.Condition {
  return { kind: 'if', test: expressionIn(reading, node), from: node.from, to: node.to };
}

function readSubmodule(reading: Reading, node: Syntax): Ast.SubmoduleDecl {
  const condition = node.child('Condition');
  return {
    name: readName(reading, node.child('SubmoduleName'), node),
    size: readIndex(reading, node.child('Index')),
    type: readTypeReference(reading, node.child('TypeReference'), node),
    condition: condition && readCondition(reading, condition),
    from: node.from,
    to: node.to,
    ...readBody(reading, node.child('Body')),
  };
}

function readClauses(reading: Reading, parent: Syntax): (Ast.Loop | Ast.Condition)[] {
  return parent.children.flatMap((node): (Ast.Loop | Ast.Condition)[] => {
    if (node.name === 'Condition') return [readCondition(reading, node)];
    if (node.name !== 'Loop') return [];
    const variable = readName(reading, node.child('LoopVariable'), node);
    const [first, last] = [expressionIn(reading, node, 0), expressionIn(reading, node, 1)];
    return [{ kind: 'for', variable, first, last, from: node.from, to: node.to }];
  });
}

function readGateReference(reading: Reading, node: Syntax): Ast.GateReference {
  const dot = node.child('.');
  const before = (name: string): Syntax | undefined => dot && node.all(name).find((part) => part.to <= dot.from);
  const after = (name: string): Syntax | undefined => node.all(name).find((part) => !dot || part.from >= dot.to);
  const side = node.child('GateSide')?.child('Identifier');
  const half = side && reading.text(side);
  const isHalf = half === 'i' || half === 'o';
  if (side && !isHalf) reading.report(side, 'The sides of an inout gate are $i and $o.');
  return {
    module: dot && readName(reading, before('Identifier'), node),
    moduleIndex: readIndex(reading, before('Index')),
    gate: readName(reading, after('Identifier'), node),
    half: isHalf ? half : undefined,
    gateIndex: readIndex(reading, after('Index')),
    isNextFree: node.child('++') !== undefined,
    from: node.from,
    to: node.to,
  };
}

function readChannel(reading: Reading, node: Syntax): Ast.ChannelDecl {
  const [name, type] = [node.child('ChannelName'), node.child('TypeReference')];
  return {
    name: name && readName(reading, name, node),
    type: type && readTypeReference(reading, type, node),
    from: node.from,
    to: node.to,
    ...readBody(reading, node.child('Body')),
  };
}

function readConnectionItems(reading: Reading, items: readonly Syntax[]): Ast.ConnectionItem[] {
  return items.flatMap((node): Ast.ConnectionItem[] => {
    const { from, to } = node;
    if (node.name === 'ConnectionGroup') {
      const braces = { from: node.child('{')?.from ?? to, to: node.child('}')?.to ?? to };
      const clauses = readClauses(reading, node);
      return [{ kind: 'group', clauses, braces, items: readConnectionItems(reading, node.children), from, to }];
    }
    const [left, right] = node.all('GateReference').map((end) => readGateReference(reading, end));
    const [first, second] = node.all('Arrow');
    if (node.name !== 'Connection' || !right || !first) return [];
    const arrow = reading.text(first) as Ast.Arrow;
    if (second && reading.text(second) !== arrow)
      reading.report(second, `Expected "${arrow}", as on the other side of the channel.`);
    const middle = node.child('Channel');
    const channel = middle && readChannel(reading, middle);
    return [{ kind: 'connection', left, right, arrow, channel, clauses: readClauses(reading, node), from, to }];
  });
}

export function readTypes(reading: Reading, items: readonly Syntax[]): Ast.TypeDecl[] {
  const isWhole = (node: Syntax): boolean => node.name === 'TypeDefinition' && node.children[0]?.name in SECTION_COUNTS;
  return items.filter(isWhole).map((node) => {
    const keyword = node.children[0].name as Ast.TypeKeyword;
    const body = node.child('Body');
    const names = (clause: string): Ast.Name[] =>
      (node.child(clause)?.all('QualifiedName') ?? []).map((name) => readName(reading, name, node));
    const connections = itemsOf(body, 'Connections');
    return {
      keyword,
      name: readName(reading, node.child('TypeName'), node),
      extends: names('Extends'),
      like: names('Like'),
      types: readTypes(reading, itemsOf(body, 'Types')),
      submodules: readItems(reading, itemsOf(body, 'Submodules'), 'Submodule', readSubmodule),
      connections: readConnectionItems(reading, connections),
      allowsUnconnected: connections.some((item) => item.name === 'allowunconnected'),
      from: node.from,
      to: node.to,
      ...readBody(reading, body, keyword),
    };
  });
}
