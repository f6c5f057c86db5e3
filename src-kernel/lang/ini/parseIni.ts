import type { SyntaxNode } from '@lezer/common';
import { type Diagnostic, errorAt, warningAt } from '../diagnostic.ts';
import { letterPattern } from '../letterPattern.ts';
import { overlongLine } from '../lineLimit.ts';
import type { Location, SourceFile, Span } from '../source.ts';
import type { ConfigEntry } from './configuration.ts';
import { parser } from './ini.generated.ts';
import { folderOf } from './paths.ts';

export type IniStatement =
  /** `name` is `General` or the name of a configuration. */
  | { readonly kind: 'section'; readonly name: string; readonly hasConfigPrefix: boolean; readonly location: Location }
  | { readonly kind: 'include'; readonly path: string; readonly location: Location }
  | { readonly kind: 'entry'; readonly entry: ConfigEntry };

/** One ini file by itself. Lines with errors are left out of `statements`, except for section headers. */
export interface IniFile {
  readonly source: SourceFile;
  readonly statements: readonly IniStatement[];
  readonly diagnostics: readonly Diagnostic[];
}

const lineContinuation = /\\[^\S\n]*(?:\n|$)/g;
const sectionName = letterPattern(String.raw`^[\p{L}_][\p{L}\p{N}_@-]*$`);
const sectionsOfVersion3 = ['Parameters', 'Cmdenv', 'Tkenv', 'OutVectors', 'Partitioning', 'DisplayStrings'];

const OF_VERSION_3 = 'is a section of OMNeT++ 3. Move its lines to [General] or to a [Config Name] section.';

export function isOfVersion3(name: string): boolean {
  return sectionsOfVersion3.includes(name) || /^Run \d+$/.test(name);
}

/** OMNeT++ 6 takes such a section for one more configuration. */
export function isAboutVersion3({ message }: Diagnostic): boolean {
  return message.endsWith(OF_VERSION_3);
}

export function parseIni(source: SourceFile): IniFile {
  const tooLong = overlongLine(source, { from: 0, to: source.text.length });
  if (tooLong) return { source, statements: [], diagnostics: [tooLong] };
  const reader = new StatementReader(source);
  reader.readChildren(parser.parse(source.text).topNode);
  return { source, statements: reader.statements, diagnostics: reader.diagnostics };
}

/** The place of a part of an entry's value, or of the whole value where it was not written just like that. */
export function locationInValue({ value, location }: ConfigEntry, { from, to }: Span): Location {
  const isVerbatim = location.source.text.startsWith(value.slice(0, to), location.from);
  return isVerbatim ? { source: location.source, from: location.from + from, to: location.from + to } : location;
}

class StatementReader {
  readonly statements: IniStatement[] = [];
  readonly diagnostics: Diagnostic[] = [];
  private readonly sectionNames = new Set<string>();
  private readonly baseDirectory: string;

  constructor(private readonly source: SourceFile) {
    this.baseDirectory = folderOf(source.path);
  }

  readChildren(parent: SyntaxNode): void {
    for (let node = parent.firstChild; node; node = node.nextSibling) {
      if (node.name === 'Section') this.readChildren(node);
      else if (node.name === 'SectionHeader') this.readHeader(node);
      else if (node.name === 'Include') this.readInclude(node);
      else if (node.name === 'Entry') this.readEntry(node);
    }
  }

  private readHeader(node: SyntaxNode): void {
    const [, prefix, name, close, rest] = /^\[\s*(Config\s+)?([^\]]*)(\]?)(.*)/s
      .exec(this.textOf(node))!
      .map((part) => part?.trim());
    if (close === '') this.fail(node, 'This section header lacks its "]".');
    else if (rest !== '') this.fail(node, 'Only a # comment may follow a section header.');
    else if (!prefix && isOfVersion3(name)) {
      this.fail(node, `[${name}] ${OF_VERSION_3}`);
    } else if (!sectionName(name).test(name)) {
      this.fail(
        node,
        'Expected [General] or [Config Name]. A name starts with a letter and holds letters, digits, "_", "-" and "@".',
      );
    } else if (this.sectionNames.has(name)) this.fail(node, `This file already has a section ${name}.`);
    else if (!prefix && name !== 'General' && name.toLowerCase() === 'general') {
      this.diagnostics.push(warningAt(this.at(node), `This starts a configuration named ${name}.`, '[General]'));
    }
    this.sectionNames.add(name);
    this.statements.push({ kind: 'section', name, hasConfigPrefix: prefix !== undefined, location: this.at(node) });
  }

  private readInclude(node: SyntaxNode): void {
    const path = node.getChild('Path');
    if (!path) return this.fail(node, 'Expected a file name after "include".');
    this.statements.push({
      kind: 'include',
      path: this.textOf(path).replace(/^"(.*)"$/, '$1'),
      location: this.at(path),
    });
  }

  private readEntry(node: SyntaxNode): void {
    const keyNode = node.getChild('Key');
    const equals = node.getChild('Equals');
    const key = keyNode ? this.textOf(keyNode) : '';
    if (key.startsWith(';') || key.startsWith('//')) {
      // With an equals sign OMNeT++ takes a "//" line for a key that matches nothing, and people rely on that.
      const report = equals && key.startsWith('//') ? warningAt : errorAt;
      const marker = { from: node.from, to: node.from + (key.startsWith(';') ? 1 : 2) };
      this.diagnostics.push(report(this.at(marker), 'Comments in ini files start with #.', '#'));
    } else if (!keyNode) this.fail(node, 'Expected a key before "=".');
    else if (!equals) this.fail(node, 'Expected "key = value", a [section] or "include file".');
    else {
      const value = this.readValue(node.getChild('Value'), equals.to);
      if (!value) return;
      this.statements.push({
        kind: 'entry',
        entry: { key, keyLocation: this.at(keyNode), ...value, baseDirectory: this.baseDirectory },
      });
    }
  }

  private readValue(node: SyntaxNode | null, emptyAt: number): { value: string; location: Location } | undefined {
    const { text } = this.source;
    let span: Span | undefined;
    let value = '';
    let copiedTo = node?.from ?? emptyAt;
    for (let piece = node?.firstChild; piece; piece = piece.nextSibling) {
      if (piece.name === 'Comment') {
        value += text.slice(copiedTo, piece.from);
        copiedTo = piece.to;
      } else if (piece.name !== 'LineContinuation') span = { from: span?.from ?? piece.from, to: piece.to };
      if (piece.name === 'String' && !/^"[^]*"$/.test(this.textOf(piece).replace(/\\./gs, ''))) {
        return void this.fail(piece, 'This string lacks its closing quote.');
      }
    }
    value = (value + text.slice(copiedTo, node?.to ?? emptyAt)).replace(lineContinuation, '').trim();
    return { value, location: this.at(span ?? { from: emptyAt, to: emptyAt }) };
  }

  private textOf({ from, to }: Span): string {
    return this.source.text.slice(from, to).replace(lineContinuation, '');
  }

  private at({ from, to }: Span): Location {
    return { source: this.source, from, to };
  }

  private fail(span: Span, message: string): void {
    this.diagnostics.push(errorAt(this.at(span), message));
  }
}
