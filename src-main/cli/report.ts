import { isAbsolute, relative } from 'node:path';
import { type Diagnostic, formatDiagnostic } from '../../src-kernel/lang/diagnostic.ts';

/** Relative to the working directory for files inside it, as terminals expect for links. */
export function showPath(path: string): string {
  const near = relative(process.cwd(), path);
  return isAbsolute(path) && near !== '' && !near.startsWith('..') ? near : path;
}

export function printDiagnostics(diagnostics: Iterable<Diagnostic>): void {
  for (const diagnostic of diagnostics) console.error(formatDiagnostic(diagnostic, showPath));
}
