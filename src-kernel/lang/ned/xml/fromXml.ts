import { InputError } from '../../diagnostic.ts';
import { SourceFile } from '../../source.ts';
import type { XmlElement } from '../../xml/element.ts';
import { formatNed } from '../format/format.ts';
import { typeTags } from './toXml.ts';

const SECTIONS = ['parameters', 'gates', 'types', 'submodules', 'connections'];

/** NED text from OMNeT++'s XML form, with expressions as text or as trees. Throws `InputError`. */
export function xmlToNed(root: XmlElement): string {
  const files = root.getTagName() === 'files' ? root.getChildren() : [root];
  if (files.length !== 1 || files[0].getTagName() !== 'ned-file') refuse(root, 'Expected exactly one <ned-file>.');
  const [file] = files;
  const text = comment(file, 'banner') + statementsOf(file) + comment(file, 'right');
  try {
    return formatNed(new SourceFile('', text));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [{ place, message }] = error.diagnostics;
    return refuse(root, `This gives faulty NED, "${text.split('\n')[place!.line - 1].trim()}": ${message}`);
  }
}

function refuse(at: XmlElement, message: string): never {
  const [, file, line] = /^(.*):(\d+)$/.exec(at.getSourceLocation())!;
  throw new InputError({ severity: 'error', message, place: { file, line: Number(line), column: 1 } });
}

function required(node: XmlElement, name: string): string {
  return (
    node.getAttribute(name) ||
    expression(node, name) ||
    refuse(node, `<${node.getTagName()}> needs the attribute ${name}.`)
  );
}

const isOn = (node: XmlElement, name: string): boolean => node.getAttribute(name) === 'true';
const around = (before: string, text: string | undefined, after = ''): string => (text ? before + text + after : '');
const childrenOf = (node: XmlElement, ...tags: string[]): XmlElement[] =>
  node.getChildren().filter((child) => tags.includes(child.getTagName()));

/** Ends in a line end unless it is empty. Lines that are not comments become comments. */
function comment(node: XmlElement, locid: string): string {
  const found = childrenOf(node, 'comment').filter((child) => child.getAttribute('locid') === locid);
  const text = found.map((child) => child.getAttribute('content') ?? '').join('');
  return text.replace(/^(?!\s*(\/\/|$))/gm, '// ').replace(/[^\n]$/, '$&\n');
}

function statementsOf(parent: XmlElement, ...except: string[]): string {
  const nodes = parent.getChildren().filter((child) => !['comment', ...except].includes(child.getTagName()));
  return nodes.map(statement).join('');
}

function statement(node: XmlElement): string {
  const tag = node.getTagName();
  const right = comment(node, 'right') || '\n';
  const trailing = comment(node, 'trailing') || '\n';
  const line = (text: string): string => `${comment(node, 'banner')}${text}${right}${comment(node, 'trailing')}`;
  const block = (head: string, body: string): string =>
    `${comment(node, 'banner')}${head} {${right}${body}}${trailing}`;
  if (SECTIONS.includes(tag)) {
    const header = `${tag}${isOn(node, 'allow-unconnected') ? ' allowunconnected' : ''}:`;
    return (isOn(node, 'is-implicit') ? '' : line(header)) + statementsOf(node);
  }
  switch (tag) {
    case 'package':
      return line(`package ${required(node, 'name')};`);
    case 'import':
      return line(`import ${required(node, 'import-spec')};`);
    case 'property-decl':
      return line(`property ${property(node)}${properties(node)};`);
    case 'property':
      return isOn(node, 'is-implicit') ? '' : line(`${property(node)};`);
    case 'param': {
      const declared = `${isOn(node, 'is-volatile') ? 'volatile ' : ''}${around('', node.getAttribute('type'), ' ')}`;
      return line(`${declared}${required(node, 'name')}${properties(node)}${around(' = ', assigned(node, 'value'))};`);
    }
    case 'gate': {
      const size = isOn(node, 'is-vector') ? `[${expression(node, 'vector-size') ?? ''}]` : '';
      return line(`${around('', node.getAttribute('type'), ' ')}${required(node, 'name')}${size}${properties(node)};`);
    }
    case 'submodule': {
      const name = required(node, 'name') + around('[', expression(node, 'vector-size'), ']');
      const head = `${name}: ${typeReference(node)}${around(' ', clauses(node))}`;
      const body = statementsOf(node, 'expression', 'condition');
      return body || comment(node, 'trailing') ? block(head, body) : line(`${head};`);
    }
    case 'connection':
      return line(connection(node));
    case 'connection-group':
      return block(clauses(node), statementsOf(node, 'loop', 'condition'));
    default: {
      const [keyword] =
        Object.entries(typeTags).find(([, known]) => known === tag) ?? refuse(node, `<${tag}> does not belong here.`);
      const marks = childrenOf(node, 'parameters').flatMap((section) => childrenOf(section, 'property'));
      const isNetwork = marks.some((mark) => isOn(mark, 'is-implicit') && mark.getAttribute('name') === 'isNetwork');
      const names = (child: string): string =>
        childrenOf(node, child)
          .map((name) => required(name, 'name'))
          .join(', ');
      const head = `${isNetwork ? 'network' : keyword} ${required(node, 'name')}${around(' extends ', names('extends'))}${around(' like ', names('interface-name'))}`;
      return `${comment(node, 'banner')}${head}${right}{\n${statementsOf(node, 'extends', 'interface-name')}}${trailing}`;
    }
  }
}

function properties(node: XmlElement): string {
  return childrenOf(node, 'property')
    .map((child) => ` ${property(child)}`)
    .join('');
}

function property(node: XmlElement): string {
  const keys = childrenOf(node, 'property-key').map(
    (key) => around('', key.getAttribute('name'), '=') + childrenOf(key, 'literal').map(literal).join(','),
  );
  const index = isOn(node, 'is-array') ? '[]' : around('[', node.getAttribute('index'), ']');
  return `@${required(node, 'name')}${index}${keys.length > 0 ? `(${keys.join('; ')})` : ''}`;
}

function literal(node: XmlElement): string {
  const value = node.getAttribute('value') ?? '';
  const plain =
    node.getAttribute('type') === 'string' ? JSON.stringify(value) : value + (node.getAttribute('unit') ?? '');
  return node.getAttribute('text')?.trim() || plain;
}

function assigned(node: XmlElement, name: string): string | undefined {
  const value = expression(node, name);
  return isOn(node, 'is-default') ? `default${around('(', value, ')')}` : value;
}

function typeReference(node: XmlElement): string {
  const likeType = node.getAttribute('like-type');
  return likeType ? `<${assigned(node, 'like-expr') ?? ''}> like ${likeType}` : (node.getAttribute('type') ?? '');
}

function clauses(node: XmlElement): string {
  const clause = (child: XmlElement): string =>
    child.getTagName() === 'loop'
      ? `for ${required(child, 'param-name')}=${required(child, 'from-value')}..${required(child, 'to-value')}`
      : `if ${required(child, 'condition')}`;
  return childrenOf(node, 'loop', 'condition').map(clause).join(', ');
}

function connection(node: XmlElement): string {
  const ends = ['src', 'dest'].map((end) => {
    const module = around(
      '',
      node.getAttribute(`${end}-module`),
      `${around('[', expression(node, `${end}-module-index`), ']')}.`,
    );
    const index = isOn(node, `${end}-gate-plusplus`) ? '++' : around('[', expression(node, `${end}-gate-index`), ']');
    return module + required(node, `${end}-gate`) + around('$', node.getAttribute(`${end}-gate-subg`)) + index;
  });
  const isBackward = node.getAttribute('is-forward-arrow') === 'false';
  const arrow = isOn(node, 'is-bidirectional') ? ' <--> ' : isBackward ? ' <-- ' : ' --> ';
  const body = childrenOf(node, 'parameters').map(statement).join('');
  const block = body.includes('//') ? `{\n${body}}` : around('{ ', body.replaceAll(';\n', '; '), '}');
  const channel = [around('', node.getAttribute('name'), ':'), typeReference(node), block].filter(Boolean).join(' ');
  const [left, right] = isBackward ? ends.toReversed() : ends;
  return `${[left, channel, right].filter(Boolean).join(arrow)}${around(' ', clauses(node))};`;
}

function expression(node: XmlElement, name: string): string | undefined {
  const tree = childrenOf(node, 'expression').find((child) => child.getAttribute('target') === name);
  return tree ? operandsOf(tree).map(term).join('') : node.getAttribute(name) || undefined;
}

const operandsOf = (node: XmlElement): XmlElement[] => childrenOf(node, 'operator', 'function', 'ident', 'literal');

function term(node: XmlElement): string {
  if (node.getTagName() === 'literal') return literal(node);
  const name = required(node, 'name');
  const operands = operandsOf(node);
  const args = operands.map(term).join(', ');
  if (node.getTagName() === 'function') return name === 'index' ? name : `${name}(${args})`;
  if (node.getTagName() === 'ident')
    return around('', node.getAttribute('module'), `${around('[', args, ']')}.`) + name;
  const [a, b, c] = operands.map((operand) =>
    operand.getTagName() === 'operator' ? `(${term(operand)})` : term(operand),
  );
  return operands.length === 1 ? name + a : operands.length === 3 ? `${a} ? ${b} : ${c}` : `${a} ${name} ${b}`;
}
