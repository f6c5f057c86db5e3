import type { SourceFile, Span } from '../../source.ts';
import { type Comment, leavesOf, readBetween, readWholeFile } from '../format/tokens.ts';
import { parseExpression } from '../parse.ts';
import type { Syntax } from '../syntaxTree.ts';
import { attachComments } from './comments.ts';
import { type Attributes, type Element, printElement } from './element.ts';

export const typeTags: Readonly<Record<string, string>> = {
  simple: 'simple-module',
  module: 'compound-module',
  network: 'compound-module',
  moduleinterface: 'module-interface',
  channel: 'channel',
  channelinterface: 'channel-interface',
};

/** The file as the XML of OMNeT++'s NED DTD, with expressions as text. Throws `InputError` on a syntax error. */
export function nedToXml(source: SourceFile, fileName: string): string {
  const root = readWholeFile(source);
  const converter = new Converter(source.text);
  const file = element('ned-file', { filename: fileName }, converter.statements(root));
  attachComments(file, converter.commentsOutsideExpressions(root), source.text);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${printElement(file)}`;
}

function element(tag: string, attributes: Attributes = {}, children: Element[] = [], span?: Span): Element {
  return { tag, attributes, children, span };
}

class Converter {
  /** An expression is kept as it is written, with any comment inside it. */
  private readonly inExpressions = new Set<Syntax>();

  constructor(private readonly source: string) {}

  statements(parent: Syntax): Element[] {
    return parent.children.flatMap((node) => this.statement(node) ?? []);
  }

  commentsOutsideExpressions(root: Syntax): Comment[] {
    const leaves = root.children.flatMap(leavesOf);
    return [...leaves, undefined].flatMap((leaf, i) =>
      leaf && this.inExpressions.has(leaf)
        ? []
        : readBetween(this.source, { from: leaves[i - 1]?.to ?? 0, to: leaf?.from ?? this.source.length }).comments,
    );
  }

  private statement(node: Syntax): Element | undefined {
    switch (node.name) {
      case 'PackageStatement':
        return element('package', { name: this.name(node.child('QualifiedName')) }, [], node);
      case 'ImportStatement':
        return element('import', { 'import-spec': this.name(node.child('ImportName')) }, [], node);
      case 'PropertyDefinition': {
        const [{ attributes, children }, ...others] = this.properties(node);
        const declared = { name: attributes.name, 'is-array': attributes.index !== undefined };
        return element('property-decl', declared, [...children, ...others], node);
      }
      case 'Property':
        return { ...this.property(node), span: node };
      case 'TypeDefinition':
        return this.type(node);
      case 'Param':
        return this.param(node);
      case 'Gate': {
        const type = node.children.find(({ name }) => /^(input|output|inout)$/.test(name))?.name;
        const size = this.inside(node.child('Index'));
        const vector = { 'is-vector': size !== undefined || !!node.child('['), 'vector-size': size };
        return element(
          'gate',
          { name: this.name(node.child('GateName')), type, ...vector },
          this.properties(node),
          node,
        );
      }
      case 'Submodule': {
        const own = { name: this.name(node.child('SubmoduleName')), ...this.typeReference(node) };
        const children = [...this.clauses(node), ...this.sections(node)];
        return element('submodule', { ...own, 'vector-size': this.inside(node.child('Index')) }, children, node);
      }
      case 'Connection':
        return this.connection(node);
      case 'ConnectionGroup':
        return element('connection-group', {}, [...this.clauses(node), ...this.statements(node)], node);
      default:
        return undefined;
    }
  }

  private type(node: Syntax): Element {
    const keyword = node.children[0].name;
    const names = (clause: string, tag: string): Element[] =>
      node
        .child(clause)
        ?.all('QualifiedName')
        .map((name) => element(tag, { name: this.name(name) })) ?? [];
    const sections = this.sections(node);
    if (keyword === 'network') {
      if (sections[0]?.tag !== 'parameters') sections.unshift(element('parameters', { 'is-implicit': true }));
      sections[0].children.unshift(element('property', { 'is-implicit': true, name: 'isNetwork' }));
    }
    const children = [...names('Extends', 'extends'), ...names('Like', 'interface-name'), ...sections];
    return element(typeTags[keyword], { name: this.name(node.child('TypeName')) }, children, node);
  }

  private sections(owner: Syntax | undefined): Element[] {
    const sections = owner?.child('Body')?.children.slice(1, -1) ?? [];
    return sections.map((node) => {
      const isImplicit = !node.child(':');
      const attributes = { 'is-implicit': isImplicit, 'allow-unconnected': !!node.child('allowunconnected') };
      return element(node.name.toLowerCase(), attributes, this.statements(node), isImplicit ? undefined : node);
    });
  }

  private param(node: Syntax): Element {
    const pattern = node.child('ParamPattern');
    const equals = node.children.findIndex(({ name }) => name === '=');
    const attributes = {
      type: this.name(node.child('ParamType')),
      'is-volatile': !!node.child('volatile'),
      name: this.name(pattern ?? node.child('ParamName')),
      'is-pattern': !!pattern,
      ...this.assigned(
        'value',
        equals < 0 ? [] : node.children.slice(equals + 1).filter(({ name }) => !/^(Property|;)$/.test(name)),
      ),
    };
    return element('param', attributes, this.properties(node), node);
  }

  private assigned(attribute: string, nodes: Syntax[]): Attributes {
    if (nodes[0]?.name !== 'Default') return { [attribute]: this.expression(nodes) };
    return { [attribute]: this.expression(nodes[0].children.slice(2, -1)), 'is-default': true };
  }

  private typeReference(owner: Syntax | undefined): Attributes {
    const reference = owner?.child('TypeReference');
    const [name, choice] = [this.name(reference?.child('QualifiedName')), reference?.child('TypeChoice')];
    return choice ? { 'like-type': name, ...this.assigned('like-expr', choice.children.slice(1, -1)) } : { type: name };
  }

  private connection(node: Syntax): Element {
    const arrow = this.name(node.child('Arrow'));
    const ends = node.all('GateReference');
    const [from, to] = arrow === '<--' ? ends.toReversed() : ends;
    const channel = node.child('Channel');
    const attributes = {
      ...this.gateReference('src', from),
      ...this.gateReference('dest', to),
      name: this.name(channel?.child('ChannelName')),
      ...this.typeReference(channel),
      'is-bidirectional': arrow === '<-->',
      'is-forward-arrow': arrow === '<--' ? 'false' : undefined,
    };
    return element('connection', attributes, [...this.sections(channel), ...this.clauses(node)], node);
  }

  private gateReference(end: string, node: Syntax): Attributes {
    const dot = node.children.findIndex(({ name }) => name === '.');
    const [module, gate] = [node.children.slice(0, Math.max(dot, 0)), node.children.slice(dot + 1)];
    const part = (name: string): Syntax | undefined => gate.find((child) => child.name === name);
    return {
      [`${end}-module`]: this.name(module[0]),
      [`${end}-module-index`]: this.inside(module[1]),
      [`${end}-gate`]: this.name(gate[0]),
      [`${end}-gate-plusplus`]: !!part('++'),
      [`${end}-gate-index`]: this.inside(part('Index')),
      [`${end}-gate-subg`]: this.name(part('GateSide'))?.slice(1),
    };
  }

  private clauses(owner: Syntax): Element[] {
    return owner.children.flatMap(({ name, children }) => {
      if (name === 'Condition') return element('condition', { condition: this.expression(children.slice(1)) });
      if (name !== 'Loop') return [];
      const dots = children.findIndex((child) => child.name === '..');
      const [first, last] = [children.slice(3, dots), children.slice(dots + 1)].map((nodes) => this.expression(nodes));
      return element('loop', { 'param-name': this.name(children[1]), 'from-value': first, 'to-value': last });
    });
  }

  private properties(owner: Syntax): Element[] {
    return owner.all('Property').map((node) => this.property(node));
  }

  private property(node: Syntax): Element {
    const name = this.name(node.child('PropertyName'))!.slice(1).trim();
    const index = this.name(node.child('PropertyIndex'))?.slice(1, -1).trim();
    const keys = node.all('PropertyKey').map((key) => this.propertyKey(key));
    return element(
      'property',
      { name, index },
      keys.length === 0 && node.child('(') ? [element('property-key')] : keys,
    );
  }

  private propertyKey({ children }: Syntax): Element {
    const isNamed = children[1]?.name === '=';
    const values: string[] = [];
    for (const child of children.slice(isNamed ? 2 : 0)) {
      if (values.length === 0) values.push('');
      if (child.name === ',') values.push('');
      else values[values.length - 1] = this.name(child)!;
    }
    const literals = values.map((text) => {
      const parsed = text.startsWith('"') ? parseExpression(text) : undefined;
      const string =
        parsed?.diagnostics.length === 0 && parsed.expression.kind === 'string' ? parsed.expression : undefined;
      return element('literal', { type: string ? 'string' : 'spec', text, value: string?.value ?? text });
    });
    return element('property-key', { name: isNamed ? this.name(children[0]) : undefined }, literals);
  }

  /** Its tokens, without anything between them. */
  private name(node: Syntax | undefined): string | undefined {
    return (
      node &&
      leavesOf(node)
        .map(({ from, to }) => this.source.slice(from, to))
        .join('')
    );
  }

  private inside(brackets: Syntax | undefined): string | undefined {
    return this.expression(brackets?.children.slice(1, -1) ?? []);
  }

  private expression(nodes: Syntax[]): string | undefined {
    if (nodes.length === 0) return undefined;
    for (const leaf of nodes.flatMap(leavesOf).slice(1)) this.inExpressions.add(leaf);
    return this.source.slice(nodes[0].from, nodes.at(-1)!.to);
  }
}
