// The subset of XPath that `xmldoc()` takes: `/`, `//`, `.`, `..`, `*`, `tag`, `[position]` and `[@name=value]`.
import type { XmlElement } from './element.ts';

export type PathVariables = (name: string) => string | undefined;

export class XmlPathError extends Error {}

const MAX_STEPS = 100;

interface Step {
  /** It follows `//`. */
  readonly atAnyDepth: boolean;
  /** In lower case. */
  readonly name: string;
  /** Counts from 0, unlike XPath's. */
  readonly position?: number;
  readonly attribute?: string;
  readonly value?: string;
}

function parsePath(path: string, variables: PathVariables | undefined): Step[] {
  const pattern =
    /(^\/{0,2}|\/{1,2})([^\s/[\]@='"]+)\s*(?:\[\s*(?:(\d+)|@([^\s=\]]+)\s*=\s*(?:'([^']*)'|"([^"]*)"|\$(\w+)))\s*\]\s*)?/y;
  const steps: Step[] = [];
  // A slash at the end adds nothing.
  while (pattern.lastIndex < path.length - Number(path.endsWith('/'))) {
    const rest = path.slice(pattern.lastIndex);
    const match = pattern.exec(path);
    if (!match) throw new XmlPathError(`The XML path "${path}" cannot be read from "${rest}" on.`);
    const [, separator, name, position, attribute, singleQuoted, doubleQuoted, variable] = match;
    const value = variable ? variables?.(variable) : (singleQuoted ?? doubleQuoted);
    if (variable && value === undefined) throw new XmlPathError(`$${variable} in the XML path "${path}" has no value.`);
    const atAnyDepth = separator === '//';
    steps.push({ atAnyDepth, name: name.toLowerCase(), position: position ? +position : undefined, attribute, value });
    if (steps.length > MAX_STEPS) throw new XmlPathError(`An XML path can have at most ${MAX_STEPS} steps.`);
  }
  return steps;
}

/** Stands for the document, whose only child is the root element. */
const DOCUMENT = null;
type Node = XmlElement | typeof DOCUMENT;

/** The first match, searching depth first. With `fromDocument` a relative path too starts above the root element. */
export function selectElement(
  start: XmlElement,
  path: string,
  variables: PathVariables | undefined,
  fromDocument: boolean,
): XmlElement | undefined {
  const steps = parsePath(path, variables);
  let root = start;
  while (root.getParentNode()) root = root.getParentNode()!;
  const childrenOf = (node: Node): readonly XmlElement[] => (node ? node.getChildren() : [root]);

  const candidates = (node: Node, { name, position, attribute, value }: Step): readonly Node[] => {
    if (name === '.') return [node];
    if (name === '..') return node?.getParentNode() ? [node.getParentNode()!] : [];
    const named = childrenOf(node).filter((child) => name === '*' || child.getTagName().toLowerCase() === name);
    if (position !== undefined) return named.slice(position, position + 1);
    return attribute ? named.filter((child) => child.getAttribute(attribute) === value) : named;
  };

  // Trying each step at most once per node keeps paths with many `//` and `..` linear.
  const tried = steps.map(() => new Set<Node>());
  const search = (node: Node, at: number): XmlElement | undefined => {
    if (at === steps.length) return node ?? undefined;
    if (tried[at].has(node)) return undefined;
    tried[at].add(node);
    for (const candidate of candidates(node, steps[at])) {
      const found = search(candidate, at + 1);
      if (found) return found;
    }
    for (const child of steps[at].atAnyDepth ? childrenOf(node) : []) {
      const found = search(child, at);
      if (found) return found;
    }
    return undefined;
  };
  return steps.length === 0 ? undefined : search(fromDocument || path.startsWith('/') ? DOCUMENT : start, 0);
}
