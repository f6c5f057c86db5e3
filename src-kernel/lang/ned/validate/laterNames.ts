// Names as OMNeT++ 5 and 6 look them up.
import type { NameStep } from '../../expression/ast.ts';
import type { Reference, Target } from '../../expression/values.ts';
import type { NedType } from '../nedType.ts';
import { nameOf, type NameScope } from './nameScope.ts';
import { isFullyKnown, Report } from './report.ts';

/** `isGuarded` says that the expression asks `exists()`, so it may name things that are not there. */
export function lookUpLater(
  outer: Report,
  reference: Reference,
  scope: NameScope,
  isGuarded: boolean,
): Target | undefined {
  if (reference.kind === 'keyword' || reference.kind === 'exists') return undefined;
  const report = isGuarded ? new Report(outer.type) : outer;
  const { steps } = reference;
  const [first, last] = [steps[0], steps[steps.length - 1]];
  if (reference.kind === 'name') {
    if (last.name === 'index' || (steps.length === 1 && scope.loopVariables?.includes(last.name)))
      return { type: 'int' };
    if (last.name === 'typename') return { type: 'string' };
  } else if (last.name === 'this' || last.name === 'parent') return undefined;

  const own = (scope.body ?? report).type;
  // A type's own text cannot tell where its modules will stand.
  const parent = scope.body ? report.type : undefined;
  const isQualified = first.name === 'this' || first.name === 'parent';
  const isParents = parent !== undefined && !isQualified && hasMember(parent, first.name);
  const severity = scope.isDefault ? 'warning' : 'error';
  if (report.type.types.dialect === 5) {
    if (!parent && !isQualified && report.type.enclosing?.param(first.name)) return undefined;
  } else if (isParents && own && (first.name === scope.assigned || (isKnown(own) && !hasMember(own, first.name)))) {
    const message = `In OMNeT++ 6, "${first.name}" here means a member of ${own.name}, not of ${parent.name}.`;
    report[severity](nameOf(first), message, `parent.${first.name}`);
    return undefined;
  }

  let holder = first.name === 'parent' || (isParents && report.type.types.dialect === 5) ? parent : own;
  for (const step of steps.slice(isQualified ? 1 : 0, -1))
    holder = holder && submoduleType(report, holder, step, severity);
  if (!holder) return undefined;
  const param = reference.kind === 'name' ? holder.param(last.name) : undefined;
  if (param || !isKnown(holder)) return param;
  if (reference.kind === 'name') report.missingMember(holder, 'parameter', nameOf(last), severity);
  else if (!holder.gate(last.name) && !holder.submodule(last.name))
    report.warning(nameOf(last), `${holder.name} has no gate or submodule "${last.name}".`);
  return undefined;
}

/** The type that is chosen for an interface may have more members. */
function isKnown(type: NedType): boolean {
  return !type.isInterface && isFullyKnown(type);
}

function hasMember(type: NedType, name: string): boolean {
  return (type.param(name) ?? type.gate(name) ?? type.submodule(name)) !== undefined;
}

function submoduleType(
  report: Report,
  holder: NedType,
  step: NameStep,
  severity: 'error' | 'warning',
): NedType | undefined {
  const submodule = holder.submodule(step.name);
  if (!submodule && isKnown(holder) && step.name !== 'parent')
    report.missingMember(holder, 'submodule', nameOf(step), severity);
  return submodule?.type;
}
