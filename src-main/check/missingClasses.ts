import { dirname } from 'node:path';
import { type Diagnostic, warningAt } from '../../src-kernel/lang/diagnostic.ts';
import type { NedFile } from '../../src-kernel/lang/ned/ast.ts';
import type { NedType } from '../../src-kernel/lang/ned/nedType.ts';
import { typesOf } from '../../src-kernel/lang/ned/validate/file.ts';
import { listFolder } from '../../src-kernel/project/folders.ts';
import type { NedProject } from './nedProject.ts';

/** Whether the type is a simple module that names a class of its own, which no code on the NED path defines. */
export function lacksClass(type: NedType, project: NedProject): boolean {
  const { kind, decl, className = '' } = type;
  const namesClass = decl.extends.length === 0 || decl.properties.some(({ name }) => name.text === 'class');
  return (
    kind === 'simple' &&
    namesClass &&
    /^[\p{L}_][\p{L}\p{N}_]*$/u.test(className) &&
    !project.code.classFiles.has(className)
  );
}

/** Only for types that are in use and lie beside TypeScript, since C++ classes may be in any library. */
export function missingClasses(file: NedFile, project: NedProject): Diagnostic[] {
  if (file.diagnostics.length > 0 || !file.types.some(({ keyword }) => keyword === 'simple')) return [];
  const names = listFolder(dirname(file.source.path)).map(({ name }) => name);
  const isScripted = names.some((name) => /(?<!\.d|\.test|_m)\.m?ts$/.test(name));
  if (!isScripted || names.some((name) => /\.(?:cc|cpp|h)$/.test(name))) return [];
  const types = project.typesWith(file);
  const lacking = typesOf(types, file).filter((type) => lacksClass(type, project));
  const isUsed = (type: NedType): boolean =>
    types.all.some(({ submodules }) => submodules.some((submodule) => submodule.type === type));
  return lacking
    .filter(isUsed)
    .map((type) => warningAt(type.locate(), `No class ${type.className} gives this module its behaviour.`));
}
