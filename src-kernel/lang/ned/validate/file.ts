import { type Diagnostic, errorAt, warningAt } from '../../diagnostic.ts';
import { nearest } from '../../nearest.ts';
import type { NedFile } from '../ast.ts';
import type { NedType } from '../nedType.ts';
import type { NedTypes } from '../nedTypes.ts';

/** Faults that make it unsure which type a name means. They stop a run, even one that does not use the file. */
export function checkFile(types: NedTypes, file: NedFile): readonly Diagnostic[] {
  if (file.diagnostics.length > 0) return file.diagnostics;
  return [...checkPackage(types, file), ...typesOf(types, file).flatMap(checkUnique)];
}

/** Inner types included. */
export function typesOf(types: NedTypes, file: NedFile): NedType[] {
  const withInner = (type: NedType): NedType[] => [type, ...type.innerTypes.flatMap(withInner)];
  return types.typesIn(file.source.path).flatMap(withInner);
}

function checkPackage(types: NedTypes, { source, package: statement }: NedFile): Diagnostic[] {
  const expected = types.unit(source.path)?.expectedPackage;
  if (expected === undefined || expected === (statement?.name.text ?? '')) return [];
  if (!statement) return [errorAt({ source, from: 0, to: 0 }, `This file's folder needs "package ${expected};" here.`)];
  const { text, from, to } = statement.name;
  const message = expected
    ? `The package is "${text}", but the folder stands for "${expected}".`
    : `The package is "${text}", but the folder is a root of the NED path. Give it a package.ned that declares ` +
      'its package, or put the folder that the packages start in on the NED path.';
  return [errorAt({ source, from, to }, message, expected || undefined)];
}

function checkUnique(type: NedType): Diagnostic[] {
  const first = type.types.get(type.qualifiedName)!;
  if (first === type || (type.enclosing && first.enclosing !== type.enclosing)) return [];
  const { source, from } = first.locate();
  const where = `${source === type.file.source ? 'line ' : `${source.path}:`}${source.positionAt(from).line}`;
  // OMNeT++ 4.6 silently takes one of them, and INET 2.6 counts on that. It is safe only if they say the same.
  const isCopy = type.types.dialect === 4 && source !== type.file.source && wordingOf(first) === wordingOf(type);
  return [(isCopy ? warningAt : errorAt)(type.locate(), `${type.qualifiedName} is already defined, at ${where}.`)];
}

const wordingOf = ({ file, decl }: NedType): string => file.source.text.slice(decl.from, decl.to).replace(/\s+/g, ' ');

/** Only warnings, since an import that finds nothing does no harm until the name is used. */
export function checkImports(types: NedTypes, { source, imports }: NedFile): Diagnostic[] {
  return imports.flatMap(({ name: { text, from, to } }) => {
    if (text.includes('*') || types.get(text)) return [];
    const moved = types.named(text.slice(text.lastIndexOf('.') + 1))[0]?.qualifiedName;
    const guess =
      moved ??
      nearest(
        text,
        types.all.map((type) => type.qualifiedName),
      );
    return [warningAt({ source, from, to }, `There is no type "${text}" to import.`, guess)];
  });
}
