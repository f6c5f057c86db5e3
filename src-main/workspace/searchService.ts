import { statSync } from 'node:fs';
import { basename, matchesGlob, relative, sep } from 'node:path';
import { setImmediate as yieldToMessages } from 'node:timers/promises';
import { createContext, Script } from 'node:vm';
import { InputError, refusal } from '../../src-kernel/lang/diagnostic.ts';
import { SourceFile } from '../../src-kernel/lang/source.ts';
import { readText } from '../../src-kernel/project/readSource.ts';
import { isResultOrLog } from '../contract/results/vocabulary.ts';
import type { searchContract, SearchMatch, SearchQuery } from '../contract/search.ts';
import { findFiles } from './listing.ts';
import type { Service } from './service.ts';

const maxMatches = 5000;
const maxFileBytes = 4 * 2 ** 20;
const regexPatienceMs = 2000;
/** Little enough for the match to be in view in a narrow side bar. */
const excerptBefore = 14;
const excerptLength = 160;

function patternOf({ text, isRegex, wholeWord, matchCase }: SearchQuery): RegExp {
  const source = isRegex ? text : text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  try {
    const plain = new RegExp(source, matchCase ? 'gm' : 'gim');
    return wholeWord ? new RegExp(`(?<!\\w)(?:${source})(?!\\w)`, plain.flags) : plain;
  } catch (error) {
    throw refusal(`This is not a regular expression: ${(error as Error).message.split(': ').at(-1)}.`);
  }
}

function fileFilter(include: string): (path: string) => boolean {
  const parts = include.split(',').flatMap((part) => part.trim() || []);
  // Results are searched only when the filter asks for them, since a study writes thousands.
  if (parts.length === 0) return (path) => !isResultOrLog(path);
  const fits = (path: string, part: string): boolean =>
    /[*?]/.test(part) ? matchesGlob(part.includes('/') ? path : basename(path), part) : path.includes(part);
  return (path) => parts.some((part) => fits(path, part));
}

function matchesIn(text: string, pattern: RegExp, limit: number): SearchMatch[] {
  const source = new SourceFile('', text);
  const matches: SearchMatch[] = [];
  for (const { index, 0: found } of text.matchAll(pattern)) {
    if (found === '') continue;
    const { line, column } = source.positionAt(index);
    const isCut = column - 1 > excerptBefore;
    const before = text.slice(index - Math.min(column - 1, excerptBefore), index).trimStart();
    const [rest] = text.slice(index, index + excerptLength).split('\n', 1);
    const excerpt = [isCut ? `…${before}` : before, rest.slice(0, found.length), rest.slice(found.length)] as const;
    if (matches.push({ line, column, length: found.length, excerpt }) >= limit) break;
  }
  return matches;
}

const timed = { script: new Script('work()'), context: createContext() };

/** A regular expression can backtrack for ever, and only a script's time limit can interrupt it. */
function withinPatience<T>(work: () => T): T {
  timed.context.work = work;
  try {
    return timed.script.runInContext(timed.context, { timeout: regexPatienceMs }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw refusal('This regular expression takes too long. Avoid a repetition inside a repetition.');
  }
}

/** Empty for a file that is not text, or cannot be read. */
function textOf(path: string): string {
  try {
    return readText(path).text;
  } catch (error) {
    if (error instanceof InputError) return '';
    throw error;
  }
}

export const searchService: Service<typeof searchContract> = ({ root }) => {
  let latest = 0;
  return {
    async inFiles(query, unsaved) {
      const turn = ++latest;
      const pattern = patternOf(query);
      const isWanted = fileFilter(query.include);
      const files = [];
      let room = maxMatches;
      let tooLargeCount = 0;
      for (const path of await findFiles(root)) {
        if (!isWanted(relative(root, path).replaceAll(sep, '/'))) continue;
        await yieldToMessages();
        if (turn !== latest || room === 0) return { files, isPartial: true, tooLargeCount };
        if (!unsaved.has(path) && (statSync(path, { throwIfNoEntry: false })?.size ?? 0) > maxFileBytes) {
          tooLargeCount++;
          continue;
        }
        const text = unsaved.get(path) ?? textOf(path);
        const search = (): SearchMatch[] => matchesIn(text, pattern, room);
        const matches = query.isRegex ? withinPatience(search) : search();
        if (matches.length > 0) files.push({ path, matches });
        room -= matches.length;
      }
      return { files, isPartial: room === 0, tooLargeCount };
    },
  };
};
