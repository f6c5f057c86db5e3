// The NED package that comes with Simwright. Only projects that name it get it, so the others neither wait for it
// nor see its names.
import { join } from 'node:path';
import type { NedFile } from '../lang/ned/ast.ts';
import { NedTypes, type NedUnit } from '../lang/ned/nedTypes.ts';
import { installationRoot } from './installation.ts';

const PACKAGE = 'simwright.queueing';

export const libraryFolder = join(installationRoot, 'resources/library/queueing');
export const libraryNed = join(libraryFolder, 'Queueing.ned');
export const libraryCode = join(libraryFolder, 'blocks.ts');

export function namesLibrary({ source }: NedFile): boolean {
  return /\bsimwright\s*\.\s*(?:queueing\b|\*)/.test(source.text);
}

/** Nothing for a project that has the package already, perhaps as a copy of its own. */
function libraryUnits(files: readonly NedFile[], read: (path: string) => NedFile | undefined): NedUnit[] {
  const file = files.some((each) => each.package?.name.text === PACKAGE) ? undefined : read(libraryNed);
  return file ? [{ file, expectedPackage: PACKAGE }] : [];
}

/** For an editor, which offers the library's types before any file names them. */
export function withLibrary(types: NedTypes, read: (path: string) => NedFile): NedTypes {
  const added = libraryUnits(
    types.units.map(({ file }) => file),
    read,
  );
  return added.length > 0 ? new NedTypes([...types.units, ...added], types.dialect) : types;
}

/** What a project with these files needs of the library. */
export function neededUnits(files: readonly NedFile[], read: (path: string) => NedFile | undefined): NedUnit[] {
  return files.some(namesLibrary) ? libraryUnits(files, read) : [];
}
