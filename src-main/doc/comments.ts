// Finds the text to show: the comments of declarations and of whole files, with what they include.
import { dirname, resolve } from 'node:path';
import { InputError, warningAt } from '../../src-kernel/lang/diagnostic.ts';
import type { Location, SourceFile } from '../../src-kernel/lang/source.ts';
import { readSource } from '../../src-kernel/project/readSource.ts';
import type { Findings } from '../check/findings.ts';
import { type CommentLine, commentLines, publicLines } from '../language/docComment.ts';
import type { DocFile } from './catalog.ts';

const MAX_INCLUDE_DEPTH = 20;
/** A few small files that include each other many times would otherwise fill the memory. */
const MAX_INCLUDES = 1000;

export interface DocLine {
  readonly text: string;
  readonly source: SourceFile;
  /** Where `text` begins. */
  readonly from: number;
}

export interface WrittenPage {
  readonly directive: 'titlepage' | 'page' | 'externalpage';
  readonly name: string;
  readonly title: string;
  readonly location: Location;
  readonly lines: DocLine[];
}

const pageDirective = /^\s*@(titlepage|page|externalpage)\b\s*([^,]*),?(.*)/;

const locate = ({ source, from, text }: DocLine): Location => ({ source, from, to: from + text.length });

function placed(source: SourceFile, lines: readonly CommentLine[]): DocLine[] {
  return lines.map(({ text, from }) => ({ text, source, from: source.text.indexOf(text, from) }));
}

export class Comments {
  constructor(
    /** Throws for a path that the site must not take anything from. */
    private readonly confine: (path: string) => string,
    private readonly findings: Findings,
  ) {}

  of(declaration: Location): DocLine[] {
    const lines = this.withIncludes(placed(declaration.source, commentLines(declaration)));
    const firstPage = lines.findIndex(({ text }) => pageDirective.test(text));
    return firstPage < 0 ? lines : lines.slice(0, firstPage);
  }

  /** A page goes on over blank lines, up to the next page, the next code, or the comment of the next type. */
  pagesIn({ source, entries }: DocFile): WrittenPage[] {
    if (!/@(titlepage|page|externalpage|include)\b/.test(source.text)) return [];
    const typeComments = new Set(entries.map(({ type }) => commentLines(type.locate(type.decl))[0]?.from));
    const pages: WrittenPage[] = [];
    let open: WrittenPage | undefined;
    for (const { 0: whole, 1: comment, index: from } of source.text.matchAll(/^[ \t]*\/\/(.*)|^.*/gm)) {
      const isCode = comment === undefined && whole.trim() !== '';
      if (isCode || typeComments.has(from)) open = undefined;
      if (isCode) continue;
      for (const line of this.withIncludes(placed(source, publicLines([{ text: comment ?? '', from }])))) {
        const [, directive, name, title] = pageDirective.exec(line.text) ?? [];
        if (directive === undefined) open?.lines.push(line);
        else {
          const heading = { directive: directive as WrittenPage['directive'], name: name.trim(), title: title.trim() };
          pages.push((open = { ...heading, location: locate(line), lines: [] }));
        }
      }
    }
    return pages;
  }

  private withIncludes(lines: DocLine[], trail: readonly string[] = [], budget = { left: MAX_INCLUDES }): DocLine[] {
    return lines.flatMap((line) => {
      const name = /^\s*@include\s+(.+)/.exec(line.text)?.[1];
      if (name === undefined) return line;
      const [path, chain] = [resolve(dirname(line.source.path), name), [...trail, line.source.path]];
      const skip = (cause: string): [] => {
        this.findings.add([warningAt(locate(line), `"${name}" is not included. ${cause}`)]);
        return [];
      };
      if (chain.includes(path)) return skip('It would include itself.');
      if (chain.length > MAX_INCLUDE_DEPTH) return skip(`Includes nest at most ${MAX_INCLUDE_DEPTH} deep.`);
      if (budget.left-- <= 0) return skip(`A comment includes at most ${MAX_INCLUDES} files.`);
      try {
        return this.withIncludes(linesOf(readSource(this.confine(path))), chain, budget);
      } catch (error) {
        if (error instanceof InputError) return skip(error.diagnostics[0].message);
        if (error instanceof Error && 'syscall' in error) return skip(error.message);
        throw error;
      }
    });
  }
}

/** An included file may have its lines behind `//` or not. */
function linesOf(source: SourceFile): DocLine[] {
  return Array.from(source.text.trimEnd().matchAll(/^.*/gm), ({ 0: text, index: from }) =>
    placed(source, text.startsWith('//') ? publicLines([{ text: text.slice(2), from }]) : [{ text, from }]),
  ).flat();
}
