import { ExternalTokenizer, type InputStream } from '@lezer/lr';
import { ChoiceEnd, ParamPattern, PropertyText } from './ned.generated.terms.ts';

const END = '';
/** Recovery asks for a pattern at every step, so the search for its end must be short. */
const MAX_PATTERN_LENGTH = 2000;
const NAME_CHARACTER = /[\w\u00c0-\ufefe]/;

function characterAt(input: InputStream, offset: number): string {
  const code = input.peek(offset);
  return code < 0 ? END : String.fromCharCode(code);
}

function current(input: InputStream): string {
  return input.next < 0 ? END : String.fromCharCode(input.next);
}

/** The left side of `**.host[0..3].port = 1`. A dot outside brackets tells it from a parameter's name. */
export const pattern = new ExternalTokenizer((input) => {
  const start = input.pos;
  let [depth, hasDot, end] = [0, false, start];
  for (let previous = END, character; (character = current(input)) !== END; input.advance()) {
    if (character === ' ' || character === '\t') {
      if (previous === END) return;
      continue;
    }
    if (input.pos - start >= MAX_PATTERN_LENGTH) return;
    const isAfterGap = end < input.pos;
    if (isAfterGap && depth === 0 && previous !== '.' && character !== '.') break;
    if (character === '[' || character === '{') depth++;
    else if ((character === ']' || character === '}') && depth > 0) depth--;
    else if (character === '.') hasDot ||= depth === 0;
    else if (!NAME_CHARACTER.test(character) && !(depth > 0 ? '*^-' : '*$?').includes(character)) break;
    previous = character;
    end = input.pos + 1;
  }
  if (hasDot && depth === 0) input.acceptTokenTo(ParamPattern, end);
});

/** A key or value inside a property's parentheses: anything up to a separator outside brackets and strings. */
export const propertyText = new ExternalTokenizer((input) => readPropertyText(input, PropertyText));

export function readPropertyText(input: InputStream, term: number): void {
  const start = input.pos;
  let [depth, end] = [0, start];
  for (let character; (character = current(input)) !== END;) {
    if (depth === 0 && '=,;)]}'.includes(character)) break;
    const isSpace = input.next <= 32;
    if (isSpace && end === start) return;
    if ('([{'.includes(character)) depth++;
    else if (')]}'.includes(character)) depth--;
    input.advance();
    if (character === '"' && !skipRestOfString(input)) return;
    if (!isSpace) end = input.pos;
  }
  if (end > start) input.acceptTokenTo(term, end);
}

/** False if the line ends before the string does. */
function skipRestOfString(input: InputStream): boolean {
  for (let character; (character = current(input)) !== END && character !== '\n';) {
    input.advance();
    if (character === '"') return true;
    if (character === '\\') input.advance(current(input) === '\r' ? 2 : 1);
  }
  return false;
}

/** The `>` of `<a > b ? "X" : "Y"> like I` is known by the `like` after it. */
export const choiceEnd = new ExternalTokenizer((input) => {
  if (current(input) !== '>') return;
  let offset = 1;
  for (let inComment = false, character; (character = characterAt(input, offset)) !== END; offset++) {
    if (character === '\n') inComment = false;
    else if (character === '/' && characterAt(input, offset + 1) === '/') inComment = true;
    else if (!inComment && character > ' ') break;
  }
  const isLike = [...'like'].every((letter, i) => characterAt(input, offset + i) === letter);
  if (isLike && !NAME_CHARACTER.test(characterAt(input, offset + 4))) input.acceptToken(ChoiceEnd, 1);
});
