// The faults that a change to one file would bring into it and into others.
import type { Diagnostic } from '../../diagnostic.ts';
import type { NedFile } from '../ast.ts';
import type { NedType } from '../nedType.ts';
import type { NedTypes } from '../nedTypes.ts';
import { validateNed } from '../validate.ts';

/** Those of `after` that `before` lacks. Places shift, so faults are told apart by their words. */
export function newFaults(before: readonly Diagnostic[], after: readonly Diagnostic[]): Diagnostic[] {
  const known = before.map(({ message }) => message);
  return after.filter(({ message }) => !known.includes(message) || !known.splice(known.indexOf(message), 1));
}

/** The other files that name a type, or one that extends it. */
function dependentsOf(changed: NedType): NedFile[] {
  const { all, units } = changed.types;
  const names = all.filter((type) => type.lineage.includes(changed)).map(({ name }) => name);
  const anyName = new RegExp(`(?<!\\w)(?:${names.join('|')})(?!\\w)`);
  return units.map(({ file }) => file).filter((file) => file !== changed.file && anyName.test(file.source.text));
}

export function faultsInDependents(changed: NedType, after: NedTypes): Diagnostic[] {
  return dependentsOf(changed).flatMap((file) => {
    const faults = validateNed(after, file);
    return faults.length === 0 ? [] : newFaults(validateNed(changed.types, file), faults);
  });
}
