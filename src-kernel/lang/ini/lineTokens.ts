import { ExternalTokenizer, type InputStream } from '@lezer/lr';
import { endOfFile, IncludeKeyword, indentedLine } from './ini.generated.terms.ts';

const NEWLINE = 10;
const LOOKAHEAD = 300;

/**
 * In 6.x an indented line goes on with the value above it, while 4.x allows any line to be indented. Both work if
 * only lines that cannot stand alone are continuations.
 */
const standsAlone =
  /^\s*(?:$|include\s|\[\s*(?:Config\s+)?[A-Za-z_][\w@-]*\s*\]\s*(?:#|$)|[^="#$(),<>!\s][^="#$,<>!]*=(?![=~]))/;

function restOfLine(input: InputStream, offset: number): string {
  let text = '';
  for (let code; text.length < LOOKAHEAD && (code = input.peek(offset++)) >= 0 && code !== NEWLINE;) {
    text += String.fromCharCode(code);
  }
  return text;
}

export const lineTokens = new ExternalTokenizer(
  (input, stack) => {
    if (input.next < 0) {
      if (stack.canShift(endOfFile)) input.acceptToken(endOfFile);
    } else if (input.next === NEWLINE) {
      const isIndented = input.peek(1) === 32 || input.peek(1) === 9;
      if (isIndented && stack.canShift(indentedLine) && !standsAlone.test(restOfLine(input, 1)))
        input.acceptToken(indentedLine, 1);
    } else if (input.next === 'i'.charCodeAt(0) && stack.canShift(IncludeKeyword)) {
      if (/^include(?:\s|$)/.test(restOfLine(input, 0))) input.acceptToken(IncludeKeyword, 'include'.length);
    }
  },
  { contextual: true },
);
