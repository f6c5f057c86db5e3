// Tells where the cursor is from the words before it, since half-typed text has no syntax tree to trust.
import type { SectionName } from '../../../src-kernel/lang/ned/ast.ts';

export interface Token {
  readonly text: string;
  readonly from: number;
}

/** A pair of braces that is open at the cursor. */
export interface Block {
  readonly kind: 'file' | 'type' | 'submodule' | 'channel' | 'group';
  /** The words before its brace. */
  readonly header: readonly Token[];
  section: SectionName;
}

export interface Cursor {
  /** Outermost first. */
  readonly blocks: readonly Block[];
  /** The words of the statement so far. */
  readonly statement: readonly Token[];
}

export const typeKeywords = ['simple', 'module', 'network', 'channel', 'moduleinterface', 'channelinterface'];

const sections = ['parameters', 'gates', 'types', 'submodules', 'connections'];
const tokens = /\/\/.*|"(?:[^"\\\n]|\\.)*"?|<-->|-->|<--|\+\+|\.\.|\d[\w]*(?:\.\d\w*)?|@?[\p{L}_][\p{L}\p{N}_]*|\S/gu;

/** Nothing inside a comment. */
export function cursorAt(text: string, offset: number): Cursor | undefined {
  const blocks: Block[] = [{ kind: 'file', header: [], section: 'types' }];
  /** For each open block, the statement that goes on after it. */
  const interrupted: Token[][] = [];
  let statement: Token[] = [];
  let depth = 0;
  for (const { 0: word, index: from } of text.slice(0, offset).matchAll(tokens)) {
    const block = blocks.at(-1)!;
    const first = statement[0]?.text;
    if (word.startsWith('//')) {
      if (from + word.length === offset) return undefined;
    } else if (word === '{' && depth === 0 && block.section !== 'parameters' && block.section !== 'gates') {
      const kind = blockKind(block, statement);
      blocks.push({ kind, header: statement, section: kind === 'group' ? 'connections' : 'parameters' });
      interrupted.push(kind === 'channel' ? [...statement, { text: '{}', from }] : []);
      statement = [];
    } else if (word === '}' && depth === 0) {
      if (blocks.length > 1) blocks.pop();
      statement = interrupted.pop() ?? [];
    } else if (word === ';' && (depth === 0 || !statement.some((token) => token.text[0] === '@'))) {
      [statement, depth] = [[], 0];
    } else if (word === ':' && statement.length <= 2 && sections.includes(first) && block.kind !== 'file') {
      block.section = first as SectionName;
      statement = [];
    } else {
      if ('([{'.includes(word)) depth++;
      else if (')]}'.includes(word) && depth > 0) depth--;
      statement.push({ text: word, from });
    }
  }
  return { blocks, statement };
}

function blockKind({ section }: Block, header: readonly Token[]): Block['kind'] {
  if (section === 'types') return 'type';
  if (section === 'submodules') return 'submodule';
  return header.some(isArrow) ? 'channel' : 'group';
}

export function isArrow({ text }: Token): boolean {
  return text.includes('--');
}

/** Where the brackets that are still open at the end start, outermost first. */
export function openBrackets(statement: readonly Token[]): number[] {
  const open: number[] = [];
  statement.forEach(({ text }, i) => {
    if ('([{'.includes(text)) open.push(i);
    else if (')]}'.includes(text)) open.pop();
  });
  return open;
}

/** The name before the dot that ends the statement, skipping an index: `host` in `host[i].` */
export function ownerBeforeDot(statement: readonly Token[]): string | undefined {
  if (statement.at(-1)?.text !== '.') return undefined;
  const end = statement.length - 2;
  const nameAt = statement[end]?.text === ']' ? openBrackets(statement.slice(0, end)).at(-1)! - 1 : end;
  return statement[nameAt]?.text;
}

/** The type or interface that ends a submodule's or channel's header. */
export function typeNameIn(header: readonly Token[]): string {
  const condition = header.findIndex(({ text }) => text === 'if');
  const words = header.slice(0, condition < 0 ? undefined : condition).map(({ text }) => text);
  return /(?:[\p{L}\p{N}_]+ \. )*[\p{L}\p{N}_]+$/u.exec(words.slice(-40).join(' '))?.[0].replaceAll(' ', '') ?? '';
}
