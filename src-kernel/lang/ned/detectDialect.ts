import type { Dialect } from '../dialect.ts';
import type { NedFile } from './ast.ts';

/** Forms that OMNeT++ 4.6 lacks and that nearly every larger model for 5 or 6 has. */
const laterSyntax = /@mutable\b|\bobject\s+\w+\s*[=;@]|\b(?:exists|expr)\s*\(|[=!]=\s*typename\b|\btypename\s*[=!]=/;
const parentReference = /(?<![\w.])parent\.\w/;
const commentsAndStrings = /\/\/.*|"(?:[^"\\\n]|\\.)*"/g;

const known = new WeakMap<NedFile, boolean>();

export function detectDialect(files: readonly NedFile[]): Dialect {
  return files.some(usesLaterSyntax) ? 6 : 4;
}

function usesLaterSyntax(file: NedFile): boolean {
  if (!known.has(file)) {
    const code = file.source.text.replace(commentsAndStrings, '');
    // In 4.6, `parent` is free to be the name of a submodule.
    known.set(file, laterSyntax.test(code) || (parentReference.test(code) && !/\bparent\s*[:[]/.test(code)));
  }
  return known.get(file)!;
}
