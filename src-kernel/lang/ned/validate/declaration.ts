import type { Diagnostic } from '../../diagnostic.ts';
import { printExpression } from '../../expression/print.ts';
import type { Name, ParamDecl } from '../ast.ts';
import { MAX_LINEAGE, type NedGate, type NedParam, type NedType, type Written } from '../nedType.ts';
import { isFullyKnown, KIND_NAMES, Report } from './report.ts';

/** Faults in what a type extends and declares. No module or channel of such a type can be made. */
export function checkDeclaration(type: NedType): Diagnostic[] {
  const report = new Report(type);
  if (type.lineage.length > MAX_LINEAGE) {
    report.error(type.decl.name, `${type.name} inherits from ${MAX_LINEAGE} types or more, which is past the limit.`);
    return report.diagnostics;
  }
  checkHeader(report);
  if (type.extendsItself) return report.diagnostics;
  checkParams(report);
  checkGates(report);
  for (const decl of type.decl.submodules) {
    const first = type.submodule(decl.name.text)!;
    if (first.decl !== decl) reportRepeat(report, 'Submodule', decl.name, first);
  }
  if (isFullyKnown(type)) for (const wanted of type.interfaces) checkConformance(report, wanted);
  return report.diagnostics;
}

function checkHeader(report: Report): void {
  const { type } = report;
  const { decl } = type;
  if (type.enclosing?.enclosing) report.error(decl.name, 'An inner type cannot have inner types of its own.');
  if (!type.isInterface && decl.extends.length > 1)
    report.error(decl.extends[1], `A ${KIND_NAMES[type.kind]} can extend only one type.`);
  for (const name of decl.extends) {
    const base = report.expectType(name, type.resolveInHeader(name.text), type.baseKinds);
    if (!base?.lineage.includes(type)) continue;
    const how = base === type ? 'itself' : `${base.name}, which leads back to ${type.name}`;
    report.error(name, `Inheritance cycle: ${type.name} extends ${how}.`);
  }
  for (const name of decl.like) {
    if (type.isInterface) report.error(name, 'An interface takes in another one with "extends", not "like".');
    else
      report.expectType(name, type.resolveInHeader(name.text), [
        type.isModule ? 'moduleinterface' : 'channelinterface',
      ]);
  }
}

function reportRepeat(report: Report, what: string, name: Name, first: Written<unknown>): void {
  const where = first.owner === report.type ? 'above' : `in ${first.owner.qualifiedName}`;
  report.error(name, `${what} "${name.text}" is already declared ${where}.`);
}

function checkParams(report: Report): void {
  const { type } = report;
  for (const decl of type.decl.params) {
    checkValueForm(report, decl);
    if (type.isInterface && decl.value) report.error(decl.value, 'An interface cannot give values to parameters.');
    if (decl.isPattern) continue;
    const param = type.param(decl.name.text);
    if (!param || (param.owner === type && param.decl.from > decl.from)) {
      if (param) report.error(decl.name, `Parameter "${param.name}" is used before it is declared.`);
      else report.missingMember(type, 'parameter', decl.name);
    } else if (decl.type && param.decl !== decl) {
      // Interfaces may repeat each other, since a type has each parameter once however many of them ask for it.
      if (!type.isInterface || param.owner === type) reportRepeat(report, 'Parameter', decl.name, param);
    } else checkNotFixed(report, decl, param);
  }
}

export function checkValueForm(report: Report, { value }: ParamDecl): void {
  if (value?.mode === 'ask') report.error(value, '"ask" works only in ini files.');
  else if (value && !value.expression) report.error(value, 'In NED, "default" needs a value: default(…).');
}

/** Only a default can be replaced. */
export function checkNotFixed(report: Report, decl: ParamDecl, param: NedParam): void {
  const fixed = param.assignments.find((assignment) => assignment.decl.value!.mode === 'value');
  if (!decl.value || !fixed || fixed.decl === decl) return;
  if (param.assignments.slice(0, param.assignments.indexOf(fixed)).some((earlier) => earlier.decl === decl)) return;
  const advice = 'Only a value written as default(…) can be replaced.';
  report.error(decl.name, `Parameter "${param.name}" has a fixed value in ${fixed.owner.name}. ${advice}`);
}

function checkGates(report: Report): void {
  const { type } = report;
  for (const decl of type.decl.gates) {
    const gate = type.gate(decl.name.text);
    if (!gate) report.missingMember(type, 'gate', decl.name);
    else if (decl.direction && gate.decl !== decl) {
      if (!type.isInterface || gate.owner === type) reportRepeat(report, 'Gate', decl.name, gate);
    } else if (decl.isVector && !gate.isVector) report.error(decl.name, `Gate "${gate.name}" is not a vector.`);
  }
}

function describeParam({ isVolatile, type, name }: NedParam): string {
  return `${isVolatile ? 'volatile ' : ''}${type} ${name}`;
}

function describeGate({ direction, name, isVector, decl: { size } }: NedGate): string {
  return `${direction} ${name}${isVector ? `[${size ? printExpression(size) : ''}]` : ''}`;
}

function checkConformance(report: Report, wanted: NedType): void {
  const { type } = report;
  // What a base type promises is reported there.
  if (type.bases.some((base) => base.interfaces.has(wanted))) return;
  const clause = type.decl.like.find((name) => type.resolveInHeader(name.text)?.lineage.includes(wanted))!;
  const compare = <Member extends NedParam | NedGate>(
    what: string,
    required: Member,
    actual: Member | undefined,
    describe: (member: Member) => string,
  ): void => {
    if (required.owner !== wanted || (actual && describe(actual) === describe(required))) return;
    const found = actual ? `declares "${describe(actual)}"` : 'lacks it';
    const message = `${wanted.name} requires the ${what} "${describe(required)}", but ${type.name} ${found}.`;
    report.error(actual?.owner === type ? actual.decl.name : clause, message);
  };
  for (const param of wanted.params) compare('parameter', param, type.param(param.name), describeParam);
  for (const gate of wanted.gates) compare('gate', gate, type.gate(gate.name), describeGate);
}
