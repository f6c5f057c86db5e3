// Tests are written with Perl's regular expressions. These are the common differences from JavaScript's.
import { runInNewContext } from 'node:vm';
import { entryError, type TestEntry, wrongValue } from './testFile.ts';

const MATCH_TIME_LIMIT_SECONDS = 10;

const END = String.raw`(?![^])`;
const LAST_LINE_END = String.raw`(?=\n?${END})`;
const escapes: Record<string, string> = {
  '\\A': '(?<![^])',
  '\\z': END,
  '\\Z': LAST_LINE_END,
  '\\h': '[ \\t]',
  '\\R': '\\n',
};
const namedClasses: Record<string, string> = {
  alnum: 'a-zA-Z0-9',
  alpha: 'a-zA-Z',
  blank: ' \\t',
  digit: '0-9',
  lower: 'a-z',
  space: '\\s',
  upper: 'A-Z',
  word: '\\w',
  xdigit: '0-9a-fA-F',
};
const token = /\\Q([^]*?)(?:\\E|$)|\\[^]|\[\^?\]?(?:\[:\w+:\]|\\[^]|[^\]\\])*\]|\$/g;

/** Throws `InputError`, at the entry. */
export function perlPattern(entry: TestEntry, written: string, givenFlags: string): RegExp {
  const [, ownFlags = '', source] = /^(?:\(\?([ims]+)\))?(.*)/s.exec(written)!;
  const flags = [...new Set(givenFlags + ownFlags)].join('');
  const translated = source.replace(token, (found, quoted?: string) => {
    if (quoted !== undefined) return quoted.replace(/[^\w\s]/g, '\\$&');
    if (found === '$') return flags.includes('m') ? found : LAST_LINE_END;
    if (!found.startsWith('[')) return escapes[found] ?? found;
    return found.replace(/^(\[\^?)\]/, '$1\\]').replace(/\[:(\w+):\]/g, (whole, name: string) => {
      if (!Object.hasOwn(namedClasses, name)) throw entryError(entry, `The class ${whole} is not supported.`);
      return namedClasses[name];
    });
  });
  try {
    return new RegExp(translated, flags);
  } catch (error) {
    throw entryError(
      entry,
      `This is not a regular expression that Simwright can use: ${(error as Error).message.split(': ').at(-1)}.`,
    );
  }
}

/** A pattern with nested repetition can take for ever, and only this can interrupt it. */
export function withinTime<Result>(entry: TestEntry, work: () => Result): Result {
  try {
    return runInNewContext('work()', { work }, { timeout: MATCH_TIME_LIMIT_SECONDS * 1000 }) as Result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw entryError(entry, `This pattern did not finish matching in ${MATCH_TIME_LIMIT_SECONDS} s.`);
  }
}

/** What a `%subst: /search/replacement/flags` does. Any character can take the place of the slashes. */
export function substitution(entry: TestEntry): (text: string) => string {
  const parts = [''];
  for (const [piece] of entry.value.slice(1).matchAll(/\\?[^]/g)) {
    if (piece === entry.value[0]) parts.push('');
    else parts[parts.length - 1] += piece;
  }
  const [search, replacement, flags] = parts;
  if (parts.length !== 3 || !/^[imsg]*$/.test(flags)) throw wrongValue(entry);
  const pattern = perlPattern(entry, search, `g${flags}`);
  const template = replacement.replace(
    /\$\{(\d)\}|\\(\d)|\\(.)/g,
    (_, braced?: string, digit?: string, escaped = '') =>
      (braced ?? digit)
        ? `$0${braced ?? digit}`
        : (({ n: '\n', t: '\t', $: '$$' } as Record<string, string>)[escaped] ?? escaped),
  );
  return (text) => withinTime(entry, () => text.replace(pattern, template));
}
