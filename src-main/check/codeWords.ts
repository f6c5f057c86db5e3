import { readSource } from '../../src-kernel/project/readSource.ts';
import { quietly } from './findings.ts';
import { findSources } from './findSources.ts';
import { stampOf } from './parseCache.ts';

const codeFile = /\.(?:cc|cpp|cxx|h|hpp|[cm]?[jt]s)$/;
const stringLiteral = /"[^"\n]{1,300}"|'[^'\n]{2,300}'|`[^`\n]{1,300}`/g;

/**
 * The words in the string literals of a model's C++ or TypeScript. Code that adds an option or a NED function, or
 * creates modules of some type, has to spell out the name, so this tells what might exist without running anything.
 */
export class CodeWords {
  private readonly byFile = new Map<string, { stamp: string | undefined; words: readonly string[] }>();

  below(folders: readonly string[]): Set<string> {
    const words = new Set<string>();
    for (const path of new Set(folders.flatMap((folder) => findSources(folder, codeFile)))) {
      for (const word of this.inFile(path)) words.add(word);
    }
    return words;
  }

  private inFile(path: string): readonly string[] {
    const stamp = stampOf(path);
    const known = this.byFile.get(path);
    if (known && stamp !== undefined && stamp === known.stamp) return known.words;
    const literals = quietly(() => readSource(path).text.match(stringLiteral)) ?? [];
    const words = [...new Set(literals.join(' ').match(/[A-Za-z_][\w%-]*/g))];
    this.byFile.set(path, { stamp, words });
    return words;
  }
}
