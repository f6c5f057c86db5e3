import type { NameStep } from '../../expression/ast.ts';
import type { Name } from '../ast.ts';
import type { NedType } from '../nedType.ts';

/** What the names in an expression can mean, besides the members of the type that holds it. */
export interface NameScope {
  /** Inside the braces of a submodule or channel: its type, if that is known. */
  readonly body?: { readonly type: NedType | undefined };
  readonly loopVariables?: readonly string[];
  /** A default may always be replaced, and then its names are never looked up. */
  readonly isDefault?: boolean;
  /** The parameter that the expression is for. */
  readonly assigned?: string;
}

/** The name alone, without an index that follows it. */
export function nameOf({ name, from }: NameStep): Name {
  return { text: name, from, to: from + name.length };
}
