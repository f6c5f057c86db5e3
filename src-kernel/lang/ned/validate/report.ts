import { type Diagnostic, errorAt, isError, type Severity, warningAt } from '../../diagnostic.ts';
import { nearest } from '../../nearest.ts';
import type { Span } from '../../source.ts';
import type { Name } from '../ast.ts';
import type { NedType, TypeKind } from '../nedType.ts';

export const KIND_NAMES: Record<TypeKind, string> = {
  simple: 'simple module',
  compound: 'compound module',
  channel: 'channel',
  moduleinterface: 'module interface',
  channelinterface: 'channel interface',
};

/** Each suggestion searches all names, so a generated file with one fault repeated must not get one for each. */
export const MAX_DIAGNOSTICS = 100;

/** Collects what is wrong in the text of one type. */
export class Report {
  readonly diagnostics: Diagnostic[] = [];

  constructor(readonly type: NedType) {}

  get isFull(): boolean {
    return this.diagnostics.length >= MAX_DIAGNOSTICS && this.diagnostics.some(isError);
  }

  error(span: Span, message: string, suggestion?: string): void {
    this.diagnostics.push(errorAt(this.type.locate(span), message, suggestion));
  }

  warning(span: Span, message: string, suggestion?: string): void {
    this.diagnostics.push(warningAt(this.type.locate(span), message, suggestion));
  }

  /** Gives `found` back if it is of one of the kinds, and otherwise says what is wrong with `name`. */
  expectType(name: Name, found: NedType | undefined, kinds: readonly TypeKind[]): NedType | undefined {
    if (found && kinds.includes(found.kind)) return found;
    if (!this.isFull) this.diagnostics.push(wrongType(this.type, name, found, kinds));
    return undefined;
  }

  /** Silent if `holder` extends something unknown, which might have the member. */
  missingMember(
    holder: NedType,
    what: 'parameter' | 'gate' | 'submodule',
    name: Name,
    severity: Severity = 'error',
  ): void {
    if (this.isFull || !isFullyKnown(holder)) return;
    const members = what === 'parameter' ? holder.params : what === 'gate' ? holder.gates : holder.submodules;
    const names = members.map((member) => member.name);
    this[severity](name, `${holder.name} has no ${what} "${name.text}".`, nearest(name.text, names));
  }
}

export function isFullyKnown(type: NedType): boolean {
  return type.lineage.every((each) => each.bases.length === each.decl.extends.length);
}

/** For a name in the text of `owner` that means no type, or one of another kind. */
export function wrongType(
  owner: NedType,
  name: Name,
  found: NedType | undefined,
  kinds: readonly TypeKind[],
): Diagnostic {
  const wanted = kinds.length > 1 ? 'module type' : KIND_NAMES[kinds[0]];
  const location = owner.locate(name);
  if (found)
    return errorAt(location, `Expected a ${wanted}, but ${found.qualifiedName} is a ${KIND_NAMES[found.kind]}.`);
  const candidates = owner.types.all.filter((type) => kinds.includes(type.kind));
  const namesake = candidates.find((type) => type.name === name.text && !type.enclosing);
  if (namesake) return errorAt(location, `The ${wanted} "${name.text}" is not imported.`, namesake.qualifiedName);
  const names = candidates.map((type) => (name.text.includes('.') ? type.qualifiedName : type.name));
  return errorAt(location, `There is no ${wanted} "${name.text}" on the NED path.`, nearest(name.text, names));
}
