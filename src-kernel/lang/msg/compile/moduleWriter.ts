import { type Diagnostic, errorAt } from '../../diagnostic.ts';
import { folderOf } from '../../ini/paths.ts';
import type { Span } from '../../source.ts';
import { importPath } from '../msgProject.ts';
import type { MsgType } from '../msgType.ts';
import type { MsgUnit } from '../msgUnit.ts';
import { Untranslatable } from './cppExpression.ts';

/** A type is only mentioned in annotations, and then needs no import at run time. */
export type Use = 'type' | 'value';

/** Legal in C++ as the name of a type or a constant, but not for us: TypeScript's words, and names that we use. */
const TAKEN_NAMES = new Set(
  `arguments await debugger eval export extends finally function implements import in instanceof interface let null
  package super typeof undefined var with yield any boolean never number object symbol unknown k kind name size value
  Boolean Infinity Math NaN`.split(/\s+/),
);

export function localName(name: string): string {
  return TAKEN_NAMES.has(name) ? `$${name}` : name;
}

/** Of two types with one name in a file, the second is known by its namespace too. */
export function exportedName(type: MsgType): string {
  const first = type.unit.types.find((other) => other.isDefinition && other.name === type.name);
  const name = first === type ? type.name : type.qualifiedName.replaceAll('::', '_');
  return type.isCustomized && !type.isEnum ? `${name}_Base` : name;
}

/** Collects the lines and the imports of one generated file. */
export class ModuleWriter {
  readonly diagnostics: Diagnostic[] = [];
  private readonly lines: { text: string; origin: number }[] = [];
  private readonly imports = new Map<string, { alias: string; use: Use }>();
  private readonly exporters = new Map<string, string | undefined>();

  constructor(readonly unit: MsgUnit) {}

  /** Errors in these lines are shown at `origin`. */
  write(origin: Span, ...lines: string[]): void {
    for (const text of lines) this.lines.push({ text, origin: origin.from });
  }

  /** `declare` is given the name to use. */
  writeExport(origin: Span, name: string, declare: (local: string) => string): void {
    const local = localName(name);
    if (local === name) this.write(origin, `export ${declare(name)}`);
    else this.write(origin, `export { ${local} as ${name} };`, declare(local));
  }

  report({ from, to }: Span, message: string): void {
    if (this.diagnostics.some(({ place }) => place!.from === from)) return;
    this.diagnostics.push(errorAt({ source: this.unit.file.source, from, to }, message));
  }

  /** Does the work, and reports at `span` if it meets C++ that cannot be translated. */
  attempt<Result>(span: Span, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      this.report(span, error.message);
      return undefined;
    }
  }

  /** How this file names what is generated for a type. */
  generated(type: MsgType, use: Use): string {
    const name = exportedName(type);
    return type.unit === this.unit ? localName(name) : `${this.import(`${type.unit.path}.ts`, use)}.${name}`;
  }

  /**
   * How this file names what the user's TypeScript exports as `name`, in place of C++. That is looked for in `X.ts`
   * for each `#include "X.h"` in sight, in the namesake of each .msg file in sight, and in a file of its own name.
   */
  supplied(name: string, use: Use): string | undefined {
    if (!this.exporters.has(name)) this.exporters.set(name, this.findExporter(name));
    const path = this.exporters.get(name);
    return path && `${this.import(path, use)}.${name}`;
  }

  /** `origins` holds the offset in the .msg file that each line comes from. */
  finish(header: readonly string[]): { code: string; origins: number[] } {
    const folder = folderOf(this.unit.path);
    const imports = [...this.imports].map(
      ([path, { alias, use }]) =>
        `import ${use === 'type' ? 'type ' : ''}* as ${alias} from ${JSON.stringify(importPath(folder, path))};`,
    );
    const lines = [...[...header, ...imports].map((text) => ({ text, origin: 0 })), ...this.lines];
    return { code: lines.map(({ text }) => `${text}\n`).join(''), origins: lines.map(({ origin }) => origin) };
  }

  private import(path: string, use: Use): string {
    const known = this.imports.get(path) ?? { alias: `$${this.imports.size + 1}`, use };
    if (use === 'value') known.use = use;
    this.imports.set(path, known);
    return known.alias;
  }

  private findExporter(name: string): string | undefined {
    const { project, visible } = this.unit;
    const candidates = visible.flatMap(({ path, cpp }) => [
      ...cpp.includes
        .filter((header) => !header.endsWith('_m.h'))
        .map((header) => project.find(header.replace(/(?:\.\w+)?$/, '.ts'), path)),
      project.find(path.replace(/^.*[\\/]|msg$/g, '') + 'ts', path),
    ]);
    const kinds = String.raw`(?:(?:abstract|const)\s+)?(?:class|const|let|var|enum|function|type|interface)`;
    const exports = new RegExp(String.raw`^\s*export\s+(?:${kinds}\s+${name}\b|\{[^}]*\b${name}\s*[,}])`, 'm');
    const exporter = (path: string | undefined): boolean =>
      path !== undefined && exports.test(project.sources.readCode(path));
    return candidates.find(exporter) ?? [project.find(`${name}.ts`, this.unit.path)].find(exporter);
  }
}
