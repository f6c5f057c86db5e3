import { type Diagnostic, isError } from '../diagnostic.ts';
import type { NedFile } from './ast.ts';
import type { NedType } from './nedType.ts';
import type { NedTypes } from './nedTypes.ts';
import { checkConnections } from './validate/connections.ts';
import { checkDeclaration } from './validate/declaration.ts';
import { checkFile, checkImports, typesOf } from './validate/file.ts';
import { checkOwnValues, checkSubmodule } from './validate/members.ts';
import { MAX_DIAGNOSTICS, Report } from './validate/report.ts';

/**
 * Everything that is wrong in one file and can be told without building a network, in the order of the text.
 * `file` must be one of those in `types`. While it has syntax errors, only they are given.
 * Past `MAX_DIAGNOSTICS` the rest is left out, warnings first.
 */
export function validateNed(types: NedTypes, file: NedFile): Diagnostic[] {
  if (file.diagnostics.length > 0) return [...file.diagnostics];
  let diagnostics = [...checkFile(types, file), ...checkImports(types, file)];
  for (const type of typesOf(types, file)) {
    if (diagnostics.filter(isError).length >= MAX_DIAGNOSTICS) break;
    diagnostics = diagnostics.concat(checkType(type));
  }
  const kept = [...diagnostics.filter(isError), ...diagnostics.filter((each) => !isError(each))].slice(
    0,
    MAX_DIAGNOSTICS,
  );
  return kept.sort((a, b) => a.place!.from! - b.place!.from!);
}

function checkType(type: NedType): Diagnostic[] {
  const report = new Report(type);
  if (!type.extendsItself) {
    checkOwnValues(report);
    for (const submodule of type.decl.submodules) checkSubmodule(report, submodule);
    checkConnections(report);
  }
  return [...checkDeclaration(type), ...report.diagnostics];
}
