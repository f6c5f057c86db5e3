// Where each token of a file belongs. Inside expressions and properties, the author's spacing and line breaks stay.
import type { Syntax } from '../syntaxTree.ts';

/** What goes before a token. A line break that the author made survives all but `joined`. */
export type Gap = 'line' | 'space' | 'none' | 'kept' | 'joined';

export interface Placed {
  readonly token: Syntax;
  readonly gap: Gap;
  /** Its indentation, if it starts a line. */
  readonly depth: number;
}

const SECTIONS = new Set(['Parameters', 'Gates', 'Types', 'Submodules', 'Connections']);
const SECTION_HEADER = new Set(['parameters', 'gates', 'types', 'submodules', 'connections', 'allowunconnected', ':']);
/** Nodes whose own children are set apart by spaces. Within all others, the author's choice stays. */
// prettier-ignore
const SPACED = new Set([
  'PackageStatement', 'ImportStatement', 'PropertyDefinition', 'TypeDefinition', 'Extends', 'Like', 'Param', 'Gate',
  'Submodule', 'TypeReference', 'Connection', 'ConnectionGroup', 'Condition', 'Channel', ...SECTIONS,
]);
const TIGHT = new Set([';', ',', ':', 'Index', '[', ']']);

/** `isInline` holds within a connection's channel, which may stay on one line. */
function place(node: Syntax, gap: Gap, depth: number, hanging: number, isInline: boolean, out: Placed[]): void {
  if (node.children.length === 0) {
    if (node.to > node.from) out.push({ token: node, gap, depth });
    return;
  }
  const newLine: Gap = isInline ? 'space' : 'line';
  const isSection = SECTIONS.has(node.name);
  const itemDepth = isSection ? depth + Number(SECTION_HEADER.has(node.children[0].name)) : depth;
  const blockDepth = hanging - 1;
  let isInBlock = node.name === 'NedFile';
  for (const [i, child] of node.children.entries()) {
    const opensBlock = child.name === '{' && (node.name === 'Body' || node.name === 'ConnectionGroup');
    const next = (childGap: Gap, childDepth: number, childHanging = childDepth + 1): void =>
      place(child, i === 0 ? gap : childGap, childDepth, childHanging, isInline || child.name === 'Channel', out);
    if (child.name === ';') next(i === 0 ? gap : 'none', hanging);
    else if (node.name === 'Index') next('none', hanging, hanging);
    else if (opensBlock) next('joined', i === 0 ? depth : blockDepth);
    else if (isInBlock && child.name === '}') next(newLine, blockDepth);
    else if (isInBlock) next(newLine, node.name === 'NedFile' ? 0 : hanging);
    else if (isSection && !SECTION_HEADER.has(child.name)) next(newLine, itemDepth);
    else if (child.name === 'Body') next(node.name === 'TypeDefinition' ? 'line' : 'joined', blockDepth, hanging);
    else
      next(
        !SPACED.has(node.name) ? 'kept' : TIGHT.has(child.name) ? 'none' : 'space',
        i === 0 ? depth : hanging,
        hanging,
      );
    isInBlock ||= opensBlock;
  }
}

export function layOut(root: Syntax): Placed[] {
  const placed: Placed[] = [];
  if (root.children.length > 0) place(root, 'line', 0, 1, false, placed);
  return placed;
}
