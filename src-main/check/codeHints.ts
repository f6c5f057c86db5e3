import { readSource } from '../../src-kernel/project/readSource.ts';
import { quietly } from './findings.ts';
import { findSources } from './findSources.ts';
import { stampOf } from './parseCache.ts';

/** What a model's C++ or TypeScript might do, as far as its text shows. */
export interface CodeHints {
  /** Whether a string literal has the word. Code that adds an option or a NED function has to spell out the name. */
  mentions(word: string): boolean;
  /** The classes in files that create modules. */
  readonly creators: ReadonlySet<string>;
  /** The files that define or export a class of each name. */
  readonly classFiles: ReadonlyMap<string, readonly string[]>;
}

interface FileHints {
  readonly words: readonly string[];
  readonly creators: readonly string[];
  readonly classes: readonly string[];
}

/** The indexes of a documentation site hold every name of the model, and are not its code. */
export const codeFile = /(?<!neddoc-contents|neddoc-search)\.(?:cc|cpp|cxx|h|hpp|[cm]?[jt]s)$/;
const stringLiteral = /"[^"\n]{1,300}"|'[^'\n]{2,300}'|`[^`\n]{1,300}`/g;
const createsModules = /ModuleType\s*(?:::|\.)\s*(?:get|find)\b|\bcreateScheduleInit\b/;
const className = /(?<=\bclass |\bDefine_Module\()\w+/g;

const definedClass = /\bclass +(?:\w+_API +)?(\w+)\s*(?:[:{<]|extends\b|implements\b|final\b)/g;
const exportedName = /\b(?:export +const|as) +([A-Z]\w*)\s*[=,}]/g;

/** NED functions tend to be defined in such files. */
const likelyFile = /function[^\\/]*$/i;

export class CodeScanner {
  private readonly byFile = new Map<string, { stamp: string | undefined; hints: FileHints }>();

  /** Reads only as many files as a question needs. */
  below(folders: readonly string[]): CodeHints {
    const paths = [...new Set(folders.flatMap((folder) => findSources(folder, codeFile)))];
    const unread = new Set([...paths.filter((path) => likelyFile.test(path)), ...paths]);
    const [words, creators] = [new Set<string>(), new Set<string>()];
    const classFiles = new Map<string, string[]>();
    const readUntil = (word?: string): boolean => {
      for (const path of unread) {
        if (word !== undefined && words.has(word)) break;
        unread.delete(path);
        const hints = this.inFile(path);
        for (const each of hints.words) words.add(each);
        for (const name of hints.creators) creators.add(name);
        for (const name of hints.classes) classFiles.set(name, [...(classFiles.get(name) ?? []), path]);
      }
      return word !== undefined && words.has(word);
    };
    return {
      mentions: readUntil,
      get creators() {
        readUntil();
        return creators;
      },
      get classFiles() {
        readUntil();
        return classFiles;
      },
    };
  }

  private inFile(path: string): FileHints {
    const stamp = stampOf(path);
    const known = this.byFile.get(path);
    if (known && stamp !== undefined && stamp === known.stamp) return known.hints;
    const text = quietly(() => readSource(path).text) ?? '';
    const classes = [...text.matchAll(definedClass), ...(path.endsWith('s') ? text.matchAll(exportedName) : [])];
    const strings = text.match(stringLiteral)?.join(' ');
    const hints = {
      classes: [...new Set(classes.map(([, name]) => name))],
      words: [...new Set(strings?.match(/[A-Za-z_][\w%-]*/g))],
      creators: (createsModules.test(text) && text.match(className)) || [],
    };
    this.byFile.set(path, { stamp, hints });
    return hints;
  }
}
