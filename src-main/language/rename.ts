import { basename } from 'node:path';
import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import { parseIni } from '../../src-kernel/lang/ini/parseIni.ts';
import { parseMsg } from '../../src-kernel/lang/msg/parse.ts';
import type { NedType } from '../../src-kernel/lang/ned/nedType.ts';
import { parseNed } from '../../src-kernel/lang/ned/parse.ts';
import { SourceFile, type Span } from '../../src-kernel/lang/source.ts';
import type { NedProject } from '../check/nedProject.ts';
import type { Change, TextEdit } from '../contract/language.ts';
import { identityOf, type Meaning, type Occurrence } from './meaning.ts';
import { indentationAt, lineEnd, lineStart } from './text.ts';

export interface Use {
  readonly source: SourceFile;
  readonly occurrence: Occurrence;
}

/** The meanings with all that must share their name. */
export function familyOf(meanings: readonly Meaning[]): Map<string, Meaning> {
  const family = new Map(meanings.map((meaning) => [identityOf(meaning), meaning]));
  for (const member of family.values())
    for (const relative of member.relatives?.() ?? [])
      if (!family.has(identityOf(relative))) family.set(identityOf(relative), relative);
  return family;
}

export function requireFreeName(family: ReadonlyMap<string, Meaning>, name: string): void {
  for (const meaning of family.values()) {
    const isLegal =
      meaning.kind === 'section' ? /^[\p{L}_][\p{L}\p{N}_@-]*$/u.test(name) : /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name);
    if (!isLegal)
      throw refusal(`"${name}" is not a name. It must start with a letter and hold letters, digits and "_".`);
    if (
      meaning.declaration!.source.path.endsWith('.ned') &&
      parseNed(new SourceFile('', `simple ${name} {}`)).diagnostics.length > 0
    )
      throw refusal(`"${name}" is a keyword of NED.`);
    if (
      meaning.declaration!.source.path.endsWith('.msg') &&
      parseMsg(new SourceFile('', `class ${name} {}`)).diagnostics.length > 0
    )
      throw refusal(`"${name}" is a keyword of message definitions.`);
    if (name !== meaning.name && meaning.clashesWith?.(name))
      throw refusal(`The name "${name}" is already taken there.`);
  }
}

/** A key that also reaches other things of the old name stays, and gets a copy with the new one. */
export function renaming(
  family: ReadonlyMap<string, Meaning>,
  uses: readonly Use[],
  name: string,
  project?: NedProject,
): Change {
  const [{ name: oldName, type, kind }] = family.values();
  const edits = new Map<SourceFile, TextEdit[]>();
  const notes: string[] = [];
  const add = (source: SourceFile, edit: TextEdit): void =>
    void edits.set(source, [...(edits.get(source) ?? []), edit]);
  const copied = new Set<Span>();
  const missed: string[] = [];
  for (const { source, occurrence } of uses) {
    const { from, to, text, line, matches } = occurrence;
    const where = lineName(source, from);
    const meanings = occurrence.narrowed?.() ?? occurrence.meanings();
    if (!meanings.some((meaning) => family.has(identityOf(meaning)))) continue;
    if (matches) {
      if (!matches(name)) missed.push(`${text} at ${where}`);
    } else if (!line || meanings.every((meaning) => family.has(identityOf(meaning))))
      add(source, { from, to, insert: name });
    else if (source.text.slice(to, line.to).includes('${') || copied.has(line))
      notes.push(`The line at ${where} also sets something else, so it needs a look.`);
    else {
      copied.add(line);
      const isAlone =
        source.text.slice(lineStart(source.text, line.from), line.from).trim() === '' && source.path.endsWith('.ini');
      const end = isAlone ? lineEnd(source.text, line.to) : line.to;
      const copy = source.text.slice(line.from, from) + name + source.text.slice(to, end);
      add(source, { from: line.from, to: line.from, insert: `${copy}\n${indentationAt(source.text, line.from)}` });
    }
  }
  if (missed.length > 0) notes.push(`These patterns do not match the new name: ${listed(missed)}.`);
  const paths = kind === 'submodule' ? [...edits.keys()].flatMap((source) => stringsNaming(oldName, source)) : [];
  if (paths.length > 0) notes.push(`"${oldName}" stays in strings, which may be module paths: ${listed(paths)}.`);
  const isType = kind === 'module' || kind === 'channel';
  if (isType && type && project && losesItsClass(type, project)) add(type.file.source, classProperty(type));
  if (type && project?.codeMentions(oldName))
    notes.push(`Model code has "${oldName}" in a string, which stays as it is.`);
  if ([...edits.keys()].some(({ path }) => path.endsWith('.msg')))
    notes.push('Code that uses the old name stays as it is.');
  const files = Array.from(edits, ([{ path, text }, list]) => ({
    path,
    base: text,
    edits: list.sort((a, b) => a.from - b.from),
  }));
  return { title: `Rename ${oldName} to ${name}`, files, notes };
}

const MAX_LISTED = 5;

function listed(items: readonly string[]): string {
  const rest = items.length > MAX_LISTED ? ` and ${items.length - MAX_LISTED} more` : '';
  return items.slice(0, MAX_LISTED).join(', ') + rest;
}

function lineName(source: SourceFile, offset: number): string {
  return `${basename(source.path)}:${source.positionAt(offset).line}`;
}

/** The lines of an ini file that give a parameter a string with that word. */
function stringsNaming(name: string, source: SourceFile): string[] {
  if (!source.path.endsWith('.ini')) return [];
  const hasWord = (text: string): boolean => text.split(/[^\p{L}\p{N}_]/u).includes(name);
  return parseIni(source)
    .statements.flatMap((statement) => (statement.kind === 'entry' ? statement.entry : []))
    .filter(({ key, value }) => key.includes('.') && value.match(/"[^"]*"/g)?.some(hasWord))
    .map(({ location }) => lineName(source, location.from));
}

function losesItsClass({ decl, className, properties }: NedType, project: NedProject): boolean {
  return decl.extends.length === 0 && !properties.get('class') && project.code.classFiles.has(className ?? '');
}

/** Before the first item among the parameters, or else right inside the braces. */
function classProperty({ decl, name, file }: NedType): TextEdit {
  const { text } = file.source;
  const first = Math.min(...[...decl.params, ...decl.properties].map(({ from }) => from));
  const opening =
    decl.sections.parameters && /^parameters\s*:/.exec(text.slice(decl.sections.parameters.from, decl.to));
  const from = opening ? decl.sections.parameters!.from + opening[0].length : decl.braces!.from + 1;
  const next = first < Infinity ? first : from + text.slice(from).search(/\S/);
  const gap = text.slice(from, next).includes('\n') ? `\n${indentationAt(text, next) || '    '}` : ' ';
  return { from, to: from, insert: `${gap}@class(${name});` };
}
