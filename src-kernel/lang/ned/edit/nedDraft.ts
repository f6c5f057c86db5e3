import { errorAt, InputError } from '../../diagnostic.ts';
import type { Span } from '../../source.ts';
import type { Body, NedFile, SectionName, SubmoduleDecl, TypeDecl } from '../ast.ts';
import type { NedType } from '../nedType.ts';
import { parseExpression } from '../parse.ts';
import type { Consequence, Part } from './commands.ts';
import { commentsIn, TextDraft } from './textDraft.ts';

export type Holder = Body & Span;

const sectionOrder: readonly SectionName[] = ['parameters', 'gates', 'types', 'submodules', 'connections'];

export function refuse(message: string): never {
  throw new InputError(errorAt(undefined, message));
}

export function isName(text: string): boolean {
  const { expression, diagnostics } = parseExpression(text);
  return /^[\p{L}_][\p{L}\d_]*$/u.test(text) && text !== 'parent' && expression.kind === 'name' && !diagnostics.length;
}

export function checkedName(text: string): string {
  if (isName(text)) return text;
  return refuse(
    `"${text}" cannot be a name. Use letters, digits and _, start with a letter, and avoid NED's keywords.`,
  );
}

/** What the user typed, if it is one expression and so cannot spill into the text around it. */
export function checkedExpression(typed: string): string {
  const text = typed.replace(/;\s*$/, '').trim();
  const [fault] = parseExpression(/^default\s*\(([^]*)\)$/.exec(text)?.[1] ?? text).diagnostics;
  if (fault) refuse(fault.message);
  return commentsIn(text).length > 0 ? refuse('A value cannot hold a comment.') : text;
}

function itemsOf(holder: Holder, section: SectionName): readonly Span[] {
  if (section === 'parameters') return [...holder.params, ...holder.properties].sort((a, b) => a.from - b.from);
  return (holder as TypeDecl)[section] ?? [];
}

/** Changes to a NED file, in that file's own manner. */
export class NedDraft extends TextDraft {
  readonly parts: Part[] = [];
  readonly notes: string[] = [];
  readonly consequences: Consequence[] = [];
  /** One level of indentation. */
  readonly unit: string;
  private readonly imported = new Map<string, NedType>();

  constructor(readonly file: NedFile) {
    super(file.source.text);
    this.unit = /^([ \t]+)(?!\/\/)\S/m.exec(this.text)?.[1] ?? '    ';
  }

  /** How `within` can name `type`, with an import if that is needed and free of conflict. */
  nameOf(type: NedType, within: NedType): string {
    const meant = this.imported.get(type.name) ?? within.resolve(type.name);
    if (meant === type) return type.name;
    if (meant || type.enclosing || type.packageName === 'ned') return type.qualifiedName;
    this.imported.set(type.name, type);
    const { imports, package: packageStatement } = this.file;
    const statement = `import ${type.qualifiedName};`;
    const previous = imports.findLast(({ name }) => name.text < type.qualifiedName);
    if (previous) this.appendLines(previous.to, [this.indentAt(previous.from) + statement]);
    else if (imports[0]) this.insert(imports[0].from, `${statement}\n${this.indentAt(imports[0].from)}`);
    else if (packageStatement)
      this.appendLines(packageStatement.to, this.imported.size === 1 ? ['', statement] : [statement]);
    else {
      // A comment that a blank line ends belongs to the file, and any other to the first type.
      const at = /^(?:[ \t]*\/\/.*\n)+[ \t]*\n/.exec(this.text)?.[0].length ?? 0;
      this.insert(at, `${statement}\n`);
      this.insertLast(at, '\n');
    }
    return type.name;
  }

  warn({ from }: Span, message: string): void {
    const { source } = this.file;
    this.consequences.push({ file: source.path, line: source.positionAt(from).line, message });
  }

  /** Whether the file writes submodules with their braces on one line. */
  get hasCompactBodies(): boolean {
    const last = this.file.types.flatMap((type) => type.submodules).findLast(({ braces }) => braces);
    return last !== undefined && !this.slice(last).includes('\n');
  }

  /** Adds lines at the end of a section, and the section and the braces too if they are missing. */
  addItems(holder: Holder, section: SectionName, lines: readonly string[], heading = `${section}:`): void {
    const { braces, sections } = holder;
    const isType = 'keyword' in holder;
    const outer = this.indentAt(holder.from);
    const present = sections[section];
    const isBare = section === 'parameters' && !isType && !sections.gates;
    const headed = (indent: string): string[] =>
      isBare
        ? lines.map((line) => indent + line)
        : [indent + heading, ...lines.map((line) => indent + this.unit + line)];
    if (!braces) return this.addBraces(holder, headed(outer + this.unit));

    const earlier = sectionOrder.slice(0, sectionOrder.indexOf(section) + 1).map((name) => sections[name]);
    const at = earlier.findLast((span) => span)?.to ?? braces.from + 1;
    if (present) {
      const last = itemsOf(holder, section).findLast(({ from }) => this.startsLine(from));
      const indent = last ? this.indentAt(last.from) : this.indentAt(present.from) + this.unit;
      return this.appendLines(
        at,
        lines.map((line) => indent + line),
      );
    }
    const model = Object.values(sections).findLast(({ from }) => this.startsLine(from));
    const block = headed(model ? this.indentAt(model.from) : outer + this.unit);
    if (!isType || !/^\{[ \t]*\}$/.test(this.slice(braces))) return this.appendLines(at, block);
    this.insert(braces.to - 1, `\n${block.join('\n')}`);
    this.insertLast(braces.to - 1, `\n${outer}`);
  }

  /** Removes items with their semicolons, and the braces of a submodule or typed channel if nothing is left in them. */
  removeItems(holder: Holder, items: readonly Span[]): void {
    const { braces, params, properties, gates } = holder;
    const isEmptied = items.length > 0 && items.length === params.length + properties.length + gates.length;
    const { type, condition } = holder as Partial<SubmoduleDecl>;
    if (braces && type && isEmptied && commentsIn(this.slice(holder)).length === 0)
      return this.replace({ from: (condition ?? type).to, to: holder.to }, 'condition' in holder ? ';' : '');
    for (const { from, to } of items) this.remove({ from, to: this.text[to - 1] === ';' ? to : this.after(';', to) });
  }

  /** On lines of their own after the one that holds `at`, unless more code follows there. */
  private appendLines(at: number, lines: readonly string[]): void {
    if (this.endsLine(at)) this.insert(this.lineEnd(at), `\n${lines.join('\n')}`);
    else this.insert(at, inline(lines));
  }

  private addBraces(holder: Holder, lines: readonly string[]): void {
    if (this.text[holder.to - 1] !== ';') return this.insert(holder.to, ` {${inline(lines)} }`);
    const semicolon = { from: holder.to - 1, to: holder.to };
    if (this.hasCompactBodies || !this.startsLine(holder.from) || !this.endsLine(holder.to))
      return this.replace(semicolon, ` {${inline(lines)} }`);
    this.replace(semicolon, ' {');
    this.insert(this.lineEnd(holder.to), `\n${lines.join('\n')}\n${this.indentAt(holder.from)}}`);
  }
}

function inline(lines: readonly string[]): string {
  return lines.map((line) => ` ${line.trim()}${commentsIn(line).length > 0 ? '\n' : ''}`).join('');
}
