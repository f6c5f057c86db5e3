import type { ParamDecl } from '../lang/ned/ast.ts';
import type { NedParam, NedType, Written } from '../lang/ned/nedType.ts';
import { compilePattern, type Pattern } from '../lang/pattern/pattern.ts';
import type { NameScope } from './componentScope.ts';

export interface PatternAssignment extends Written<ParamDecl> {
  /** Matches paths that start inside the module for which it is written. */
  readonly pattern: Pattern;
  readonly names: NameScope;
}

export interface Candidate {
  readonly param: NedParam;
  readonly assignment: PatternAssignment;
}

/** The assignments such as `**.port = 80` that one module makes to what is inside it, in the order they are tried. */
export class PatternAssignments {
  readonly all: readonly PatternAssignment[];
  private readonly candidates = new Map<NedType, Candidate[]>();

  /** Those of the type come first, the derived type's before its base's; then those in the submodule's braces. */
  constructor(type: NedType, inBraces: readonly Written<ParamDecl>[]) {
    const inType = type.lineage.toReversed().flatMap((owner) => owner.decl.params.map((decl) => ({ decl, owner })));
    const compile = (written: readonly Written<ParamDecl>[], names: NameScope): PatternAssignment[] =>
      written
        .filter(({ decl }) => decl.isPattern)
        .map(({ decl, owner }) => ({ decl, owner, names, pattern: compilePattern(decl.name.text) }));
    this.all = [...compile(inType, 'own'), ...compile(inBraces, 'parent')];
  }

  /** The pairs that agree in the parameter's name. Most types have none, and then no path needs to be built. */
  candidatesFor(type: NedType): readonly Candidate[] {
    let found = this.candidates.get(type);
    if (!found) {
      found = this.all.flatMap((assignment) => {
        const { name } = assignment.pattern.splitAtLastDot();
        return type.params.filter((param) => name.matches(param.name)).map((param) => ({ param, assignment }));
      });
      this.candidates.set(type, found);
    }
    return found;
  }
}
