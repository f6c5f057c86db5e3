import { resolvePath } from './ini/paths.ts';
import type { MsgFile } from './msg/ast.ts';
import { compileMsg, GENERATED_MARK } from './msg/compile/compileMsg.ts';
import { MsgProject, sourcesInMemory } from './msg/msgProject.ts';
import type { NedFile } from './ned/ast.ts';
import { detectDialect } from './ned/detectDialect.ts';
import { NedTypes } from './ned/nedTypes.ts';
import { declareNedTypes } from './ned/typeDeclarations.ts';
import type { SourceFile } from './source.ts';

/** All paths are absolute. Files with faults are fine: they give what could be recovered. */
export interface ProjectFiles {
  readonly root: string;
  readonly ned: readonly NedFile[];
  readonly msg: readonly MsgFile[];
  /** The TypeScript files, which may supply the types and constants that .msg files take from C++. */
  readonly code?: readonly SourceFile[];
}

export const NED_DECLARATIONS = 'simwright-ned.d.ts';

/**
 * The files that type a project, by path. `<root>/simwright-ned.d.ts` must be among the compiler's root files, and it
 * finds each `X.msg.ts` by itself when code imports `./X.msg`.
 */
export function projectDeclarations({ root, ned, msg, code }: ProjectFiles): Map<string, string> {
  const types = new NedTypes(
    ned.map((file) => ({ file })),
    detectDialect(ned),
  );
  const project = new MsgProject(sourcesInMemory(msg, code));
  return new Map([
    [resolvePath(root, NED_DECLARATIONS), `${GENERATED_MARK}\n${declareNedTypes(types.all)}`],
    ...msg.map(({ source: { path } }): [string, string] => [`${path}.ts`, compileMsg(project.unit(path)).code]),
  ]);
}
