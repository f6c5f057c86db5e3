import type { Diagnostic } from '../diagnostic.ts';
import type { Expression } from '../expression/ast.ts';
import { SourceFile, type Span } from '../source.ts';
import type { NameStatement, NedFile } from './ast.ts';
import { readName, readProperties, readTypes } from './readDeclarations.ts';
import { expressionIn } from './readExpression.ts';
import { Reading, readSyntax } from './syntaxTree.ts';

export interface ParsedExpression {
  /** Holds `error` nodes, or is incomplete, if there are diagnostics. */
  readonly expression: Expression;
  readonly diagnostics: readonly Diagnostic[];
}

/** Never throws: syntax errors are in the result, beside all that could be recovered. */
export function parseNed(source: SourceFile): NedFile {
  const reading = new Reading(source);
  const root = readSyntax(reading, 'NedFile', { from: 0, to: source.text.length });
  const statements = (statement: string, name: string): NameStatement[] =>
    root
      .all(statement)
      .map((node) => ({ name: readName(reading, node.child(name), node), from: node.from, to: node.to }));
  const [packageStatement, ...repeated] = statements('PackageStatement', 'QualifiedName');
  for (const statement of repeated) reading.report(statement, 'A file can have only one package declaration.');
  return {
    source,
    package: packageStatement,
    imports: statements('ImportStatement', 'ImportName'),
    properties: readProperties(reading, root),
    types: readTypes(reading, root.children),
    diagnostics: inOrder(reading.diagnostics),
  };
}

/** Parses `span` of a file, by default all of it, or a plain string. Offsets count from the start of either. */
export function parseExpression(input: SourceFile | string, span?: Span): ParsedExpression {
  const source = typeof input === 'string' ? new SourceFile('', input) : input;
  const reading = new Reading(source);
  const root = readSyntax(reading, 'LoneExpression', span ?? { from: 0, to: source.text.length });
  return { expression: expressionIn(reading, root), diagnostics: inOrder(reading.diagnostics) };
}

/** A string without its closing quote swallows the rest of its line, so what is reported at its end is no news. */
function inOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  const sorted = diagnostics.sort((a, b) => a.place!.from! - b.place!.from!);
  return sorted.filter(({ place }, i) => i === 0 || place!.from! > sorted[i - 1].place!.to!);
}
