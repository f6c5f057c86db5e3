import { ContextTracker, type LRParser, type Stack } from '@lezer/lr';
import { nearest } from '../nearest.ts';
import { letterPattern } from '../letterPattern.ts';
import type { Span } from '../source.ts';

/** An error node of the tree, and the end of the last token before it. */
export interface SyntaxFault {
  readonly at: number;
  readonly previousEnd: number;
}

interface SyntaxMessage extends Span {
  readonly message: string;
}

/** What one language adds to the messages. `expected` holds the names of the tokens that could come next. */
export interface Wording {
  readonly expectedAtStart: readonly string[];
  summarize(expected: ReadonlySet<string>): string | undefined;
  /** Appended to the message. */
  hint(text: string, found: Span, previousEnd: number, expected: ReadonlySet<string>): string;
}

const MAX_MESSAGES = 20;
const nextToken = letterPattern(String.raw`(?:\s|\/\/.*)*([\p{L}\p{N}_]+|"[^"\n]*"?|<?--+>?|\S|$)`, 'y');
const WORDS = ['parameters', 'gates', 'types', 'submodules', 'connections', 'allowunconnected', 'extends', 'like'];
const TYPE_WORDS = ['simple', 'module', 'network', 'channel', 'moduleinterface', 'channelinterface'];
const ITEM_WORDS = [
  'package',
  'import',
  'input',
  'output',
  'inout',
  'bool',
  'int',
  'double',
  'string',
  'xml',
  'volatile',
];
const KEYWORDS = [...WORDS, ...TYPE_WORDS, ...ITEM_WORDS, 'for', 'if', 'default', 'index', 'this', 'const', 'property'];

export function nedWording(isFile: boolean): Wording {
  return {
    expectedAtStart: isFile ? [...TYPE_WORDS, 'package', 'import'] : ['Number', '('],
    summarize: (expected) => summarize(expected, isFile),
    hint,
  };
}

/** Says what was expected at each fault. Faults that are likely to follow from the one before get no message. */
export function describeSyntaxErrors(
  parser: LRParser,
  text: string,
  faults: readonly SyntaxFault[],
  wording: Wording,
): SyntaxMessage[] {
  const distinct = faults
    .filter(({ at }, i) => i === 0 || holdsWholeItem(text.slice(faults[i - 1].at, at)))
    .slice(0, MAX_MESSAGES);
  const expectations = findExpectations(parser, text, distinct);
  return distinct.map(({ previousEnd }) => describe(text, previousEnd, expectations.get(previousEnd), wording));
}

/** Whether a later line ends an item and another line follows, which shows that the parser had found its feet. */
function holdsWholeItem(between: string): boolean {
  return /[;}]/.test(between.slice(between.indexOf('\n') + 1, between.lastIndexOf('\n') + 1));
}

/** Parses again, and asks the parser which tokens it could take after the last good one before each fault. */
function findExpectations(parser: LRParser, text: string, faults: readonly SyntaxFault[]): Map<number, Set<string>> {
  const wanted = new Set(faults.map((fault) => fault.previousEnd));
  const found = new Map<number, Set<string>>();
  let arrived: Stack | undefined;
  const shift = (_context: null, _term: number, stack: Stack): null => {
    if (wanted.delete(stack.pos)) arrived = stack;
    return null;
  };
  const contextTracker = new ContextTracker({ start: null, shift, strict: false });
  const parse = parser.configure({ strict: false, contextTracker }).startParse(text);
  const last = faults[faults.length - 1].previousEnd;
  for (let finished = false; !finished && parse.parsedPos < last;) {
    finished = parse.advance() !== null;
    // The stack enters its new state only after the tracker has seen the shift.
    const stack = arrived;
    if (!stack) continue;
    const possible = parser.nodeSet.types.filter(({ id }) => id > 0 && stack.canShift(id));
    found.set(stack.pos, new Set(possible.map((type) => type.name)));
    arrived = undefined;
  }
  return found;
}

function describe(
  text: string,
  previousEnd: number,
  possible: Set<string> | undefined,
  wording: Wording,
): SyntaxMessage {
  const pattern = nextToken(text);
  pattern.lastIndex = previousEnd;
  const token = pattern.exec(text)![1];
  const found = { from: pattern.lastIndex - token.length, to: pattern.lastIndex };
  if (/^"[^"]*$/.test(token)) return { ...found, message: 'This string has no closing quote.' };
  const expected = possible ?? new Set(previousEnd === 0 ? wording.expectedAtStart : []);
  const startsLine = token === '' || text.slice(previousEnd, found.from).includes('\n');
  let what = wording.summarize(expected);
  if (token === '' && expected.has('}') && !expected.has('+')) what = '"}"';
  if (token === '' || (startsLine && what === '";"'))
    return { from: previousEnd, to: previousEnd, message: what ? `Expected ${what}.` : 'The text ends too early.' };
  const shown = showToken(token);
  const message = what ? `Expected ${what}, not ${shown}.` : `Did not expect ${shown} here.`;
  return { ...found, message: message + wording.hint(text, found, previousEnd, expected) };
}

function showToken(token: string): string {
  if (token.startsWith('"')) return 'a string';
  if (!/^\p{C}/u.test(token)) return `"${token.slice(0, 40)}"`;
  return `the invisible character U+${token.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** The one thing most worth naming among all that could come next. */
function summarize(expected: ReadonlySet<string>, isFile: boolean): string | undefined {
  const has = (name: string): boolean => expected.has(name);
  if (has('Number') && has('(')) return 'an expression';
  if (has('Number') && has('String')) return 'a field name or "}"';
  if (has('simple')) return has('}') ? 'a type definition or "}"' : 'a type definition';
  if (has('}') && !has('+')) {
    if (has('ParamPattern')) return 'a parameter, a property, a section or "}"';
    if (has('input')) return 'a gate or "}"';
    return has('for') ? 'a connection or "}"' : 'a submodule or "}"';
  }
  if (has('Identifier') && !has('+') && !has(';')) return 'a name';
  const closers =
    isFile && has(';') && !has(')') ? [';'] : [')', ']', '}', '..', ':', ...(has('::') ? [] : ['{']), '=', 'like'];
  const closer = closers.find(has);
  if (has('ChoiceEnd')) return '"> like"';
  if (has('Arrow') && !has(';')) return '"-->", "<--" or "<-->"';
  if (closer) return `"${closer}"`;
  return has('+') ? 'an operator' : has('PropertyName') ? 'a property' : has('for') ? '"for" or "if"' : undefined;
}

function hint(text: string, found: Span, previousEnd: number, expected: ReadonlySet<string>): string {
  const token = text.slice(found.from, found.to);
  if (KEYWORDS.includes(token))
    return expected.has('Identifier') && !expected.has(';') ? ' It is a reserved word.' : '';
  if (text.startsWith('/*', found.from)) return ' Comments start with //.';
  // A misspelt keyword at the start of an item passes for a name, so the parser stops one token later.
  const previousWord = /(?:^|[;{}:\n])\s*(\w+)$/.exec(text.slice(Math.max(0, previousEnd - 80), previousEnd))?.[1];
  const guess =
    nearest(
      token,
      KEYWORDS.filter((word) => expected.has(word)),
    ) ??
    (previousWord && !KEYWORDS.includes(previousWord) && nearest(previousWord, token === ':' ? WORDS : ITEM_WORDS));
  return guess ? ` Did you mean "${guess}"?` : '';
}
