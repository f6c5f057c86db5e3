import { readSource } from '../../src-kernel/project/readSource.ts';
import { quietly } from './findings.ts';
import { findSources } from './findSources.ts';
import { stampOf } from './parseCache.ts';

/** What a model's C++ or TypeScript might do, as far as its text shows. */
export interface CodeHints {
  /** The words in its string literals. Code that adds an option or a NED function has to spell out the name. */
  readonly words: ReadonlySet<string>;
  /** The classes in files that create modules. */
  readonly creators: ReadonlySet<string>;
  /** The files that define or export a class of each name. */
  readonly classFiles: ReadonlyMap<string, readonly string[]>;
}

export const codeFile = /\.(?:cc|cpp|cxx|h|hpp|[cm]?[jt]s)$/;
const stringLiteral = /"[^"\n]{1,300}"|'[^'\n]{2,300}'|`[^`\n]{1,300}`/g;
const createsModules = /ModuleType\s*(?:::|\.)\s*(?:get|find)\b|\bcreateScheduleInit\b/;
const className = /(?<=\bclass |\bDefine_Module\()\w+/g;

const definedClass = /\bclass +(?:\w+_API +)?(\w+)\s*(?:[:{<]|extends\b|implements\b|final\b)/g;
const exportedName = /\b(?:export +const|as) +([A-Z]\w*)\s*[=,}]/g;

export class CodeScanner {
  private readonly byFile = new Map<string, { stamp: string | undefined; hints: CodeHints }>();

  below(folders: readonly string[]): CodeHints {
    const [words, creators] = [new Set<string>(), new Set<string>()];
    const classFiles = new Map<string, string[]>();
    for (const path of new Set(folders.flatMap((folder) => findSources(folder, codeFile)))) {
      const hints = this.inFile(path);
      for (const word of hints.words) words.add(word);
      for (const name of hints.creators) creators.add(name);
      for (const name of hints.classFiles.keys()) classFiles.set(name, [...(classFiles.get(name) ?? []), path]);
    }
    return { words, creators, classFiles };
  }

  private inFile(path: string): CodeHints {
    const stamp = stampOf(path);
    const known = this.byFile.get(path);
    if (known && stamp !== undefined && stamp === known.stamp) return known.hints;
    const text = quietly(() => readSource(path).text) ?? '';
    const classes = [...text.matchAll(definedClass), ...(path.endsWith('s') ? text.matchAll(exportedName) : [])];
    const hints = {
      classFiles: new Map(classes.map(([, name]) => [name, [path]])),
      words: new Set(
        text
          .match(stringLiteral)
          ?.join(' ')
          .match(/[A-Za-z_][\w%-]*/g),
      ),
      creators: new Set(createsModules.test(text) ? text.match(className) : []),
    };
    this.byFile.set(path, { stamp, hints });
    return hints;
  }
}
