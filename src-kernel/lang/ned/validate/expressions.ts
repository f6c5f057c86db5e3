import type { Expression, NameStep } from '../../expression/ast.ts';
import { outlineOf } from '../../expression/analyze.ts';
import { checkExpression } from '../../expression/check.ts';
import type { Reference, Target } from '../../expression/values.ts';
import type { NedType } from '../nedType.ts';
import { lookUpLater } from './laterNames.ts';
import { nameOf, type NameScope } from './nameScope.ts';
import { isFullyKnown, type Report } from './report.ts';

export const INTEGER: Target = { type: 'int' };
export const BOOLEAN: Target = { type: 'bool' };
export const STRING: Target = { type: 'string' };

export function checkValue(
  report: Report,
  expression: Expression | undefined,
  target: Target | undefined,
  scope: NameScope = {},
): void {
  if (!expression) return;
  const { file, types } = report.type;
  const isGuarded = types.dialect > 4 && outlineOf(expression).references.some(({ kind }) => kind === 'exists');
  const typeOf = (reference: Reference): Target | undefined =>
    types.dialect === 4 ? lookUp(report, reference, scope) : lookUpLater(report, reference, scope, isGuarded);
  const found = checkExpression(expression, file.source, { dialect: types.dialect, target, typeOf });
  for (const diagnostic of found) report.diagnostics.push(diagnostic);
}

function lookUp(report: Report, reference: Reference, scope: NameScope): Target | undefined {
  if (reference.kind === 'keyword') {
    if (!scope.body) report.error(reference, '"index" can be used only inside the braces of a submodule.');
    return INTEGER;
  }
  const [first, second, ...deeper] = reference.steps;
  if (deeper.length > 0 || first.name === 'parent') {
    report.error(reference, 'In OMNeT++ 4.6 a name is x, this.x or submodule.x.');
    return undefined;
  }
  const { type } = report;
  const holder = !second ? type : first.name === 'this' ? (scope.body ?? { type }).type : submoduleType(report, first);
  const name = nameOf(second ?? first);
  if (reference.kind !== 'name') {
    const isKnown = !holder || holder.isInterface || holder.gate(name.text) || holder.submodule(name.text);
    if (!isKnown && isFullyKnown(holder))
      report.warning(name, `${holder.name} has no gate or submodule "${name.text}", so its size is 0.`);
    return INTEGER;
  }
  if (!second && scope.loopVariables?.includes(name.text)) return INTEGER;
  const param = (!second && !scope.body ? type.enclosing?.param(name.text) : undefined) ?? holder?.param(name.text);
  // The type that is chosen for an interface may have more parameters.
  if (!param && holder && !holder.isInterface)
    report.missingMember(holder, 'parameter', name, scope.isDefault ? 'warning' : 'error');
  return param;
}

function submoduleType(report: Report, step: NameStep): NedType | undefined {
  const submodule = report.type.submodule(step.name);
  if (!submodule) report.missingMember(report.type, 'submodule', nameOf(step));
  return submodule?.type;
}
