import { compilePattern } from '../lang/pattern/pattern.ts';
import type { ComponentNode } from '../network/componentNode.ts';

/** Whether a component itself has that path or name. */
export function namedBy(pattern: string): (node: ComponentNode) => boolean {
  const compiled = compilePattern(pattern);
  return (node) => compiled.matches(node.fullPath) || compiled.matches(node.fullName);
}

/** Whether a component is, or is inside, one with that path or name. An empty pattern takes all. */
export function within(pattern: string): (node: ComponentNode) => boolean {
  if (pattern === '') return () => true;
  const isNamed = namedBy(pattern);
  const known = new WeakMap<ComponentNode, boolean>();
  const test = (node: ComponentNode): boolean => {
    let result = known.get(node);
    if (result === undefined)
      known.set(node, (result = isNamed(node) || (node.parent !== undefined && test(node.parent))));
    return result;
  };
  return test;
}
