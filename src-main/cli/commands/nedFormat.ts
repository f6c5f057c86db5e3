import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Diagnostic, errorAt, InputError } from '../../../src-kernel/lang/diagnostic.ts';
import { formatNed } from '../../../src-kernel/lang/ned/format/format.ts';
import { SourceFile } from '../../../src-kernel/lang/source.ts';
import { findNedFiles } from '../../../src-kernel/project/loadNed.ts';
import { readText, writeText } from '../../../src-kernel/project/readSource.ts';
import { endingLike } from '../../language/text.ts';
import { createProgram, runProgram } from '../options.ts';
import { showPath } from '../report.ts';

interface Options {
  readonly check?: boolean;
  readonly stdout?: boolean;
  readonly tabs?: boolean;
}

export function main(args: string[]): Promise<number> {
  const program = createProgram('ned format')
    .description('Tidies the white space of NED files in place. A file with a syntax error is left as it is.')
    .argument('<paths...>', 'NED files, or folders of them')
    .option('--check', 'change nothing, and fail if a file would change')
    .option('--stdout', 'print the result instead of saving it')
    .option('--tabs', 'indent with tabs instead of four spaces')
    .action(formatAll);
  return runProgram(program, args);
}

function formatAll(paths: string[], options: Options): void {
  const diagnostics: Diagnostic[] = [];
  const seen = new Set<string>();
  const files = paths
    .map((path) => resolve(path))
    .flatMap((path) =>
      statSync(path, { throwIfNoEntry: false })?.isDirectory() ? findNedFiles(path, seen, diagnostics) : [path],
    );
  for (const file of files) {
    try {
      formatFile(file, options);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      diagnostics.push(...error.diagnostics);
    }
  }
  if (diagnostics.length > 0) throw new InputError(...diagnostics);
}

function formatFile(path: string, { check, stdout, tabs }: Options): void {
  const { text, format } = readText(path);
  const source = new SourceFile(path, text);
  const formatted = endingLike(text, formatNed(source, tabs ? '\t' : undefined));
  if (stdout) process.stdout.write(formatted);
  if (formatted === text) return;
  if (check) {
    let from = 0;
    while (text[from] === formatted[from]) from++;
    throw new InputError(errorAt({ source, from, to: from }, 'The file is not formatted.'));
  }
  if (stdout) return;
  writeText(path, formatted, format);
  console.log(showPath(path));
}
